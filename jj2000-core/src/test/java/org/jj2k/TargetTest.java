package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Codestream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Targets are met, or a warning says why not. */
class TargetTest {
  private static final int SIDE = 96;

  private final List<Warning> warnings = new ArrayList<>();

  /** Returns a slope with noise, of so many bits. */
  private static int[] samples(int bits) {
    SplittableRandom random = new SplittableRandom(bits);
    int[] samples = new int[SIDE * SIDE];
    Arrays.setAll(
        samples, i -> (int) (Math.scalb(0.75 * (i % SIDE) / SIDE + random.nextDouble(0.25), bits)));
    return samples;
  }

  private byte[] encode(int bits, int depth, EncodeOptions options) throws IOException {
    return Encoded.bytes(
        ImgReaderArray.ofPixels(SIDE, SIDE, 1, new ComponentFormat(depth, false), samples(bits)),
        options.withWarningListener(warnings::add));
  }

  private static EncodeOptions to(Target... targets) {
    return EncodeOptions.lossless().withTargets(targets);
  }

  private static double rootMeanSquare(byte[] file, int bits) throws IOException {
    int[] wanted = samples(bits);
    int[] got = Jpeg2000.open(file).readPixels(SampleType.INT);
    return Math.sqrt(
        IntStream.range(0, got.length)
            .mapToDouble(i -> Math.pow((double) wanted[i] - got[i], 2))
            .average()
            .orElseThrow());
  }

  @Test
  void aPsnrThatIsNotReachedIsAWarningWithTheRealOne() throws IOException {
    byte[] file = encode(24, 24, to(new Target.Psnr(160)).withReversible(false));
    double reached = 20 * Math.log10(0xFFFFFF / rootMeanSquare(file, 24));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("160 dB was not reached", "is " + (int) reached + ".");
  }

  @Test
  void aPsnrBeyondFloatsIsReachedByDefault() throws IOException {
    assertThat(rootMeanSquare(encode(24, 24, to(new Target.Psnr(160))), 24))
        .isLessThanOrEqualTo(0xFFFFFF / 1e8);
    assertThat(warnings).isEmpty();
  }

  @Test
  void anEarlyLayerThatIsTooSmallIsAWarning() throws IOException {
    encode(8, 8, to(new Target.BitsPerPixel(0.01), Target.LOSSLESS));
    assertThat(warnings).singleElement().asString().contains("headers alone", "layer 1");
  }

  @ParameterizedTest
  @CsvSource({"24, 9, false", "28, 6, false", "31, 2, false", "31, 6, false", "31, 6, true"})
  void smallValuesInAWideTypeGetTheirBudgetUsed(int depth, int rate, boolean highThroughput)
      throws IOException {
    EncodeOptions options = to(new Target.BitsPerPixel(rate)).withHighThroughput(highThroughput);
    byte[] wide = encode(12, depth, options);
    int budget = SIDE * SIDE * rate / 8;
    assertThat(wide.length).isBetween(budget * 9 / 10, budget);
    assertThat(rootMeanSquare(wide, 12))
        .isLessThan(1.4 * rootMeanSquare(encode(12, 12, options), 12));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aWaveletThatCannotUseTheBudgetIsAWarning() throws IOException {
    encode(12, 31, to(new Target.BitsPerPixel(6)).withReversible(false));
    assertThat(warnings).singleElement().asString().contains("5/3");
  }

  @ParameterizedTest
  @CsvSource({"12, 16, 75", "12, 31, 100", "3, 8, 75"})
  void aQualityWarnsOfDataThatFillsLittleAndItsCureWorks(int bits, int depth, int quality)
      throws IOException {
    EncodeOptions options = to(new Target.Quality(quality));
    double asMeant = rootMeanSquare(encode(bits, bits, options), bits);
    assertThat(warnings).isEmpty();
    encode(bits, depth, options);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("only " + bits + " of its " + depth + " bits");
    int cure = Integer.parseInt(warnings.get(0).message().replaceAll(".*PSNR of | dB", ""));
    assertThat(rootMeanSquare(encode(bits, depth, to(new Target.Psnr(cure))), bits))
        .isLessThan(1.2 * asMeant + 0.1);
  }

  /** With a tile-part per layer, the size up to each layer can be read from the file. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachOfManyLayersFillsItsBudget(boolean marked) throws IOException {
    Target[] targets =
        IntStream.rangeClosed(1, 30)
            .mapToObj(layer -> new Target.BitsPerPixel(1 + layer / 5.0))
            .toArray(Target[]::new);
    EncodeOptions options =
        to(targets)
            .withBareCodestream(true)
            .withBlockSize(8, 8)
            .withTileParts(TilePartDivision.LAYER);
    byte[] file =
        encode(
            12,
            12,
            marked
                ? options
                    .withMarkers(OptionalMarker.SOP, OptionalMarker.EPH, OptionalMarker.PLT)
                    .withBlockModes(BlockMode.BYPASS)
                : options);
    Codestream stream = Codestream.parse(file);
    assertThat(stream.tileParts()).hasSize(targets.length);
    for (int layers = 1; layers <= targets.length; layers++) {
      int budget = (int) ((1 + layers / 5.0) * SIDE * SIDE / 8);
      assertThat(stream.withTileParts(stream.tileParts().subList(0, layers)).toBytes().length)
          .isBetween(budget - 20, budget);
    }
  }
}
