package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.jj2k.cli.ContainerMeaningTest.words;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.picture.Picture;
import org.jj2k.picture.Placement;
import org.jj2k.picture.Turn;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quarter turns and mirroring, beside plain arithmetic, ImageMagick, GDAL and ExifTool. */
class TurningTest {
  @TempDir Path folder;

  /** Interleaved pixels, which are moved one at a time. */
  private record Grid(int width, int height, int[] samples) {
    static Grid of(Picture picture) throws IOException {
      return new Grid(picture.width(), picture.height(), picture.readPixels(SampleType.INT));
    }

    Grid moved(int columns, int rows, IntBinaryOperator pixel) {
      int count = samples.length / (width * height);
      int[] result = new int[columns * rows * count];
      Arrays.setAll(
          result,
          i ->
              samples[
                  pixel.applyAsInt(i / count % columns, i / count / columns) * count + i % count]);
      return new Grid(columns, rows, result);
    }

    void assertIs(Picture picture) throws IOException {
      assertThat(picture.width()).isEqualTo(width);
      assertThat(Arrays.mismatch(picture.readPixels(SampleType.INT), samples))
          .as("the first sample that differs at " + picture.placement())
          .isEqualTo(-1);
    }

    Grid clockwise() {
      return moved(height, width, (x, y) -> (height - 1 - x) * width + y);
    }

    Grid mirrored() {
      return moved(width, height, (x, y) -> y * width + width - 1 - x);
    }

    Grid window(Region part) {
      return moved(part.width(), part.height(), (x, y) -> (part.y() + y) * width + part.x() + x);
    }
  }

  /** Takes random steps, and after each compares the picture with the same steps on its pixels. */
  private static void walk(Picture start, int steps) throws IOException {
    Random random = new Random(start.width());
    Picture picture = start;
    Grid expected = Grid.of(start);
    for (int step = 1; step <= steps; step++) {
      if (step % 5 == 0) {
        int x = random.nextInt(2);
        int y = random.nextInt(3);
        Region part = new Region(x, y, picture.width() - 2, picture.height() - 2);
        picture = picture.window(part);
        expected = expected.window(part);
      } else if (step % 5 == 3) {
        picture = picture.mirror();
        expected = expected.mirrored();
      } else {
        int quarters = 1 + random.nextInt(3);
        picture = picture.rotate(90 * quarters - 360 * random.nextInt(2));
        for (int i = 0; i < quarters; i++) {
          expected = expected.clockwise();
        }
      }
      expected.assertIs(picture);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiles-odd-53", "jp2-sycc-420-odd", "jp2-palette", "jp2-rgb-u16"})
  void turnsAndWindowsMoveEveryPixelAsTheyShould(String name) throws IOException {
    walk(Jpeg2000.open(Run.file(name)).picture(), 15);
  }

  @Test
  void soTheyDoAfterAReductionAResizingOrARendering() throws IOException {
    byte[] file = TestImages.named("tiles-odd-53").bytes();
    walk(Jpeg2000.open(file).picture(DecodeOptions.defaults().withReduce(1)), 10);
    walk(Jpeg2000.open(file).picture().resize(33, 23), 10);
    walk(Jpeg2000.open(file).picture().resize(29, 50).toSrgb(), 10);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "8, true", "16, false", "16, true", "31, false"})
  void aPictureThatOutgrowsItsShareOfMemoryIsTurnedInBands(int depth, boolean signed)
      throws IOException {
    ComponentFormat format = new ComponentFormat(depth, signed);
    int[] samples =
        new Random(depth)
            .longs(37 * 23 * 2, format.minValue(), format.maxValue() + 1L)
            .mapToInt(sample -> (int) sample)
            .toArray();
    // The array of pixels just fits, and a band may take a quarter of that.
    Limits limits = Limits.defaults().with(Limit.MEMORY, 4L * samples.length);
    ImgReaderArray source = ImgReaderArray.ofPixels(37, 23, 2, format, samples);
    walk(Picture.of(source, FileMetadata.NONE, List.of(), limits), 15);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2101, 21", "21, 2101"})
  void theBandsOfALongImageMeetExactly(int width, int height) throws IOException {
    int[] samples = new Random(1).ints(width * height * 3, 0, 256).toArray();
    Path file = folder.resolve("long.jp2");
    Jpeg2000.encode(
        ImgReaderArray.ofPixels(width, height, 3, new ComponentFormat(8, false), samples),
        EncodeOptions.lossless(),
        file);
    Picture picture = Jpeg2000.open(Files.readAllBytes(file)).picture();
    walk(picture, 8);
    walk(picture.resize(width - 3, height - 3), 8);
  }

  @Test
  void thePlacementCountsInTheOriginal() throws IOException {
    // Of 40x30, the top left corner of the turned picture is the bottom left one.
    Picture turned = Jpeg2000.open(Run.file("jp2-rgb")).picture().rotate(90);
    assertThat(turned.window(new Region(2, 4, 10, 20)).resize(5, 5).placement())
        .isEqualTo(new Placement(40, 30, 4, 18, 4, 2, 5, 5, Turn.CLOCKWISE));
    Picture restated = turned.withMetadata(FileMetadata.NONE).window(new Region(2, 4, 10, 20));
    assertThat(restated.resize(5, 5).mirror().placement())
        .isEqualTo(new Placement(40, 30, 4, 18, 4, 2, 5, 5, Turn.TRANSPOSE));
    assertThat(turned.rotate(270).placement().isWhole()).isTrue();
    assertThatIllegalArgumentException().isThrownBy(() -> turned.rotate(45));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "--rotate 90, -rotate 90",
    "--rotate -90, -rotate 270",
    "--rotate 180 --mirror, -flip",
    "--mirror --rotate 90, -flop -rotate 90",
    "'--region 3,5,20,9 --rotate 90', -crop 20x9+3+5 -rotate 90"
  })
  void theCommandTurnsAsImageMagickDoes(String flags, String operators) throws IOException {
    Path plain = folder.resolve("plain.ppm");
    Tools.run(Peer.OPJ_DECOMPRESS, "-i", Run.file("jp2-rgb"), "-o", plain);
    int[] expected = Tools.rgb(folder, words(plain, operators));
    Path png = folder.resolve("out.png");
    Run.ok(words("decode", Run.file("jp2-rgb"), flags, "-o", png));
    assertThat(Tools.rgb(folder, png)).isEqualTo(expected);
    Path jp2 = folder.resolve("out.jp2");
    Run.ok(words("encode", plain, flags, "--verify -o", jp2));
    assertThat(Inputs.interleaved(Peer.decode(jp2))).isEqualTo(expected);
  }

  @Test
  void aPaletteStaysAndSubsampledColoursBecomeRgbWithAWarning() throws IOException {
    Path out = folder.resolve("out.jp2");
    assertThat(Run.ok("encode", Run.file("jp2-palette"), "--mirror", "-o", out).errors()).isEmpty();
    assertThat(Jpeg2000.open(Files.readAllBytes(out)).readMetadata().hasPalette()).isTrue();
    for (String name : List.of("jp2-palette", "jp2-sycc-420-odd")) {
      String errors = Run.ok("encode", Run.file(name), "--rotate", 90, "-o", out).errors();
      assertThat(errors.contains("YCbCr as RGB")).isEqualTo(name.contains("sycc"));
      Grid.of(Jpeg2000.open(Run.file(name)).picture())
          .clockwise()
          .assertIs(Jpeg2000.open(Files.readAllBytes(out)).picture());
    }
  }

  @Test
  void mistakesAreUsageErrors() {
    Path file = Run.file("jp2-rgb");
    Run.of("decode", file, "--rotate", 45, "-o", folder.resolve("x.png")).assertMisused("of 90");
    Run.of("decode", file, "--mirror", "-o", folder.resolve("x.raw")).assertMisused("--mirror");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"world.jp2, tif", "points.tif, jp2", "points.jp2, tif", "camera, jp2"})
  void gdalFindsEachPixelWhereItWas(String name, String suffix) throws IOException {
    Path input = name.equals("camera") ? withCameraModel() : TestImages.container(name);
    Path out = folder.resolve("out." + suffix);
    // The point (2.5, 1.5) of the result, in an input whose window is 10x8 at (3, 2).
    List<String> flags = List.of("--rotate 90", "--mirror", "--rotate 270 --mirror --resize 4x20");
    double[][] points = {{4.5, 7.5}, {10.5, 3.5}, {3.75, 7}};
    for (int i = 0; i < flags.size(); i++) {
      String command = suffix.equals("tif") ? "decode" : "encode";
      Run.ok(words(command, input, "--region 3,2,10,8", flags.get(i), "-o", out));
      assertThat(onEarth(out, 2.5, 1.5))
          .as(flags.get(i))
          .containsExactly(onEarth(input, points[i][0], points[i][1]), within(1e-6));
    }
  }

  private static double[] onEarth(Path file, double x, double y) {
    Peer.GDALINFO.require();
    String line =
        "echo $1 $2 | gdaltransform -output_xy -to RPC_PIXEL_ERROR_THRESHOLD=0.000001 \"$0\"";
    String place = Tools.run(Peer.SH, "-c", line, file, x, y);
    return Arrays.stream(place.trim().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns a TIFF file that only rational polynomials place, all four of them different. */
  private Path withCameraModel() throws IOException {
    List<String> items =
        new ArrayList<>(
            List.of(
                "LINE_OFF=5 SAMP_OFF=9 LINE_SCALE=6 SAMP_SCALE=8 LAT_OFF=50 LONG_OFF=10"
                    .concat(" HEIGHT_OFF=0 LAT_SCALE=1 LONG_SCALE=2 HEIGHT_SCALE=9")
                    .split(" ")));
    String zeros = " 0".repeat(17);
    items.add("LINE_NUM_COEFF=0.1 0.2 -1" + zeros);
    items.add("LINE_DEN_COEFF=1 0.01 0" + zeros);
    items.add("SAMP_NUM_COEFF=0 1 0.3" + zeros);
    items.add("SAMP_DEN_COEFF=1 0 0.02" + zeros);
    Path virtual =
        Files.writeString(
            folder.resolve("camera.vrt"),
            items.stream()
                .map(item -> item.replaceAll("(.*)=(.*)", "<MDI key='$1'>$2</MDI>"))
                .collect(
                    Collectors.joining(
                        "",
                        "<VRTDataset rasterXSize='16' rasterYSize='12'><Metadata domain='RPC'>",
                        "</Metadata><VRTRasterBand dataType='Byte' band='1'/></VRTDataset>")));
    Tools.run(Peer.GDAL_TRANSLATE, "-q", virtual, folder.resolve("camera.tif"));
    return folder.resolve("camera.tif");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"--rotate 90, false", "--rotate 270, true"})
  void resolutionsAndSizesAreExchangedAndTheOrientationBecomesUpright(String flags, boolean lost) {
    Path input = folder.resolve("in.tif");
    Tools.run(Peer.CONVERT, words("rose: -units PixelsPerInch -density 100x200", input));
    String tags =
        "-q -overwrite_original -n -IFD0:Orientation=6 -XMP-tiff:Orientation=6"
            + " -XMP-tiff:XResolution=100 -XMP-tiff:YResolution=200 -XMP-tiff:ImageWidth=70"
            + " -ExifIFD:ExifImageWidth=70 -ExifIFD:ExifImageHeight=46";
    Tools.run(Peer.EXIFTOOL, words(tags, input));
    Path turned = folder.resolve("turned.jp2");
    String errors = Run.ok(words("encode", input, flags, "-o", turned)).errors();
    assertThat(errors.contains("orientation (6) is left out")).as(errors).isEqualTo(lost);
    Path back = folder.resolve("back.tif");
    Run.ok("decode", turned, "-o", back);
    String names =
        "IFD0:Orientation XMP:Orientation IFD0:XResolution IFD0:YResolution XMP:XResolution"
            + " XMP:YResolution XMP:ImageWidth ExifIFD:ExifImageWidth ExifIFD:ExifImageHeight";
    assertThat(Tools.tags(back, names.split(" ")))
        .isEqualTo(
            IntStream.of(1, 1, 200, 100, 200, 100, 46, 46, 70).mapToObj(String::valueOf).toList());
  }
}
