package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.coding.Budget;
import org.jj2k.coding.Target;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.Tolerance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RoundTripTest {
  @Property(tries = 1000, seed = "5")
  void anyImageAndOptionsComeBackExactly(@ForAll long seed, @ForAll boolean highThroughput)
      throws IOException {
    RandomCase random = RandomCase.of(seed, highThroughput, false);
    byte[] file = Encoded.bytes(random.source(), random.options());
    assertThat(Decoded.planes(file, Decoded.STRICT))
        .as(random.description())
        .isEqualTo(random.planes());
  }

  @Property(tries = 120, seed = "9")
  void floatsAnd32BitsComeBackExactlyFromASoundFile(@ForAll long seed) throws IOException {
    RandomCase random = RandomCase.ofWideSamples(seed, seed % 5 != 0);
    byte[] file = Encoded.bytes(random.source(), random.options().withChecksums(true));
    assertThat(Jpeg2000.open(file).components())
        .isEqualTo(random.source().getGeometry().components());
    assertThat(Decoded.planes(file, Decoded.STRICT))
        .as(random.description())
        .isEqualTo(random.planes());
    assertThat(Jpeg2000.open(file).check(DecodeOptions.defaults()))
        .as(random.description())
        .isEmpty();
  }

  @Property(tries = 250, seed = "6")
  void openJpegDecodesOurFilesToTheSameSamples(@ForAll long seed, @ForAll boolean highThroughput)
      throws IOException {
    RandomCase random = RandomCase.of(seed, highThroughput, true);
    byte[] file = Encoded.bytes(random.source(), random.options());
    assertThat(Peer.decode(file)).as(random.description()).isEqualTo(random.planes());
  }

  @Property(tries = 100, seed = "7")
  void lossyFilesAreCloseToTheirSourceAndDecodeAlikeInOpenJpeg(
      @ForAll long seed, @ForAll boolean highThroughput) throws IOException {
    RandomCase random = RandomCase.of(seed, highThroughput, true);
    Target target =
        List.of(new Target.Quality(70), new Target.Psnr(35), new Target.BitsPerPixel(3))
            .get(Math.floorMod(seed, 3));
    byte[] file = encode(random, target);
    List<Plane> ours = Decoded.planes(file, Decoded.STRICT);
    assertThat(Encoded.psnr(random.planes(), ours))
        .as("%s at %s", random.description(), target)
        .isGreaterThanOrEqualTo(leastPsnr(random, target));
    List<Plane> theirs = Peer.decode(file);
    for (int c = 0; c < ours.size(); c++) {
      double unit = Math.scalb(1.0, Math.max(0, ours.get(c).depth() - 12));
      new Tolerance(2 * unit, unit * unit).verify(random.description(), ours.get(c), theirs.get(c));
    }
  }

  /**
   * Even Gaussian noise, the hardest source, can gain 6 dB for each bit per sample, so 24 dB here.
   * Tiny tiles and code-blocks can waste most of those bits, so only 3 dB is asked for.
   */
  @Property(tries = 200, seed = "8")
  void fourBitsPerSampleBeyondTheHeadersHalveTheError(
      @ForAll long seed, @ForAll boolean highThroughput) throws IOException {
    RandomCase random = RandomCase.of(seed, highThroughput, true);
    double pixels = random.planes().get(0).samples().length;
    // The spare bytes let even an image of one pixel afford a code-block per component.
    int fixedBytes = encode(random, new Target.BitsPerPixel(1e-9)).length + 64;
    double rate = 4 * random.planes().size() + Byte.SIZE * fixedBytes / pixels;
    byte[] file = encode(random, new Target.BitsPerPixel(rate));
    assertThat(Encoded.psnr(random.planes(), Decoded.planes(file, Decoded.STRICT)))
        .as(random.description())
        .isGreaterThanOrEqualTo(Encoded.psnr(random.planes(), random.blankPlanes()) + 3);
  }

  /** Returns the PSNR that any sound encoding to a target has, whatever the picture. */
  private static double leastPsnr(RandomCase random, Target target) {
    if (target instanceof Target.Psnr psnr) {
      return psnr.decibels();
    }
    if (target instanceof Target.BitsPerPixel) {
      // The headers of a small image may take the whole budget.
      return Encoded.psnr(random.planes(), random.blankPlanes());
    }
    // Quality 70 quantises in steps of less than 9 in 255, and no coefficient is a whole step off.
    return 20 * Math.log10(255.0 / 9);
  }

  private static byte[] encode(RandomCase random, Target target) throws IOException {
    return Encoded.bytes(
        random.source(),
        random
            .options()
            .withTargets(target)
            .withBudget(Budget.CODESTREAM)
            .withWarningListener(warning -> {}));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, false",
    "932096, 1, false",
    "1, 70000, false",
    "1, 1, true",
    "932096, 1, true"
  })
  void theDefaultsWorkAtEverySize(int width, int height, boolean highThroughput)
      throws IOException {
    Picture picture = Picture.of(width, height, Picture.Component.unsigned(12));
    byte[] file =
        Encoded.bytes(
            Encoded.sourceOf(picture), EncodeOptions.lossless().withHighThroughput(highThroughput));
    assertThat(Decoded.planes(file, Decoded.STRICT)).isEqualTo(picture.planes());
  }

  @ParameterizedTest
  @MethodSource("org.jj2k.testimages.TestImages#all")
  void transcodingKeepsEverySample(TestImage file) throws IOException {
    DecodeOptions options = Decoded.STRICT.withView(View.PICTURE).withReduce(file.reduce());
    Jpeg2000Image image = Jpeg2000.open(file.bytes());
    Jpeg2000Image result = Jpeg2000.open(Encoded.transcoded(image, EncodeOptions.lossless()));
    assertThat(result.coding().highThroughput()).isTrue();
    assertThat(result.color()).isEqualTo(image.color());
    assertThat(Decoded.planes(result, options)).isEqualTo(Decoded.planes(image, options));
  }
}
