package org.jj2k.encode;

import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedPasses;
import org.jj2k.block.ebcot.EbcotEncoder;
import org.jj2k.block.ht.HtEncoder;
import org.jj2k.row.FloatRounder;
import org.jspecify.annotations.Nullable;

/** The block encoders and buffers that one thread reuses for every code-block. */
final class BlockTools {
  final BlockSamples samples = new BlockSamples();
  final CodedPasses passes = new CodedPasses();
  final float[] floats = new float[BlockSamples.CAPACITY];
  final FloatRounder rounder = new FloatRounder();
  private @Nullable EbcotEncoder part1;
  private @Nullable HtEncoder highThroughput;

  BlockEncoder encoder(BlockStyle style) {
    if (style.has(BlockStyle.HIGH_THROUGHPUT)) {
      return highThroughput();
    }
    part1 = part1 == null ? new EbcotEncoder() : part1;
    return part1;
  }

  HtEncoder highThroughput() {
    highThroughput = highThroughput == null ? new HtEncoder() : highThroughput;
    return highThroughput;
  }
}
