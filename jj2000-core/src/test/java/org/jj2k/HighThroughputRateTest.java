package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jj2k.coding.Target;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.image.input.ImgReaderPGM;
import org.jj2k.image.output.ImgWriterPGM;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** HTJ2K that is made to a target, as other decoders see it. */
class HighThroughputRateTest {
  private static final int SIDE = 384;
  private static final EncodeOptions BARE = EncodeOptions.lossless().withBareCodestream(true);

  @TempDir private Path folder;

  static List<Target> targets() {
    return List.of(
        new Target.Ratio(2),
        new Target.Ratio(3),
        new Target.Ratio(6),
        new Target.Ratio(30),
        new Target.Psnr(35));
  }

  /** Grok 10 cannot read SigProp and MagRef passes, which gain nothing for such an image. */
  @ParameterizedTest
  @MethodSource("targets")
  void grokAndOpenJphReadAnOrdinaryImage(Target target) throws IOException {
    byte[] file = Encoded.bytes(waves(), BARE.withHighThroughput(true).withTargets(target));
    List<Plane> ours = Decoded.planes(file, Decoded.STRICT);
    assertThat(Encoded.psnr(decodeIn(Peer.GRK_DECOMPRESS, file), ours)).isGreaterThan(55);
    assertThat(Encoded.psnr(decodeIn(Peer.OJPH_EXPAND, file), ours)).isGreaterThan(55);
  }

  /**
   * The survey sees every fifth row of a code-block. Here those are louder or quieter than the
   * others, so the HT sets of the first attempt are the wrong ones.
   */
  @ParameterizedTest
  @CsvSource({"100, 3", "3, 100"})
  void aMisledSurveyStillGivesAFileAsGoodAsOpenJphs(int seen, int unseen) throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    int[] samples = new int[SIDE * SIDE];
    Arrays.setAll(
        samples,
        i -> (int) (128 + random.nextDouble(-1, 1) * (i / SIDE % 64 % 5 == 0 ? seen : unseen)));
    Path image = folder.resolve("in.pgm");
    try (ImgWriterPGM writer = new ImgWriterPGM(image, sourceOf(samples), 0)) {
      writer.writeAll();
    }
    Path even = folder.resolve("even.j2c");
    Peer.OJPH_COMPRESS.succeed(
        List.of("-i", image, "-o", even, "-num_decomps", 0, "-qstep", 1 / 8.0));
    byte[] theirs = Files.readAllBytes(even);
    EncodeOptions options = BARE.withLevels(0).withHighThroughput(true);
    // The headers differ, and for want of one byte a whole code-block would lose a bit-plane.
    int size = theirs.length + 32;
    Target target = new Target.Ratio((double) samples.length / size);
    byte[] ours = Encoded.bytes(sourceOf(samples), options.withTargets(target));
    assertThat(ours.length).isBetween(size * 95 / 100, size);
    List<Plane> original = Decoded.planes(sourceOf(samples));
    assertThat(Encoded.psnr(original, decodeIn(Peer.OJPH_EXPAND, ours)))
        .isGreaterThan(Encoded.psnr(original, decodeIn(Peer.OJPH_EXPAND, theirs)) - 0.1);
  }

  @Test
  void anImageThatWasLossyBeforeStaysNearPartOne() throws IOException {
    byte[] lossy = Encoded.bytes(waves(), BARE.withTargets(new Target.Ratio(16)));
    List<Plane> before = Decoded.planes(lossy, Decoded.STRICT);
    EncodeOptions options = BARE.withTargets(new Target.Ratio(8));
    int[] samples = before.get(0).samples();
    byte[] part1 = Encoded.bytes(sourceOf(samples), options);
    byte[] highThroughput = Encoded.bytes(sourceOf(samples), options.withHighThroughput(true));
    assertThat(Encoded.psnr(before, decodeIn(Peer.OJPH_EXPAND, highThroughput)))
        .isGreaterThan(Encoded.psnr(before, Peer.decode(part1)) - 2);
  }

  @Test
  void grokReadsEvenSuchAnImageWithCleanupPassesOnly() throws IOException {
    byte[] lossy = Encoded.bytes(waves(), BARE.withTargets(new Target.Ratio(16)));
    int[] samples = Decoded.planes(lossy, Decoded.STRICT).get(0).samples();
    EncodeOptions usual = BARE.withTargets(new Target.Ratio(8)).withHighThroughput(true);
    byte[] file = Encoded.bytes(sourceOf(samples), usual.withCleanupOnly(true));
    assertThat(Encoded.psnr(decodeIn(Peer.GRK_DECOMPRESS, file), Peer.decode(file)))
        .isGreaterThan(55);

    byte[] refined = Encoded.bytes(sourceOf(samples), usual);
    CheckOptions expecting = CheckOptions.defaults().withExpected(usual.withCleanupOnly(true));
    assertThat(Jpeg2000.check(new ByteBufferRandomAccessIO(file), expecting).isSound()).isTrue();
    assertThat(Jpeg2000.check(new ByteBufferRandomAccessIO(refined), expecting).isSound())
        .isFalse();
  }

  @Test
  void transcodingSpellsOutDerivedStepsForOpenJph() throws IOException {
    Path derived = TestImages.named("quantisation-derived").path();
    try (Jpeg2000Image image = Jpeg2000.open(derived)) {
      byte[] file = Encoded.transcoded(image, BARE);
      assertThat(Codestream.parse(file).segment(Segment.QCD).u8(0) & 31).isEqualTo(2);
      assertThat(Encoded.psnr(decodeIn(Peer.NEW_OJPH_EXPAND, file), Peer.decode(derived)))
          .isGreaterThan(55);
    }
  }

  @ParameterizedTest
  @CsvSource({"roi-max-shift, 1", "roi-tile-header, 1", "quantisation-derived, 0"})
  void transcodingWarnsOfARegionAlone(String name, int count) throws IOException {
    List<Warning> warnings = new ArrayList<>();
    try (Jpeg2000Image image = Jpeg2000.open(TestImages.named(name).path())) {
      Encoded.transcoded(image, BARE.withWarningListener(warnings::add));
    }
    assertThat(warnings).hasSize(count).allMatch(warning -> warning.message().contains("RGN"));
  }

  private List<Plane> decodeIn(Peer peer, byte[] file) throws IOException {
    Path decoded = folder.resolve(peer + ".pgm");
    peer.succeed(List.of("-i", Files.write(folder.resolve("x.j2c"), file), "-o", decoded));
    try (ImgReaderPGM reader = new ImgReaderPGM(decoded)) {
      return Decoded.planes(reader);
    }
  }

  /** Waves that get finer towards one corner, with noise that grows towards another. */
  private static BlkImgDataSrc waves() {
    SplittableRandom random = new SplittableRandom(814);
    int[] samples = new int[SIDE * SIDE];
    for (int i = 0; i < samples.length; i++) {
      int x = i % SIDE;
      int y = i / SIDE;
      double wave = 60 * Math.sin((x * x + y * y) / 900.0);
      samples[i] = (int) (128 + wave + random.nextDouble(-1, 1) * (2 + x / 12.0));
    }
    return sourceOf(samples);
  }

  private static BlkImgDataSrc sourceOf(int[] samples) {
    return ImgReaderArray.ofPixels(SIDE, SIDE, 1, new ComponentFormat(8, false), samples);
  }
}
