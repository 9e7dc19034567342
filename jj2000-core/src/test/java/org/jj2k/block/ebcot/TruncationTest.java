package org.jj2k.block.ebcot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.block.BlockDecoder;
import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedBlock;
import org.jj2k.block.CodedPasses;
import org.jj2k.wavelet.Orientation;

class TruncationTest {
  /** Cutting a block's bytes after a pass must not change what that pass and earlier ones say. */
  @Property(tries = 1500, seed = "47")
  void everyCutDecodesLikeTheWholeCodeword(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BlockStyle style = new BlockStyle(random.nextInt(64));
    BlockFormat format =
        new BlockFormat(Orientation.values()[random.nextInt(4)], style, 12, 0, true);
    BlockSamples samples = new BlockSamples();
    samples.reset(2 * random.nextInt(1, 12), random.nextInt(1, 12));
    int density = random.nextInt(1, 12);
    for (int i = 1; i < samples.width() * samples.height(); i++) {
      samples.values()[i] =
          (random.nextInt(4096) >> random.nextInt(density, 13)) | random.nextInt(2) << 31;
    }
    samples.values()[0] = 2048;
    CodedPasses coded = new CodedPasses();
    new EbcotEncoder().encode(format, samples, 12, BlockEncoder.Effort.downTo(0), coded);

    for (int last = 0; last < coded.count(); last++) {
      int whole = coded.end(Math.min(coded.count(), style.segmentEnd(last)) - 1);
      assertThat(coded.end(last)).isBetween(coded.end(last - 1), whole);
      assertThat(decode(format, coded, last, coded.end(last), samples))
          .isEqualTo(decode(format, coded, last, whole, samples));
      if (coded.end(last) > coded.end(last - 1)) {
        assertThat(coded.bytes()[coded.end(last) - 1]).isNotEqualTo((byte) 0xFF);
      }
    }
  }

  private static int[] decode(
      BlockFormat format, CodedPasses coded, int last, int length, BlockSamples size) {
    CodedBlock block = new CodedBlock();
    block.reset(0, 0);
    for (int pass = 0; pass <= last; pass++) {
      if (pass == 0 || format.style().segmentEnd(pass - 1) == pass) {
        block.startSegment();
      }
      block.extend(1, (pass == last ? length : coded.end(pass)) - coded.end(pass - 1));
    }
    System.arraycopy(coded.bytes(), 0, block.bytes(), 0, length);
    BlockSamples samples = new BlockSamples();
    samples.reset(size.width(), size.height());
    assertThat(new EbcotDecoder().decode(format, block, samples))
        .isEqualTo(BlockDecoder.Outcome.DECODED);
    return Arrays.copyOf(samples.values(), samples.length());
  }
}
