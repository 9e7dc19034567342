package org.jj2k.decode;

import java.io.IOException;
import org.jj2k.block.BlockDecoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedBlock;
import org.jj2k.block.ebcot.EbcotDecoder;
import org.jj2k.block.ht.HtDecoder;
import org.jj2k.image.Region;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.packet.CodeBlock;
import org.jspecify.annotations.Nullable;

/** The block decoders and buffers that one thread reuses for every code-block. */
final class BlockWorker {
  private final CodedBlock coded = new CodedBlock();
  private final BlockSamples samples = new BlockSamples();
  private @Nullable BlockDecoder part1;
  private @Nullable BlockDecoder highThroughput;

  /** Reads and decodes a code-block into {@link #samples}, and tells whether it was sound. */
  boolean decode(
      RandomAccessIO source,
      CodeBlock block,
      BlockFormat format,
      Region area,
      SubbandWindow<?> window)
      throws IOException {
    block.read(source, format, window.layers(), window.tolerance(), coded);
    samples.reset(area.width(), area.height());
    if (coded.segments() == 0) {
      return true;
    }
    if (window.arithmetic().isWide() && block.isHighThroughput()) {
      samples.widen();
    }
    DecodedBlocks cache = samples.isWide() ? null : window.cache();
    DecodedBlocks.Key key =
        cache == null
            ? null
            : new DecodedBlocks.Key(format, block.isHighThroughput(), coded, samples);
    BlockSamples.Copy known = cache == null || key == null ? null : cache.get(key);
    if (known != null) {
      known.restore(samples);
      return true;
    }
    BlockDecoder.Outcome outcome = decoderOf(block).decode(format, coded, samples);
    if (outcome == BlockDecoder.Outcome.TOO_DEEP) {
      throw new UnsupportedFeatureException(
          "a code-block's coefficients need more than " + (samples.isWide() ? 55 : 31) + " bits",
          block.offset());
    }
    if (cache != null && key != null && outcome == BlockDecoder.Outcome.DECODED) {
      cache.put(key, samples.copy());
    }
    return outcome == BlockDecoder.Outcome.DECODED;
  }

  BlockSamples samples() {
    return samples;
  }

  private BlockDecoder decoderOf(CodeBlock block) {
    if (block.isHighThroughput()) {
      highThroughput = highThroughput == null ? new HtDecoder() : highThroughput;
      return highThroughput;
    }
    part1 = part1 == null ? new EbcotDecoder() : part1;
    return part1;
  }
}
