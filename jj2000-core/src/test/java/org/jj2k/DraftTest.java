package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.Target;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Palette;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.metadata.GdalTags;
import org.jj2k.picture.PhysicalValues;
import org.jj2k.picture.Picture;
import org.jj2k.picture.ValueRange;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.FieldCase;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A draft keeps its PSNR, whatever the picture holds and means. */
class DraftTest {
  private static final int SIDE = 96;
  private static final DecodeOptions WHOLE = DecodeOptions.defaults().withThreads(1);
  private static final EncodeOptions LOSSLESS = EncodeOptions.lossless().withThreads(1);

  /** Shapes from -1 to 1, which put their coefficients far from where a decoder guesses them. */
  enum Pattern {
    WHITE_NOISE,
    TWO_LEVEL_NOISE,
    CHECKERBOARD,
    STRIPES,
    WIDE_STRIPES,
    MOSAIC,
    NOISY_MOSAIC,
    NOISIER_MOSAIC,
    MOSAIC_WITH_SPECKS,
    EVEN;

    double at(int x, int y, Random random) {
      double mosaic = 0.4 * (sign(x) + sign(y)) + 0.2 * sign(x + y);
      return switch (this) {
        case WHITE_NOISE -> 2 * random.nextDouble() - 1;
        case TWO_LEVEL_NOISE -> sign(random.nextInt());
        case CHECKERBOARD -> sign(x + y);
        case STRIPES -> sign(x);
        case WIDE_STRIPES -> sign(y / 2);
        case MOSAIC -> mosaic;
        case NOISY_MOSAIC -> mosaic + 0.1 * random.nextGaussian();
        case NOISIER_MOSAIC -> mosaic + 0.2 * random.nextGaussian();
        case MOSAIC_WITH_SPECKS -> random.nextInt(300) == 0 ? 8 : mosaic;
        case EVEN -> 1;
      };
    }

    private static int sign(int parity) {
      return 1 - 2 * (parity & 1);
    }
  }

  private static int[] plane(int width, int height, IntBinaryOperator sample) {
    return IntStream.range(0, width * height)
        .map(i -> sample.applyAsInt(i % width, i / width))
        .toArray();
  }

  private static int[] plane(Pattern pattern, int depth, double amplitude, Random random) {
    int peak = (1 << depth) - 1;
    return plane(
        SIDE,
        SIDE,
        (x, y) -> {
          long sample = Math.round(peak / 2 + amplitude * pattern.at(x, y, random));
          return (int) Math.max(0, Math.min(peak, sample));
        });
  }

  private static int[] noise(int depth, int seed) {
    return plane(Pattern.WHITE_NOISE, depth, 1 << depth - 3, new Random(seed));
  }

  private static Jpeg2000Image coded(EncodeOptions options, int depth, int[]... planes)
      throws IOException {
    List<ComponentFormat> formats =
        Collections.nCopies(planes.length, new ComponentFormat(depth, false));
    return Jpeg2000.open(
        Encoded.bytes(ImgReaderArray.ofPlanes(SIDE, SIDE, formats, planes), options));
  }

  private static double psnr(int depth, int[] expected, int[] actual) {
    return Encoded.psnr(
        List.of(new Plane(expected.length, 1, depth, false, expected)),
        List.of(new Plane(actual.length, 1, depth, false, actual)));
  }

  /** Returns the PSNR of the worst component. */
  private static double worst(List<Plane> expected, List<Plane> actual) {
    return IntStream.range(0, expected.size())
        .filter(c -> expected.get(c).samples().length > 0)
        .mapToDouble(c -> Encoded.psnr(List.of(expected.get(c)), List.of(actual.get(c))))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Checks drafts against the whole decode, and tells whether any differs from that. */
  private static boolean holds(
      String name, Jpeg2000Image image, DecodeOptions options, double... targets)
      throws IOException {
    List<Plane> whole = Decoded.planes(image, options);
    boolean differs = false;
    for (double target : targets) {
      double reached = worst(whole, Decoded.planes(image, options.withMinPsnr(target)));
      assertThat(reached)
          .as("%s, reduced by %d, as %s", name, options.reduce(), options.view())
          .isGreaterThanOrEqualTo(target);
      differs |= Double.isFinite(reached);
    }
    return differs;
  }

  @ParameterizedTest
  @EnumSource
  void patternsKeepThePsnrAtAnyContrast(Pattern pattern) throws IOException {
    Random random = new Random(pattern.ordinal());
    for (int round = 0; round < 16; round++) {
      int depth = random.nextBoolean() ? 8 : 16;
      double amplitude = Math.scalb(Math.pow(2, 6 * random.nextDouble()), depth - 8);
      int[] shape = plane(pattern, depth, amplitude, random);
      int[] flat = plane(pattern, depth, 0, random);
      int[] opposite = IntStream.of(shape).map(sample -> (1 << depth) - 1 - sample).toArray();
      // The errors of luma and chroma add up where the pattern is in some colours only.
      int[][][] choices = {
        {shape},
        {flat, flat, shape},
        {shape, opposite, flat},
        {opposite, shape, opposite},
        {shape, plane(pattern, depth, amplitude, random), plane(pattern, depth, amplitude, random)}
      };
      int choice = random.nextInt(choices.length);
      EncodeOptions options =
          random.nextBoolean()
              ? LOSSLESS
              : EncodeOptions.of(new Target.Quality(100)).withThreads(1);
      boolean sycc = choice > 0 && random.nextInt(3) == 0;
      options =
          sycc
              ? options.withMetadata(FileMetadata.NONE.withColorSpace(EnumeratedColorSpace.SYCC))
              : options;
      // The hardest targets are those that just let the pattern's coefficients go.
      double hiding = 20 * Math.log10((1 << depth) / amplitude);
      holds(
          "round " + round,
          coded(options.withLevels(1 + random.nextInt(3)), depth, choices[choice]),
          WHOLE.withView(View.PICTURE),
          IntStream.range(-2, 6).mapToDouble(step -> hiding + 1.5 * step).toArray());
    }
  }

  @Test
  void theLosslessOriginalIsMetClosely() throws IOException {
    int[] original = noise(16, 1);
    Jpeg2000Image image = coded(LOSSLESS, 16, original);
    for (int target = 30; target <= 80; target += 5) {
      int[] draft = image.readPixels(SampleType.INT, WHOLE.withMinPsnr(target));
      assertThat(psnr(16, original, draft)).isBetween((double) target, target + 6.0);
    }
    assertThat(image.readPixels(SampleType.INT, WHOLE.withMinPsnr(100))).isEqualTo(original);
  }

  @Test
  void roundingDoesNotSpoilFineTargets() throws IOException {
    double[] targets = IntStream.range(0, 36).mapToDouble(step -> 40 + 0.5 * step).toArray();
    for (EncodeOptions options : List.of(LOSSLESS, EncodeOptions.of(new Target.Quality(100)))) {
      assertThat(holds("grey", coded(options, 8, noise(8, 1)), WHOLE, targets)).isTrue();
      Jpeg2000Image rgb = coded(options, 8, noise(8, 1), noise(8, 2), noise(8, 3));
      assertThat(holds("RGB", rgb, WHOLE, targets)).isTrue();
    }
  }

  /** Luma and chroma are then the same signal, so that their errors add up. */
  @ParameterizedTest
  @CsvSource({"1, 0.5, 0", "1, 0, 1", "0, 0, 1", "1, 0, -1"})
  void aTextureOfOneHueKeepsIt(double red, double green, double blue) throws IOException {
    int[][] planes =
        DoubleStream.of(red, green, blue)
            .mapToObj(weight -> plane(Pattern.WHITE_NOISE, 8, 17 * weight, new Random(1)))
            .toArray(int[][]::new);
    for (EncodeOptions options : List.of(LOSSLESS, EncodeOptions.of(new Target.Quality(100)))) {
      Jpeg2000Image image = coded(options, 8, planes);
      List<Plane> whole = Decoded.planes(image, WHOLE);
      for (int target = 26; target < 48; target++) {
        List<Plane> draft = Decoded.planes(image, WHOLE.withMinPsnr(target));
        assertThat(Encoded.psnr(whole, draft)).isGreaterThanOrEqualTo(target);
        assertThat(worst(whole, draft)).isGreaterThan(target - 1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 31, 32, 33})
  void narrowImagesAndTilesKeepIt(int side) throws IOException {
    int[] samples = noise(12, side);
    holds("tiles", coded(LOSSLESS.withTiles(SIDE, side), 12, samples), WHOLE, 25, 31, 40, 52);
    Jpeg2000Image odd = coded(LOSSLESS.withOffsets(1, 1, 1, 1).withTiles(side, 40), 12, samples);
    holds("odd tiles", odd, WHOLE, 25, 31, 40, 52);
  }

  @Test
  void everyWayOfCodingGivesADraft() throws IOException {
    List<EncodeOptions> ways = new ArrayList<>();
    for (BlockMode mode : BlockMode.values()) {
      ways.add(LOSSLESS.withBlockModes(mode));
    }
    ways.add(LOSSLESS.withBlockModes(BlockMode.values()));
    ways.add(LOSSLESS.withBlockModes(BlockMode.BYPASS, BlockMode.PREDICTABLE));
    ways.add(LOSSLESS.withLayers(6));
    ways.add(LOSSLESS.withBlockSize(4, 4));
    ways.add(LOSSLESS.withRegionOfInterest(new Region(10, 10, 50, 50)));
    for (int way = 0; way < ways.size(); way++) {
      Jpeg2000Image image = coded(ways.get(way), 12, noise(12, way));
      for (int reduce = 0; reduce < 2; reduce++) {
        DecodeOptions strict = WHOLE.withStrict(true).withReduce(reduce);
        assertThat(holds("way " + way, image, strict, 20, 33, 46, 59)).as("way %d", way).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SEGMENTATION", "PREDICTABLE"})
  void aDraftShowsNoPassThatFailsItsCheck(BlockMode check) throws IOException {
    List<ComponentFormat> grey = List.of(new ComponentFormat(12, false));
    EncodeOptions checked = LOSSLESS.withLevels(1).withBlockModes(check, BlockMode.BYPASS);
    byte[] sound = Encoded.bytes(ImgReaderArray.ofPlanes(SIDE, SIDE, grey, noise(12, 1)), checked);
    List<Warning> warnings = new ArrayList<>();
    for (int at = sound.length / 3; at < sound.length; at += 199) {
      byte[] damaged = sound.clone();
      damaged[at] ^= 0x10;
      Jpeg2000Image image = Jpeg2000.open(damaged);
      holds("byte " + at, image, WHOLE.withWarningListener(any -> {}), 27, 29, 31, 45);
      image.readPixels(SampleType.INT, WHOLE.withMinPsnr(45).withWarningListener(warnings::add));
    }
    assertThat(warnings).extracting(Warning::kind).containsOnly(WarningKind.DAMAGE);
  }

  @Test
  void theFilesOfOtherEncodersKeepIt() throws IOException {
    List<TestImage> drafts = new ArrayList<>();
    for (TestImage file : TestImages.all()) {
      DecodeOptions options = Decoded.optionsOf(file).withThreads(1).withWarningListener(any -> {});
      if (holds(file.name(), Jpeg2000.open(file.bytes()), options, 25)) {
        drafts.add(file);
      }
    }
    assertThat(drafts).hasSizeGreaterThan(20);
  }

  @Test
  void highThroughputLosesOnlyItsRefinementPasses() throws IOException {
    assertThat(
            holds("cleanup", coded(LOSSLESS.withHighThroughput(true), 8, noise(8, 1)), WHOLE, 20))
        .isFalse();
    try (Jpeg2000Image refined = Jpeg2000.open(Corpus.file("conformance/ht/ds0_ht_04_b11.j2k"))) {
      assertThat(holds("refined", refined, WHOLE, 20, 30, 40, 50)).isTrue();
    }
  }

  @Test
  void windowsThreadsAndACacheGiveTheSameSamples() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(TestImages.sample())) {
      DecodeOptions draft = WHOLE.withMinPsnr(30);
      int[] whole = image.readComponent(2, SampleType.INT, WHOLE);
      int[] expected = Decoded.planes(image, draft).get(2).samples();
      assertThat(expected).isNotEqualTo(whole);

      BlockCache cache = new BlockCache(64 << 20);
      image.readPixels(SampleType.INT, WHOLE.withMinPsnr(31).withBlockCache(cache));
      DecodeOptions shared = draft.withBlockCache(cache).withThreads(3);
      assertThat(image.readComponent(2, SampleType.INT, shared)).isEqualTo(expected);
      assertThat(image.readComponent(2, SampleType.INT, WHOLE.withBlockCache(cache)))
          .isEqualTo(whole);

      DecodeOptions window = draft.withRegion(new Region(301, 203, 70, 50));
      assertThat(Decoded.planes(image.pipeline(window)).get(2).samples())
          .isEqualTo(plane(70, 50, (x, y) -> expected[(203 + y) * image.width() + 301 + x]));
    }
  }

  @Test
  void samplesThatStandForSomethingElseStayExact() throws IOException {
    DecodeOptions draft = WHOLE.withMinPsnr(20);
    int[] samples = noise(8, 1);
    Jpeg2000Image grey = coded(LOSSLESS, 8, samples);
    assertThat(grey.readPixels(SampleType.INT, draft)).isNotEqualTo(samples);
    assertThat(grey.readPixels(SampleType.INT, draft.withoutChoices())).isEqualTo(samples);
    assertThat(PhysicalValues.of(grey.picture(draft)).read())
        .isEqualTo(IntStream.of(samples).asDoubleStream().toArray());

    int[] column = IntStream.range(0, 256).map(index -> index * 37 % 256).toArray();
    for (FileMetadata metadata :
        List.of(
            FileMetadata.NONE.withPalette(Palette.of(8, column, column, column)),
            GdalTags.withNoData(FileMetadata.NONE, "127"))) {
      assertThat(grey.withMetadata(metadata).readPixels(SampleType.INT, draft)).isEqualTo(samples);
    }

    Jpeg2000Image bands = coded(LOSSLESS, 8, samples, samples);
    Jpeg2000Image clear = bands.withMetadata(bands.readMetadata().withAlpha(1, false));
    assertThat(clear.readComponent(0, SampleType.INT, draft)).isNotEqualTo(samples);
    assertThat(clear.readComponent(1, SampleType.INT, draft)).isEqualTo(samples);
    Jpeg2000Image premultiplied = bands.withMetadata(bands.readMetadata().withAlpha(1, true));
    assertThat(premultiplied.readComponent(0, SampleType.INT, draft)).isEqualTo(samples);

    // These are the bits of half-precision floats.
    int[] halves = IntStream.of(samples).map(sample -> 90 * sample).toArray();
    List<ComponentFormat> half = List.of(ComponentFormat.FLOAT16);
    byte[] file = Encoded.bytes(ImgReaderArray.ofPlanes(SIDE, SIDE, half, halves), LOSSLESS);
    assertThat(Jpeg2000.open(file).readPixels(SampleType.INT, draft)).isEqualTo(halves);
  }

  @Test
  void aValueRangeBecomesThePeak() throws IOException {
    int[] twelveBits = noise(12, 1);
    Picture draft = coded(LOSSLESS, 16, twelveBits).picture(WHOLE.withMinPsnr(35));
    int low = IntStream.of(twelveBits).min().orElseThrow();
    int high = IntStream.of(twelveBits).max().orElseThrow();
    assertThat(ValueRange.of(draft)).isEqualTo(new ValueRange(low, high));

    int[] expected =
        IntStream.of(twelveBits)
            .map(each -> Math.round(255f * (each - low) / (high - low)))
            .toArray();
    int[] shown = draft.withValueRange(new ValueRange(low, high)).readPixels(SampleType.INT);
    assertThat(psnr(8, expected, shown)).isBetween(35.0, 45.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN})
  void thePsnrMustBePositive(double decibels) {
    assertThatIllegalArgumentException().isThrownBy(() -> WHOLE.withMinPsnr(decibels));
  }

  static Stream<String> publicFiles() {
    FieldCase.Expect[] read = {
      FieldCase.Expect.EXACT, FieldCase.Expect.NEAR, FieldCase.Expect.SALVAGE
    };
    return Stream.concat(
        Stream.of("part1", "jp2", "ht")
            .flatMap(set -> Corpus.conformance(set).stream())
            .map(file -> "conformance/" + file.name()),
        Stream.of("field", "field-ht")
            .flatMap(set -> Corpus.field(set, read).stream())
            .map(file -> "field/" + file.name()));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("publicFiles")
  void publicFilesKeepIt(String name) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(Corpus.file(name))) {
      DecodeOptions options = DecodeOptions.defaults().withWarningListener(any -> {});
      for (int reduce = 0; reduce <= Math.min(2, image.levels()); reduce++) {
        holds(name, image, options.withReduce(reduce), 25, 30, 40, 50, 60);
      }
      holds(name, image, options.withView(View.PICTURE), 25, 40);
    }
  }
}
