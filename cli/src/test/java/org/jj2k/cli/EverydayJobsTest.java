package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Thumbnails, JPEG, NumPy and layers, judged by ImageMagick, GDAL, NumPy and OpenJPEG. */
@Tag("slow")
class EverydayJobsTest {
  @TempDir Path folder;

  private static double meanSquaredError(Path first, Path second, String layout)
      throws IOException {
    byte[] left = Tools.samples(first, layout);
    byte[] right = Tools.samples(second, layout);
    assertThat(left).hasSameSizeAs(right);
    return IntStream.range(0, left.length / 2)
        .map(i -> (left[2 * i] & 0xFF) - (right[2 * i] & 0xFF))
        .map(error -> error * error)
        .average()
        .orElseThrow();
  }

  private Path byOpenJpeg(Path file, String name) {
    Tools.run(Peer.OPJ_DECOMPRESS, "-i", file, "-o", folder.resolve(name));
    return folder.resolve(name);
  }

  private static String python(String script, Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("-c", "import sys, numpy as np\n" + script));
    words.addAll(List.of(arguments));
    return Peer.NUMPY.succeed(words).trim();
  }

  @ParameterizedTest
  @CsvSource({
    "500x500,0;0;960;640,500x333",
    "12x12,0;0;960;640,12x8",
    "90x70,101;53;301;400,53x70",
    "2000,0;0;960;640,960x640"
  })
  void aFittedPictureIsALanczosReduction(String bounds, String region, String size)
      throws IOException {
    String[] edges = region.split(";");
    Path thumbnail = folder.resolve("thumbnail.png");
    Run.ok(
        "decode",
        TestImages.sample(),
        "--fit",
        bounds,
        "--region",
        String.join(",", edges),
        "-o",
        thumbnail);
    assertThat(Tools.tags(thumbnail, "ImageSize")).containsExactly(size.replace('x', ' '));
    Tools.run(
        Peer.CONVERT,
        byOpenJpeg(TestImages.sample(), "full.ppm"),
        "-crop",
        edges[2] + "x" + edges[3] + "+" + edges[0] + "+" + edges[1],
        "+repage",
        "-filter",
        "Lanczos",
        "-resize",
        size + "!",
        folder.resolve("expected.ppm"));
    assertThat(meanSquaredError(thumbnail, folder.resolve("expected.ppm"), "rgb")).isLessThan(20);
  }

  @Test
  void aTileWithFewerLevelsThanTheMainHeaderIsFitted() throws IOException {
    TestImage file = TestImages.named("tile-overrides");
    Path thumbnail = folder.resolve("thumbnail.ppm");
    Path expected = folder.resolve("expected.ppm");
    Run.ok("decode", file.path(), "--fit", "4x4", "-o", thumbnail);
    String size = Tools.tags(thumbnail, "ImageSize").get(0).replace(' ', 'x');
    Tools.run(
        Peer.CONVERT,
        byOpenJpeg(file.path(), "full.ppm"),
        "-filter",
        "Lanczos",
        "-resize",
        size + "!",
        expected);
    assertThat(meanSquaredError(thumbnail, expected, "rgb")).isLessThan(60);
  }

  @Test
  void fittedShallowSamplesKeepTheirValuesInAnArray() throws IOException {
    Path flat = Files.writeString(folder.resolve("flat.pgm"), "P5 64 64 15\n" + "\7".repeat(4096));
    Path file = folder.resolve("flat.jp2");
    Run.ok("encode", flat, "-o", file);
    Run.ok("decode", file, "--fit", "9x9", "-o", folder.resolve("a.npy"));
    assertThat(python("print(np.unique(np.load(sys.argv[1])))", folder.resolve("a.npy")))
        .isEqualTo("[7]");
    assertThat(Run.ok("decode", file, "--fit", "9x9", "-o", folder.resolve("a.tif")).errors())
        .contains("stretches samples");
  }

  @Test
  void mixingPaletteIndicesIsAWarning() {
    Path file = Run.file("jp2-palette");
    Path array = folder.resolve("a.npy");
    assertThat(Run.ok("decode", file, "--fit", "9x9", "--components", 0, "-o", array).errors())
        .contains("mixes palette indices");
    assertThat(Run.ok("decode", file, "--fit", "9x9", "-o", array).errors())
        .doesNotContain("indices");
  }

  @Test
  void aThumbnailOfTheBalloonScanIsCloseToALanczosReduction() throws IOException {
    Path scan = Corpus.file("field/archive-balloon-scan.jp2");
    Run.ok("decode", scan, "--fit", "500x500", "-o", folder.resolve("thumbnail.ppm"));
    Tools.run(
        Peer.CONVERT,
        byOpenJpeg(scan, "full.ppm"),
        "-filter",
        "Lanczos",
        "-resize",
        "500x500",
        folder.resolve("expected.ppm"));
    assertThat(
            meanSquaredError(
                folder.resolve("thumbnail.ppm"), folder.resolve("expected.ppm"), "rgb"))
        .isLessThan(60);
  }

  @Test
  void resolutionAndGeoreferencingFollowTheSize() {
    Path map = folder.resolve("map.tif");
    Tools.run(
        Peer.GDAL_TRANSLATE,
        "-a_srs",
        "EPSG:32633",
        "-a_ullr",
        400000,
        5000000,
        409600,
        4993600,
        byOpenJpeg(TestImages.sample(), "full.ppm"),
        map);
    Run.ok("encode", map, "--dpi", 300, "-o", folder.resolve("map.jp2"));
    Run.ok(
        "decode",
        folder.resolve("map.jp2"),
        "--region",
        "101,53,300,150",
        "--fit",
        "100x100",
        "-o",
        folder.resolve("small.tif"));
    Tools.run(
        Peer.GDAL_TRANSLATE,
        "-srcwin",
        101,
        53,
        300,
        150,
        "-outsize",
        100,
        50,
        map,
        folder.resolve("expected.tif"));
    assertThat(Tools.place(folder.resolve("small.tif")))
        .hasSize(5)
        .isEqualTo(Tools.place(folder.resolve("expected.tif")));
    assertThat(Tools.tags(folder.resolve("small.tif"), "XResolution")).containsExactly("100");
  }

  @ParameterizedTest
  @CsvSource({"sRGB,rgb,957x641,90", "Gray,gray,33x600,50", "sRGB,rgb,5x3,75"})
  void jpegIsWhatLibjpegMakesOfTheWholePicture(
      String space, String layout, String size, int quality) throws IOException {
    Path source = folder.resolve("source.pnm");
    Tools.run(
        Peer.CONVERT,
        byOpenJpeg(TestImages.sample(), "full.ppm"),
        "-resize",
        size + "!",
        "-colorspace",
        space,
        "-depth",
        8,
        source);
    Run.ok("encode", source, "-o", folder.resolve("source.jp2"));
    Run.ok(
        "decode",
        folder.resolve("source.jp2"),
        "--quality",
        quality,
        "-o",
        folder.resolve("ours.jpg"));
    Tools.run(
        Peer.CONVERT,
        source,
        "-sampling-factor",
        layout.equals("rgb") ? "2x2" : "1x1",
        "-define",
        "jpeg:dct-method=islow",
        "-quality",
        quality,
        folder.resolve("expected.jpg"));
    assertThat(Tools.run(Peer.CONVERT, "-regard-warnings", folder.resolve("ours.jpg"), "null:"))
        .isEmpty();
    assertThat(meanSquaredError(folder.resolve("ours.jpg"), folder.resolve("expected.jpg"), layout))
        .isLessThan(1);
  }

  @Test
  void jpegKeepsAProfileAndRendersWhatHasNone() throws IOException {
    Path jpeg = folder.resolve("x.jpg");
    Run.ok("decode", Run.file("jp2-icc-rgb"), "-o", jpeg);
    Tools.run(Peer.EXIFTOOL, "-b", "-ICC_Profile", "-w", "icc", jpeg);
    assertThat(folder.resolve("x.icc"))
        .hasBinaryContent(
            Run.ok("extract", Run.file("jp2-icc-rgb"), "--box", "icc", "-o", "-").output());
    assertThat(Run.ok("decode", Run.file("jpx-cmyk"), "-o", jpeg).errors())
        .contains("rendered to 8-bit sRGB");
    assertThat(Tools.tags(jpeg, "ColorComponents")).containsExactly("3");
  }

  @ParameterizedTest
  @CsvSource({"depth-s16,int16", "depth-u12,uint16", "rgb-53,uint8", "jp2-rgba,uint8"})
  void numpyLoadsTheTrueValues(String name, String type) {
    List<Plane> planes = TestImages.named(name).expected();
    Run.ok("decode", Run.file(name), "-o", folder.resolve("x.npy"));
    List<String> lines =
        python(
                "a = np.load(sys.argv[1]); print(a.dtype, *a.shape)\n"
                    + "for p in np.moveaxis(np.atleast_3d(a), 2, 0): print(p.ravel().tolist())",
                folder.resolve("x.npy"))
            .lines()
            .toList();
    assertThat(lines.get(0))
        .isEqualTo(
            type
                + " "
                + planes.get(0).height()
                + " "
                + planes.get(0).width()
                + (planes.size() > 1 ? " " + planes.size() : ""));
    assertThat(lines.subList(1, lines.size()))
        .isEqualTo(planes.stream().map(plane -> Arrays.toString(plane.samples())).toList());
  }

  @ParameterizedTest
  @CsvSource({"u1,0,C", "i1,-100,F", ">u2,40000,C", "<i2,-100,F", "<u4,1000000,C", "<i8,-100000,C"})
  void encodeReadsNumpy(String type, int first, String order) {
    Path array = folder.resolve("x.npy");
    python(
        "np.save(sys.argv[1], np.asarray((np.arange(5 * 7 * 2) + int(sys.argv[3])).reshape(5, 7,"
            + " 2), sys.argv[2], sys.argv[4]))",
        array,
        type,
        first,
        order);
    Run.ok("encode", array, "-o", folder.resolve("x.j2k"));
    List<Plane> planes = Peer.decode(folder.resolve("x.j2k"));
    assertThat(planes.get(0).width()).isEqualTo(7);
    assertThat(planes.get(1).samples())
        .isEqualTo(IntStream.range(0, 35).map(i -> first + 2 * i + 1).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "np.ones((2, 2)) | floating-point",
        "np.ones(4, 'u1') | shape is (4,)",
        "np.full((2, 2), 2**32, 'u8') | 32 bits"
      })
  void anArrayThatCannotBeCodedIsRefusedByName(String array, String cause) {
    python("np.save(sys.argv[1], " + array + ")", folder.resolve("x.npy"));
    Run.of("encode", folder.resolve("x.npy"), "-o", folder.resolve("x.jp2")).assertFailed(cause);
  }

  @Test
  void layersImproveOneByOneUpToASize() throws IOException {
    Path source = byOpenJpeg(TestImages.sample(), "full.ppm");
    Path file = folder.resolve("x.jp2");
    assertThat(Run.ok("encode", source, "--size", "30K", "--layers", 4, "-o", file).errors())
        .isEmpty();
    assertThat(Files.size(file)).isBetween(30_000L, 30_720L);
    double before = Double.POSITIVE_INFINITY;
    for (int layers = 1; layers <= 4; layers++) {
      Tools.run(Peer.OPJ_DECOMPRESS, "-i", file, "-l", layers, "-o", folder.resolve("part.ppm"));
      double error = meanSquaredError(source, folder.resolve("part.ppm"), "rgb");
      assertThat(error).isLessThan(before / 1.5);
      before = error;
    }
  }

  @Test
  void ratesAreTakenInEitherOrder() {
    Function<String, byte[]> encoded =
        rates ->
            Run.ok("encode", Run.file("rgb-53"), "--bpp", rates, "-o", "-", "--format", "j2k")
                .output();
    assertThat(encoded.apply("lossless,2,1")).isEqualTo(encoded.apply("1,2,lossless"));
  }
}
