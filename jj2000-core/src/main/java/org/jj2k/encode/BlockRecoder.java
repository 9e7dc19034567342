package org.jj2k.encode;

import java.io.IOException;
import org.jj2k.block.BlockDecoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedBlock;
import org.jj2k.block.CodedPasses;
import org.jj2k.block.ebcot.EbcotDecoder;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.packet.CodeBlock;
import org.jspecify.annotations.Nullable;

/**
 * Turns one Part 1 or HT code-block into one HT set: a cleanup pass, and perhaps the two refinement
 * passes after it. It serves one thread.
 */
final class BlockRecoder {
  private final RandomAccessIO source;
  private final CodedBlock coded = new CodedBlock();
  private final EbcotDecoder decoder = new EbcotDecoder();
  private final BlockTools tools = new BlockTools();

  BlockRecoder(RandomAccessIO source) {
    this.source = source;
  }

  /** Returns the set, which holds until the next call, or null if the code-block is all zero. */
  @Nullable CodedPasses recode(CodeBlock block, BlockFormat format, Region area)
      throws IOException {
    block.read(source, format.style(), Integer.MAX_VALUE, coded);
    int planes = format.planes() - coded.zeroPlanes();
    if (coded.segments() == 0 || planes <= coded.firstPass(0) / 3) {
      return null;
    }
    if (block.isHighThroughput()) {
      return copySet(planes - coded.firstPass(0) / 3);
    }
    if (planes > 31) {
      throw new UnsupportedFeatureException(
          "a code-block's coefficients need more than 31 bits", block.offset());
    }
    // A region of interest stays scaled up, as the RGN segment stays too.
    BlockFormat unscaled =
        new BlockFormat(
            format.orientation(), format.style(), format.planes(), 0, format.reversible());
    BlockSamples samples = tools.samples;
    samples.reset(area.width(), area.height());
    if (decoder.decode(unscaled, coded, samples) != BlockDecoder.Outcome.DECODED) {
      throw new Jpeg2000Exception("a code-block is damaged", block.offset());
    }
    int lastPass = Math.min(coded.passEnd(coded.segments() - 1), 3 * planes - 2) - 1;
    int plane = planes - 1 - lastPass / 3;
    if (dropFraction(samples) >> plane == 0) {
      return null;
    }
    tools.highThroughput().encodeSet(format, samples, plane, 1 + lastPass % 3, tools.passes);
    return tools.passes;
  }

  /** Copies a set that is HT already. */
  private CodedPasses copySet(int planes) {
    CodedPasses set = tools.passes;
    int length = coded.end(coded.segments() - 1);
    System.arraycopy(coded.bytes(), 0, set.reserve(length), 0, length);
    set.reset(planes);
    set.add(coded.end(0), 0);
    for (int pass = coded.passEnd(0); length > coded.end(0) && pass < coded.passEnd(1); pass++) {
      set.add(length, 0);
    }
    return set;
  }

  /** Removes the fraction bits that the decoder added, and returns the OR of all magnitudes. */
  private static int dropFraction(BlockSamples samples) {
    int[] values = samples.values();
    int all = 0;
    for (int i = 0; i < samples.length(); i++) {
      int magnitude = (values[i] & BlockSamples.MAGNITUDE) >> samples.fractionBits();
      all |= magnitude;
      values[i] = (values[i] & ~BlockSamples.MAGNITUDE) | magnitude;
    }
    return all;
  }
}
