package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Target;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Palette;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.image.Tiler;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.image.input.ImgReaderPGM;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncoderTest {
  private static final EncodeOptions LOSSLESS = EncodeOptions.lossless();
  private static final List<ComponentFormat> RGB =
      Collections.nCopies(3, new ComponentFormat(8, false));

  /** A PSNR that any sound encoding of the photo passes, even at a ratio of 400. */
  private static final double RECOGNISABLE = 25;

  private static List<Plane> photo;

  @TempDir Path folder;

  @BeforeAll
  static void load() throws IOException {
    photo = Decoded.planes(TestImages.sample(), Decoded.STRICT);
  }

  private static BlkImgDataSrc source() {
    return Encoded.sourceOf(960, 640, RGB, photo);
  }

  private static double psnr(byte[] file, int layers) throws IOException {
    return Encoded.psnr(photo, Decoded.planes(file, Decoded.STRICT.withLayers(layers)));
  }

  @ParameterizedTest
  @CsvSource({"10, false", "60, false", "400, false", "10, true", "60, true", "400, true"})
  void aRatioFillsItsBudgetWithoutPassingIt(int ratio, boolean highThroughput) throws IOException {
    byte[] file =
        Encoded.bytes(
            source(),
            EncodeOptions.accessCopy()
                .withTargets(new Target.Ratio(ratio))
                .withHighThroughput(highThroughput));
    int budget = 960 * 640 * 3 / ratio;
    assertThat(file.length).isBetween(budget * 99 / 100, budget);
    assertThat(Encoded.psnr(photo, Decoded.planes(file, Decoded.STRICT)))
        .isGreaterThan(RECOGNISABLE);
  }

  @ParameterizedTest
  @CsvSource({
    "OPJ_COMPRESS, -I -r 10",
    "OPJ_COMPRESS, -I -r 60",
    "OPJ_COMPRESS, -I -r 400",
    "OJPH_COMPRESS, -qstep 0.005",
    "OJPH_COMPRESS, -qstep 0.03",
    "OJPH_COMPRESS, -qstep 0.2"
  })
  void aFileOfAnotherEncodersSizeIsAboutAsCloseToTheSource(Peer peer, String flags)
      throws IOException {
    ByteArrayOutputStream ppm = new ByteArrayOutputStream();
    ppm.writeBytes("P6\n960 640\n255\n".getBytes(StandardCharsets.US_ASCII));
    for (int i = 0; i < 960 * 640 * 3; i++) {
      ppm.write(photo.get(i % 3).samples()[i / 3]);
    }
    Path input = Files.write(folder.resolve("photo.ppm"), ppm.toByteArray());
    Path theirs = folder.resolve("photo.j2c");
    List<Object> arguments = new ArrayList<>(List.of(flags.split(" ")));
    arguments.addAll(List.of("-i", input, "-o", theirs));
    peer.succeed(arguments);
    byte[] ours =
        Encoded.bytes(
            source(),
            LOSSLESS
                .withTargets(new Target.BitsPerPixel(8.0 * Files.size(theirs) / (960 * 640)))
                .withBareCodestream(true)
                .withHighThroughput(peer == Peer.OJPH_COMPRESS));
    assertThat(Encoded.psnr(photo, Peer.decode(ours)))
        .isGreaterThan(Encoded.psnr(photo, Peer.decode(theirs)) - 0.25);
  }

  @ParameterizedTest
  @CsvSource({"30, false", "40, false", "48, false", "40, true"})
  void aPsnrIsMetClosely(double decibels, boolean highThroughput) throws IOException {
    byte[] file =
        Encoded.bytes(
            source(),
            LOSSLESS.withTargets(new Target.Psnr(decibels)).withHighThroughput(highThroughput));
    assertThat(psnr(file, 1)).isBetween(decibels, decibels + 0.15);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHigherQualityIsLargerAndBetter(boolean highThroughput) throws IOException {
    List<Integer> sizes = new ArrayList<>();
    List<Double> decibels = new ArrayList<>();
    for (int quality : new int[] {1, 30, 75, 95, 100}) {
      byte[] file =
          Encoded.bytes(
              source(),
              LOSSLESS.withTargets(new Target.Quality(quality)).withHighThroughput(highThroughput));
      sizes.add(file.length);
      decibels.add(psnr(file, 1));
    }
    assertThat(sizes).isSorted().doesNotHaveDuplicates();
    assertThat(decibels).isSorted().last().satisfies(best -> assertThat(best).isGreaterThan(55));
  }

  @Test
  void eachLayerEndsWithinItsBudgetAndTheLastIsLossless() throws IOException {
    byte[] file =
        Encoded.bytes(
            source(),
            LOSSLESS.withTargets(new Target.Ratio(200), new Target.Ratio(50), Target.LOSSLESS));
    DecodeOptions quiet = DecodeOptions.defaults().withWarningListener(warning -> {});
    assertThat(Decoded.planes(Arrays.copyOf(file, 960 * 640 * 3 / 50), quiet.withLayers(2)))
        .isEqualTo(Decoded.planes(file, quiet.withLayers(2)));
    assertThat(psnr(file, 1)).isBetween(25.0, psnr(file, 2) - 3);
    assertThat(Decoded.planes(file, Decoded.STRICT)).isEqualTo(photo);
  }

  static List<EncodeOptions> kinds() {
    return List.of(
        EncodeOptions.archiveMaster(),
        LOSSLESS.withTargets(new Target.Ratio(90), new Target.Ratio(30)).withTiles(300, 200),
        LOSSLESS.withTargets(new Target.Psnr(38)),
        LOSSLESS.withHighThroughput(true),
        LOSSLESS.withHighThroughput(true).withTargets(new Target.BitsPerPixel(1)));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theBytesAreTheSameAtAnyThreadCount(EncodeOptions options) throws IOException {
    byte[] alone = Encoded.bytes(source(), options.withThreads(1));
    assertThat(Encoded.bytes(source(), options.withThreads(2))).isEqualTo(alone);
    assertThat(Encoded.bytes(source(), options.withThreads(7))).isEqualTo(alone);
    assertThat(Encoded.bytes(source(), options.withThreads(3).withExecutor(Runnable::run)))
        .isEqualTo(alone);
    assertThat(Jpeg2000.open(alone).check(DecodeOptions.defaults())).isEmpty();
    assertThat(Encoded.psnr(photo, Decoded.planes(alone, Decoded.STRICT)))
        .isGreaterThan(RECOGNISABLE);
  }

  /** Strips of a few rows end inside these tiles, and have no row of some tile-components. */
  @Test
  void threadsShareTilesOfSubsampledComponents() throws IOException {
    Picture.Component full = Picture.Component.unsigned(8);
    Picture picture =
        new Picture(0, 0, 2100, 300, List.of(full, full, full, full.subsampled(3, 40)));
    EncodeOptions options = LOSSLESS.withBareCodestream(true).withTiles(700, 101);
    byte[] shared = Encoded.bytes(Encoded.sourceOf(picture), options.withThreads(5));
    assertThat(shared).isEqualTo(Encoded.bytes(Encoded.sourceOf(picture), options.withThreads(1)));
    assertThat(Decoded.planes(shared, Decoded.STRICT)).isEqualTo(picture.planes());
  }

  @Property(tries = 40, seed = "15")
  void openJphDecodesOurFilesToTheSameSamples(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Picture picture =
        Picture.of(
            random.nextInt(1, 200),
            random.nextInt(1, 200),
            Picture.Component.unsigned(random.nextInt(1, 17)));
    int blockX = random.nextInt(2, 11);
    EncodeOptions options =
        LOSSLESS
            .withHighThroughput(true)
            .withBlockSize(1 << blockX, 1 << random.nextInt(2, 13 - blockX));
    Path scratch = Files.createTempDirectory("jj2k");
    Path file = scratch.resolve("x.jph");
    Path decoded = scratch.resolve("x.pgm");
    try {
      Jpeg2000.encode(
          Encoded.sourceOf(picture), options.withMarkers(OptionalMarker.values()), file);
      Peer.OJPH_EXPAND.succeed(List.of("-i", file, "-o", decoded));
      try (ImgReaderPGM reader = new ImgReaderPGM(decoded)) {
        assertThat(Decoded.planes(reader)).isEqualTo(picture.planes());
      }
    } finally {
      Files.deleteIfExists(file);
      Files.deleteIfExists(decoded);
      Files.delete(scratch);
    }
  }

  static List<Arguments> boxes() {
    int[] ramp = IntStream.range(0, 256).toArray();
    FileMetadata none = FileMetadata.NONE;
    return List.of(
        Arguments.of(
            Picture.rgb(40, 30),
            none.withIccProfile(IccProfiles.wideRgb())
                .withResolution(Resolution.ofPixelsPerMeter(11811, 4000.5))),
        Arguments.of(
            Picture.of(40, 30, 4, Picture.Component.unsigned(16)), none.withAlpha(3, false)),
        Arguments.of(Picture.grey(40, 30), none.withPalette(Palette.of(8, ramp, ramp, ramp))),
        Arguments.of(
            Picture.grey(40, 30),
            none.withXml("<a>\u00e9</a>").withUuid(new UUID(1, 2), new byte[] {3})),
        Arguments.of(
            Picture.of(40, 30, Picture.Component.signed(12), Picture.Component.unsigned(1)), none),
        Arguments.of(Picture.of(40, 30, 7, Picture.Component.unsigned(8)), none));
  }

  @ParameterizedTest
  @MethodSource("boxes")
  void jpylyzerCallsOurFilesValidAndACopyKeepsTheirBoxes(Picture picture, FileMetadata metadata)
      throws IOException {
    Path file = folder.resolve("x.jp2");
    EncodeOptions options = EncodeOptions.archiveMaster().withComment("A comment");
    Jpeg2000.encode(Encoded.sourceOf(picture), options.withMetadata(metadata), file);
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      assertThat(image.comments()).containsExactly("A comment");
      assertThat(image.check(DecodeOptions.defaults())).isEmpty();
      assertThat(Peer.JPYLYZER.succeed(List.of(file))).contains(">True</isValid>");
      Jpeg2000Image copy = Jpeg2000.open(Encoded.transcoded(image, LOSSLESS));
      assertThat(copy.color()).isEqualTo(image.color());
      assertThat(copy.resolution()).isEqualTo(image.resolution());
      assertThat(copy.boxes())
          .map(Box::typeName)
          .isEqualTo(image.boxes().stream().map(Box::typeName).toList());
    }
  }

  @Test
  void smallerSourcesJoinAsSubsampledComponents() throws IOException {
    BlkImgDataSrc luma = Encoded.sourceOf(Picture.grey(41, 31));
    BlkImgDataSrc chroma = Encoded.sourceOf(Picture.grey(21, 16));
    BlkImgDataSrc joined =
        new ImgDataJoiner(new BlkImgDataSrc[] {luma, chroma, chroma}, new int[3]);
    Jpeg2000Image image = Jpeg2000.open(Encoded.bytes(new Tiler(joined, 16, 16), LOSSLESS));
    assertThat(image.geometry().tileCount()).isEqualTo(6);
    assertThat(image.components().get(2)).isEqualTo(new ComponentFormat(8, false, 2, 2));
    assertThat(Decoded.planes(image, Decoded.STRICT).get(1))
        .isEqualTo(Picture.grey(21, 16).plane(0));
  }

  @Test
  void aDecodedWindowCanBeEncodedWithOtherTiles() throws IOException {
    Jpeg2000Image tiled = Jpeg2000.open(TestImages.named("tiles-odd-53").bytes());
    DecodeOptions window = Decoded.STRICT.withRegion(new Region(3, 2, 40, 30)).withReduce(1);
    assertThat(
            Decoded.planes(
                Encoded.bytes(tiled.pipeline(window), LOSSLESS.withTiles(8, 9)), Decoded.STRICT))
        .isEqualTo(Decoded.planes(tiled, window));
  }

  @Test
  void whatCannotBeDoneIsRefusedAndLeavesNoFile() {
    Path file = folder.resolve("x.jp2");
    BlkImgDataSrc outOfRange =
        ImgReaderArray.ofPixels(2, 1, 1, new ComponentFormat(4, false), new byte[] {3, 16});
    assertThatThrownBy(() -> Jpeg2000.encode(outOfRange, LOSSLESS, file))
        .hasMessageContaining("outside 0 to 15");
    assertThatThrownBy(() -> Jpeg2000.encode(source(), LOSSLESS.withTiles(2, 2), file))
        .hasMessageContaining("65535 tiles");
    assertThatThrownBy(() -> Jpeg2000.encode(source(), LOSSLESS.withReversible(false), file))
        .hasMessageContaining("9/7");
    assertThatThrownBy(() -> LOSSLESS.withTargets(new Target.Ratio(10), new Target.Ratio(20)))
        .hasMessageContaining("better");
    assertThatThrownBy(
            () ->
                Jpeg2000.transcode(
                    Jpeg2000.open(Arrays.copyOf(Bytes.read(TestImages.sample()), 9000)),
                    LOSSLESS,
                    file))
        .isInstanceOf(Jpeg2000Exception.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aBudgetSmallerThanTheHeadersIsAWarning() throws IOException {
    List<Warning> warnings = new ArrayList<>();
    Encoded.bytes(
        Encoded.sourceOf(Picture.grey(8, 8)),
        LOSSLESS.withTargets(new Target.Ratio(20)).withWarningListener(warnings::add));
    assertThat(warnings).singleElement().asString().contains("headers alone");
  }
}
