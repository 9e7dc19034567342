package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.picture.Picture;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code encode} with {@code --region}, {@code --fit} and {@code --srgb}, from any input. */
class EncodeChangesTest {
  @TempDir static Path inputs;
  @TempDir Path folder;

  @BeforeAll
  static void makeFiles() {
    Inputs.tagged(inputs, "tif", "png", "jp2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "png", "jp2"})
  void aRegionHasItsOwnSamplesAndPlace(String suffix) {
    Path output = folder.resolve("out.jp2");
    Run.ok("encode", inputs.resolve("tagged." + suffix), "--region", "11,7,60,99", "-o", output);
    Samples.verifyExact(
        suffix,
        Peer.decode(output),
        TestImages.named("tiles").expected().stream()
            .map(plane -> plane.crop(11, 7, 60, 68))
            .toList());
    assertDescribed(output, suffix, "60, 68", 300, "500110.000000000000000,4000680.0", 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "png", "jp2"})
  void aFittedRegionHasLargerPixels(String suffix) throws IOException {
    Path output = folder.resolve("out.jp2");
    Run.ok(
        "encode",
        inputs.resolve("tagged." + suffix),
        "--region",
        "10,6,60,45",
        "--fit",
        "40x99",
        "-o",
        output);
    // At half the contrast, or ImageMagick would clip between its two passes.
    int[] expected =
        Tools.rgb(
            folder,
            inputs.resolve("tagged.png"),
            "-crop",
            "60x45+10+6",
            "+repage",
            "+level",
            "25%,75%",
            "-filter",
            "Lanczos",
            "-resize",
            "40x30",
            "-level",
            "25%,75%");
    assertThat(Pixels.distance(Inputs.interleaved(Peer.decode(output)), expected))
        .isLessThanOrEqualTo(1);
    assertDescribed(output, suffix, "40, 30", 200, "500100.000000000000000,4000690.0", 15);
  }

  @Test
  void gdalReadsALowResolutionThatIsNoWholeNumber() {
    Path output = folder.resolve("out.jp2");
    Run.ok("encode", inputs.resolve("tagged.png"), "--dpi", "150.5", "-o", output);
    // 150.5 / 2.54, per centimetre.
    assertThat(Tools.run(Peer.GDALINFO, output)).contains("TIFFTAG_XRESOLUTION=59.25");
  }

  private Path rgbStating(byte[]... colours) throws IOException {
    TestImage rgb = TestImages.named("jp2-rgb");
    return Files.write(
        folder.resolve("in.jp2"),
        Bytes.concat(
            Boxes.start("jp2 ", "jp2 ", "jpx "),
            Boxes.header(rgb.picture(), colours),
            Boxes.box("jp2c", Boxes.codestream(rgb.bytes()))));
  }

  @Test
  void aProfileThatJp2AdmitsIsStatedAsJp2Does() throws IOException {
    byte[] profile = IccProfiles.wideRgb();
    Path input =
        rgbStating(
            Boxes.iccColour(profile), Boxes.box("colr", new Bytes().u8(3, 2, 1).add(profile)));
    Path output = folder.resolve("out.jp2");
    Run.ok("encode", input, "--fit", "20x20", "-o", output);
    assertThat(Files.readAllBytes(output)).containsSequence(Boxes.iccColour(profile));
    assertThat(Tools.tags(output, "MajorBrand#")).containsExactly("jp2");
  }

  @Test
  void resizingKeepsEveryColourBox() throws IOException {
    Path output = folder.resolve("out.jp2");
    Run.ok("encode", Inputs.photoshopCmyk(folder), "--fit=9x9", "-o", output);
    assertThat(Tools.run(Peer.EXIFTOOL, "-a", "-n", "-s3", "-ColorSpecMethod", output).lines())
        .containsExactly("1", "3");
    Run.ok("encode", rgbStating(Boxes.colour(99)), "--fit=20x20", "-o", output);
    assertThat(Tools.tags(output, "ColorSpace")).containsExactly("99");
  }

  @Test
  void aWindowThatCutsChromaHasTheColoursOfThePicture() throws IOException {
    Path file = Run.file("jp2-sycc-420");
    Path output = folder.resolve("out.jp2");
    Path whole = folder.resolve("whole.ppm");
    Path part = folder.resolve("part.ppm");
    assertThat(Run.ok("encode", file, "--region=5,3,11,7", "-o", output).errors())
        .contains("as RGB");
    Tools.run(Peer.OPJ_DECOMPRESS, "-i", file, "-o", whole);
    Tools.run(Peer.OPJ_DECOMPRESS, "-i", output, "-o", part);
    int[] expected = Tools.rgb(folder, whole, "-crop", "11x7+5+3");
    int[] found = Tools.rgb(folder, part);
    assertThat(found).hasSameSizeAs(expected);
    assertThat(IntStream.range(0, found.length).map(i -> Math.abs(found[i] - expected[i])))
        .allMatch(error -> error < 3);
  }

  @Test
  void aResizedMapKeepsItsNumbersAndADeepChannelItsSign() throws IOException {
    Path map = folder.resolve("classes.tif");
    Path output = folder.resolve("out.jp2");
    Path ones = Files.writeString(folder.resolve("ones.pgm"), "P5 20 20 3\n" + "\1".repeat(400));
    Tools.run(Peer.GDAL_TRANSLATE, "-co", "NBITS=2", "-a_ullr", 0, 20, 20, 0, ones, map);
    Run.ok("encode", map, "--fit=10x10", "-o", output);
    assertThat(Peer.decode(output).get(0).samples()).containsOnly(1);

    int[] low = new int[400];
    Arrays.fill(low, -100);
    List<ComponentFormat> formats =
        List.of(new ComponentFormat(16, true), new ComponentFormat(1, false));
    Picture mixed =
        Picture.of(ImgReaderArray.ofPlanes(20, 20, formats, low, new int[400]), FileMetadata.NONE);
    assertThat(mixed.fit(10, 10).readPixels(SampleType.INT)).containsOnly(-100, 0);
  }

  @Test
  void aColourSpaceThatIsNotUnderstoodIsNotRestatedAsFact() throws IOException {
    Path output = folder.resolve("out.jp2");
    Run run = Run.ok("encode", rgbStating(Boxes.colour(99)), "--srgb", "-o", output);
    assertThat(run.errors()).contains("is taken as RGB");
    byte[] file = Files.readAllBytes(output);
    // UnkC is the thirteenth byte of the image header box (T.800 I.5.3.1).
    assertThat(file[new String(file, StandardCharsets.ISO_8859_1).indexOf("ihdr") + 4 + 12])
        .isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--fit=20x20", "--srgb", "--region=1,1,9,9"})
  void aColourSpaceOfTooManyColoursIsRefused(String flag) {
    Run.of("encode", Run.file("jp2-rgb"), "--color-space=cmyk", flag, "-o", folder.resolve("x.jp2"))
        .assertFailed("the colour space has 4 colours, and the image only 3");
  }

  private static void assertDescribed(
      Path file, String suffix, String size, int dpi, String corner, int metres) {
    String width = size.split(", ")[0];
    assertThat(
            Tools.tags(
                file,
                "XMP-tiff:ImageWidth",
                "ExifIFD:ExifImageWidth",
                "XMP-tiff:XResolution",
                "ExifIFD:ISO"))
        .containsExactly(width, width, String.valueOf(dpi), "200");
    // GDAL gives the resolution box in pixels per centimetre.
    String said = Tools.run(Peer.GDALINFO, file);
    String density = "RESOLUTION=" + String.valueOf(dpi / 2.54).substring(0, 4);
    assertThat(said).contains("Size is " + size, "TIFFTAG_X" + density, "TIFFTAG_Y" + density);
    if (!suffix.equals("png")) {
      assertThat(said)
          .contains("ID[\"EPSG\",32633]", "Origin = (" + corner)
          .containsPattern("Pixel Size = \\(%d\\.0+,-%d\\.0+\\)".formatted(metres, metres));
    }
  }

  @Test
  void srgbGoesThroughTheInputsProfileOrTheOneThatIsGiven() throws IOException {
    int[] stored = Inputs.pixels("jp2-icc-rgb");
    int[] expected = Inputs.inSrgb(folder, "rgb", stored, IccProfiles.wideRgb());
    Path profile = Files.write(folder.resolve("wide.icc"), IccProfiles.wideRgb());
    Path ppm =
        Files.write(
            folder.resolve("in.ppm"), new Bytes().ascii("P6 40 30 255\n").u8(stored).toArray());
    Path png = folder.resolve("in.png");
    Path tiff = folder.resolve("in.tif");
    Tools.run(Peer.CONVERT, ppm, "-profile", profile, "-write", png, tiff);
    for (List<Object> input :
        List.<List<Object>>of(
            List.of(png),
            List.of(tiff),
            List.of(Run.file("jp2-icc-rgb")),
            List.of(ppm, "--icc", profile))) {
      assertRendered(input, expected);
    }
  }

  @Test
  void srgbRendersInksAndCinema() throws IOException {
    assertRendered(List.of(Inputs.photoshopCmyk(folder)), Inputs.photoshopColors(folder));
    int[] colors =
        IntStream.of(Inputs.pixels("jp2-rgb")).map(value -> 40 + value * 4 / 5).toArray();
    assertRendered(List.of(Inputs.cinema(folder, colors)), colors);
  }

  private static void assertRendered(List<Object> input, int[] expected) {
    List<Object> words = new ArrayList<>(List.of("encode", "--srgb", "-o", "-", "--format", "jp2"));
    words.addAll(input);
    byte[] file = Run.ok(words.toArray()).output();
    assertThat(Pixels.distance(Inputs.interleaved(Peer.decode(file)), expected))
        .as("%s", input)
        .isLessThanOrEqualTo(1);
    assertThat(file).containsSequence(Boxes.colour(Boxes.SRGB));
    assertThat(new String(file, StandardCharsets.ISO_8859_1)).containsOnlyOnce("colr");
  }

  @Test
  void aVerdictSaysThatThePictureWasChanged() {
    Path output = folder.resolve("out.jp2");
    assertThat(
            Run.ok("encode", inputs.resolve("tagged.tif"), "--fit", "9x9", "--verify", "-o", output)
                .text())
        .contains("verified: identical", "not kept: the input's own samples");
  }

  @Test
  void mistakesLeaveNoFile() {
    Path input = inputs.resolve("tagged.png");
    Path output = folder.resolve("out.jp2");
    Run.of("encode", input, "--region", "100,0,5,5", "-o", output)
        .assertFailed("outside the image of 100x75");
    Run.of("encode", input, "--region", "1,2,3", "-o", output).assertMisused("X,Y,W,H");
    Run.of("encode", input, "--fit", "0x5", "-o", output).assertMisused("--fit");
    assertThat(folder).isEmptyDirectory();
  }
}
