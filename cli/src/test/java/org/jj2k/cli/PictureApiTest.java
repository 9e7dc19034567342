package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.imageio.Rendering;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;
import org.jj2k.picture.Placement;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps of a {@link Picture}, beside OpenJPEG, ImageMagick and plain arithmetic. */
class PictureApiTest {
  @TempDir Path folder;

  private static Picture open(String name) throws IOException {
    return Jpeg2000.open(TestImages.named(name).bytes()).picture();
  }

  private static int[] pixels(Picture picture) throws IOException {
    return picture.readPixels(SampleType.INT);
  }

  private static int[] crop(int[] pixels, int width, int channels, Region part) {
    int row = part.width() * channels;
    return IntStream.range(0, row * part.height())
        .map(i -> pixels[((part.y() + i / row) * width + part.x()) * channels + i % row])
        .toArray();
  }

  /** Returns a ramp that rises by 6 a column in red and 8 a row in green, with flat blue. */
  private static Picture ramp() {
    BufferedImage image = new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 40 * 30; i++) {
      image.setRGB(i % 40, i / 40, i % 40 * 6 << 16 | i / 40 * 8 << 8 | 77);
    }
    return Rendering.toPicture(image);
  }

  @Test
  void aWindowCountsFromItsPicturesCornerAndIsClippedToIt() throws IOException {
    // This image of 66x47 is tiled, and lies at 13, 9 on the reference grid.
    Picture part =
        open("tiles-odd-53").window(new Region(7, 5, 40, 30)).window(new Region(21, 10, 99, 9));
    assertThat(part.placement()).isEqualTo(new Placement(66, 47, 28, 15, 1, 1, 19, 9));
    assertThat(pixels(part))
        .isEqualTo(crop(Inputs.pixels("tiles-odd-53"), 66, 3, new Region(28, 15, 19, 9)));
  }

  @Test
  void aWindowOfAReducedPictureCountsReducedPixels() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(Run.file("tiles-odd-53"))) {
      Region region = new Region(4, 3, 20, 11);
      Picture part = image.picture(DecodeOptions.defaults().withReduce(1)).window(region);
      int[] half = Inputs.interleaved(Peer.decode(Run.file("tiles-odd-53"), "-r", "1"));
      assertThat(pixels(part)).isEqualTo(crop(half, 33, 3, region));
      // The first reduced sample is at 14, 10 on the grid, which is 1, 1 in the image.
      assertThat(part.placement()).isEqualTo(new Placement(66, 47, 9, 7, 2, 2, 20, 11));
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 20, 20, 15", "100, 6, 8, 6", "13, 100, 13, 10", "1, 1, 1, 1", "99, 99, 40, 30"})
  void fittingKeepsTheShapeAndNeverEnlarges(int maxWidth, int maxHeight, int width, int height)
      throws IOException {
    Picture fitted = open("jp2-rgb").fit(maxWidth, maxHeight);
    assertThat(fitted.placement())
        .isEqualTo(new Placement(40, 30, 0, 0, 40.0 / width, 30.0 / height, width, height));
    assertThat(pixels(fitted)).hasSize(width * height * 3);
  }

  @ParameterizedTest
  @CsvSource({"27, 22", "61, 47", "70, 19"})
  void resizingIsImageMagicksLanczosFilter(int width, int height) throws IOException {
    // Low contrast, since ImageMagick clips between its two passes.
    int[] source = IntStream.of(Inputs.pixels("jp2-rgb")).map(value -> 64 + value / 2).toArray();
    Path raw = Files.write(folder.resolve("in.rgb"), new Bytes().u8(source).toArray());
    int[] expected =
        Tools.rgb(
            folder,
            "-size",
            "40x30",
            "-depth",
            8,
            raw,
            "-filter",
            "Lanczos",
            "-resize",
            width + "x" + height + "!");
    try (Jpeg2000Image image =
        Jpeg2000.open(Inputs.codestream(folder.resolve("in.j2k"), 8, source))) {
      assertThat(Pixels.distance(pixels(image.picture().resize(width, height)), expected))
          .isLessThanOrEqualTo(1);
    }
  }

  @Test
  void windowsAndSizesComposeInAnyOrder() throws IOException {
    Region region = new Region(4, 2, 12, 10);
    assertRampLiesAt(ramp().window(region).resize(24, 20), 4, 2, 0.5, 0.5, 24, 20);
    assertRampLiesAt(ramp().resize(20, 15).window(region), 8, 4, 2, 2, 12, 10);
    assertRampLiesAt(ramp().fit(20, 20).window(region).resize(24, 10), 8, 4, 1, 2, 24, 10);
    assertRampLiesAt(ramp().toSrgb().resize(80, 15).fit(40, 99).resize(20, 15), 0, 0, 2, 2, 20, 15);
    assertRampLiesAt(
        ramp().window(new Region(2, 2, 36, 24)).fit(18, 18).toSrgb().window(region),
        10,
        6,
        2,
        2,
        12,
        10);
  }

  /** A pixel away from the edges has the ramp's value at its centre. */
  private static void assertRampLiesAt(
      Picture picture, int x, int y, double scaleX, double scaleY, int width, int height)
      throws IOException {
    assertThat(picture.placement())
        .isEqualTo(new Placement(40, 30, x, y, scaleX, scaleY, width, height));
    Region middle = new Region(width / 2, height / 2, 1, 1);
    int[] expected = {
      (int) Math.round(6 * (x + (middle.x() + 0.5) * scaleX - 0.5)),
      (int) Math.round(8 * (y + (middle.y() + 0.5) * scaleY - 0.5)),
      77
    };
    assertThat(Pixels.distance(crop(pixels(picture), width, 3, middle), expected))
        .isLessThanOrEqualTo(1);
  }

  @Test
  void renderingGoesThroughTheProfileBeforeOrAfterTheOtherSteps() throws IOException {
    Picture wide = open("jp2-icc-rgb");
    Region region = new Region(3, 4, 30, 20);
    int[] expected =
        crop(
            Inputs.inSrgb(folder, "rgb", Inputs.pixels("jp2-icc-rgb"), IccProfiles.wideRgb()),
            40,
            3,
            region);
    for (Picture part :
        List.of(wide.toSrgb().window(region), wide.window(region).toSrgb().toSrgb())) {
      assertThat(Pixels.distance(pixels(part), expected)).isLessThanOrEqualTo(1);
      assertThat(part.meaning().color().profile()).isEmpty();
      assertThat(part.readArgb()).isEqualTo(wide.window(region).readArgb());
    }
    Region corner = new Region(2, 2, 9, 7);
    int[] small = crop(pixels(wide.fit(16, 16).toSrgb()), 16, 3, corner);
    assertThat(pixels(wide.toSrgb().fit(16, 16).window(corner))).isEqualTo(small);
    assertThat(pixels(wide.fit(16, 16).window(corner).toSrgb())).isEqualTo(small);
    assertThat(Pixels.rgb(wide.toSrgb().fit(16, 16).window(corner).readArgb())).isEqualTo(small);
  }

  @Test
  void onlyThePluginAppliesAProfileOfTablesAndTheCoreSaysSo() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(Inputs.photoshopCmyk(folder))) {
      Picture inks = image.picture();
      assertThat(inks.toSrgb().meaning().warnings())
          .extracting(Warning::kind)
          .containsExactly(WarningKind.LOSS);
      assertThat(Rendering.toSrgb(inks).meaning().warnings()).isEmpty();
      assertThat(
              Pixels.distance(
                  Pixels.shown(Rendering.toImage(inks)), Inputs.photoshopColors(folder)))
          .isLessThanOrEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "jp2-grey, 0, 0, 0, -1",
    "jp2-grey-alpha, 0, 0, 0, 1",
    "jp2-rgba, 0, 1, 2, 3",
    "jp2-argb, 1, 2, 3, 0",
    "jp2-rgb-u16, 0, 1, 2, -1",
    "components-4, 0, 1, 2, -1"
  })
  void argbHasOnlyStatedAlpha(String name, int red, int green, int blue, int alpha)
      throws IOException {
    List<Plane> planes = TestImages.named(name).expected();
    double scale = 255.0 / ((1 << planes.get(0).depth()) - 1);
    int[] expected = new int[planes.get(0).samples().length];
    for (int c : new int[] {alpha, red, green, blue}) {
      Arrays.setAll(
          expected,
          i ->
              expected[i] << 8
                  | (c < 0 ? 255 : (int) Math.round(planes.get(c).samples()[i] * scale)));
    }
    assertThat(open(name).readArgb()).isEqualTo(expected);
    assertThat(Rendering.toImage(open(name)).getColorModel().hasAlpha()).isEqualTo(alpha >= 0);
  }

  @Test
  void statedAlphaWeightsTheColoursUnlessItIsIgnored() throws IOException {
    BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 2, 1, new int[] {0xC8640000, 0x000000C8}, 0, 2);
    Picture one = Rendering.toPicture(image).resize(1, 1);
    assertThat(pixels(one)).containsExactly(100, 0, 0, 100);
    assertThat(pixels(one.withResampling(Set.of(Picture.Resampling.IGNORE_ALPHA))))
        .containsExactly(50, 0, 100, 100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jp2", "j2k"})
  void encodingKeepsCommentsButNoEncodersNoteOfItself(String suffix) throws IOException {
    Path raw = Files.write(folder.resolve("in.raw"), new byte[] {9, 8});
    Path first = folder.resolve("first.j2k");
    Tools.run(
        Peer.OPJ_COMPRESS,
        "-i",
        raw,
        "-F",
        "2,1,1,8,u",
        "-n",
        1,
        "-C",
        "Folio 12 verso",
        "-o",
        first);
    EncodeOptions options = EncodeOptions.lossless().withBareCodestream(suffix.equals("j2k"));
    Path output = folder.resolve("out." + suffix);
    try (SourceImage image = SourceImage.open(first)) {
      image.encode(options.withComment("Copied"), output);
    }
    assertThat(Files.readAllBytes(output))
        .containsSequence(Bytes.concat(comment("Copied"), comment("Folio 12 verso")));

    assertThat(Run.file("rgb-53")).content(StandardCharsets.ISO_8859_1).contains("OpenJPEG");
    Jpeg2000.encode(open("rgb-53"), options, output);
    assertThat(output).content(StandardCharsets.ISO_8859_1).doesNotContain("OpenJPEG");
    TestImages.named("rgb-53").verify(Peer.decode(output));
  }

  /** Returns a COM marker segment of Latin text (T.800 A.9.2). */
  private static byte[] comment(String text) {
    return new Bytes().u16(0xFF64, 4 + text.length(), 1).ascii(text).toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, true", "2, 3, true", "2, 4, false"})
  void aWindowKeepsSubsampledChromaAndWarnsIfItCutsIt(int x, int y, boolean cut)
      throws IOException {
    Region region = new Region(x, y, 10, 10);
    Path file = Run.file("jp2-sycc-420");
    Path output = folder.resolve("out.jp2");
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      Picture chosen = image.picture(DecodeOptions.defaults().withRegion(region));
      for (Picture part : List.of(chosen, image.picture().window(region))) {
        List<Warning> warnings = new ArrayList<>();
        EncodeOptions options = EncodeOptions.lossless().withMetadata(image.readMetadata());
        Jpeg2000.encode(part, options.withWarningListener(warnings::add), output);
        String area = x + "," + y + "," + (x + 10) + "," + (y + 10);
        assertThat(Peer.decode(output))
            .usingRecursiveComparison()
            .isEqualTo(Peer.decode(file, "-d", area));
        assertThat(warnings)
            .map(Warning::kind)
            .isEqualTo(cut ? List.of(WarningKind.LOSS) : List.of());
      }
    }
  }

  @Test
  void anImagesOwnOddEdgeIsNoCutAndAWindowWithoutChromaCannotKeepIt() throws IOException {
    List<Warning> warnings = new ArrayList<>();
    EncodeOptions options = EncodeOptions.lossless().withWarningListener(warnings::add);
    Path output = folder.resolve("out.jp2");
    try (Jpeg2000Image image = Jpeg2000.open(Run.file("subsampled-420-odd"))) {
      Jpeg2000.encode(image.picture(DecodeOptions.defaults().withReduce(1)), options, output);
      Jpeg2000.encode(image.picture().window(new Region(0, 0, 9, 9)), options, output);
    }
    assertThat(warnings).isEmpty();
    Picture column = open("jp2-sycc-420").window(new Region(3, 0, 1, 16));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Jpeg2000.encode(column, options.withMetadata(FileMetadata.NONE), output))
        .withMessageContaining("between subsampled samples");
  }

  @Test
  void theDepthThatIndicesHaveKeepsTheirPalette() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(Run.file("jp2-palette"))) {
      SourceImage same = SourceImage.of(image, DecodeOptions.defaults().withDepth(8));
      assertThat(same.samples().getNumComps()).isOne();
      assertThat(same.metadata().hasPalette()).isTrue();
    }
  }

  @Test
  void aReducedCursorIsAPictureOfItsOwnSize() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(Run.file("tiles-odd-53"))) {
      BlkImgDataSrc cursor = image.pipeline(DecodeOptions.defaults().withReduce(1));
      Picture picture = Picture.of(cursor, FileMetadata.NONE);
      assertThat(picture.placement().isWhole()).isTrue();
      assertThat(pixels(picture))
          .isEqualTo(Inputs.interleaved(Peer.decode(Run.file("tiles-odd-53"), "-r", "1")));
    }
  }

  @Test
  void aRegionOfTheOptionsKeepsItsGridAndAWindowDoesNot() throws IOException {
    Region region = new Region(7, 5, 40, 30);
    try (Jpeg2000Image image = Jpeg2000.open(Run.file("tiles-odd-53"))) {
      BlkImgDataSrc chosen = image.picture(DecodeOptions.defaults().withRegion(region)).samples();
      assertThat(chosen.getGeometry().area()).isEqualTo(new Region(20, 14, 40, 30));
      assertThat(chosen.getNumTiles()).isGreaterThan(1);
      BlkImgDataSrc part = image.picture().window(region).samples();
      assertThat(part.getGeometry().area()).isEqualTo(new Region(0, 0, 40, 30));
      assertThat(part.getNumTiles()).isOne();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jp2-palette", "jpx-cielab-ranges"})
  void anotherDepthKeepsTheColours(String name) throws IOException {
    Path output = folder.resolve("out.jp2");
    try (Jpeg2000Image image = Jpeg2000.open(Run.file(name))) {
      Picture deep = image.picture(DecodeOptions.defaults().withDepth(16));
      Jpeg2000.encode(deep, EncodeOptions.lossless(), output);
    }
    int[] shown = pixels(Jpeg2000.open(Files.readAllBytes(output)).picture().toSrgb());
    assertThat(Pixels.distance(shown, pixels(open(name).toSrgb()))).isLessThanOrEqualTo(1);
  }

  @Test
  void anotherDepthLeavesOutTheNoDataValue() throws IOException {
    Path tiff = folder.resolve("in.tif");
    Tools.run(
        Peer.GDAL_TRANSLATE, "-a_nodata", 7, "-a_ullr", 0, 30, 40, 0, Run.file("jp2-grey"), tiff);
    Path file = folder.resolve("in.jp2");
    Run.ok("encode", tiff, "-o", file);
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      for (int depth : new int[] {8, 16}) {
        List<Warning> warnings = new ArrayList<>();
        Picture picture = image.picture(DecodeOptions.defaults().withDepth(depth));
        FileMetadata metadata = picture.meaning().readMetadata(warnings::add);
        assertThat(metadata.georeferencing().orElseThrow().noData().isPresent())
            .isEqualTo(depth == 8);
        assertThat(warnings).hasSize(depth == 8 ? 0 : 1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"jpx-cmyk, 1", "jp2-icc-rgb, 1", "jp2-rgb, 0"})
  void metadataThatReplacesTheColoursByNoneIsALoss(String name, int count) throws IOException {
    List<Warning> warnings = new ArrayList<>();
    EncodeOptions options =
        EncodeOptions.lossless().withMetadata(FileMetadata.NONE.withXml("<a/>"));
    Jpeg2000.encode(
        open(name), options.withWarningListener(warnings::add), folder.resolve("x.jp2"));
    assertThat(warnings).hasSize(count).allMatch(each -> each.kind() == WarningKind.COLOR_LOSS);
  }

  @Test
  void aFormatKeepsTheCallersResampling() throws IOException {
    Path output = folder.resolve("out.pgm");
    Picture numbers = open("depth-u4").withResampling(Set.of(Picture.Resampling.KEEP_DEPTH));
    SourceImage.of(numbers.resize(7, 7)).write(output);
    assertThat(output).content(StandardCharsets.ISO_8859_1).startsWith("P5\n7 7\n15\n");
  }

  @Test
  void impossibleRequestsAreRefused() throws IOException {
    Picture picture = open("jp2-rgb-u16");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> picture.window(new Region(40, 0, 5, 5)))
        .withMessageContaining("outside the image of 40x30");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> picture.fit(20, 20).window(new Region(0, 15, 5, 5)))
        .withMessageContaining("outside the image of 20x15");
    assertThatIllegalArgumentException().isThrownBy(() -> picture.window(new Region(3, 3, 0, 5)));
    assertThatIllegalArgumentException().isThrownBy(() -> picture.fit(0, 5));
    assertThatIllegalArgumentException().isThrownBy(() -> picture.resize(5, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> picture.readPixels(SampleType.BYTE));
    assertThatThrownBy(() -> picture.resize(2_000_000_000, 1).channels())
        .isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(() -> picture.resize(100_000, 100_000).readArgb())
        .isInstanceOf(Jpeg2000Exception.class)
        .hasMessageContaining("do not fit in one array");
  }
}
