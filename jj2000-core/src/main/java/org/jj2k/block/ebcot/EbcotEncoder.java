package org.jj2k.block.ebcot;

import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedPasses;

/**
 * Encodes Part 1 code-blocks (T.800 Annex D). It steps through the coding passes, terminates each
 * codeword segment, and finds how many bytes a decoder needs for each pass, so that the code-block
 * can be truncated there.
 */
public final class EbcotEncoder implements BlockEncoder {
  /** More than a pass can take: three symbols per sample, of at most 15 bits each. */
  private static final int MAX_PASS_BYTES = 7 * BlockSamples.CAPACITY;

  private final MqEncoder mq = new MqEncoder();
  private final RawEncoder raw = new RawEncoder();
  private final PassEncoder passes = new PassEncoder(mq, raw);

  @Override
  public void encode(
      BlockFormat format, BlockSamples samples, int planes, Effort effort, CodedPasses into) {
    BlockStyle style = format.style();
    passes.reset(format, samples, effort);
    mq.resetContexts();
    into.reset(planes);
    int count = 3 * (planes - effort.lowestPlane()) - 2;
    int segmentStart = 0;
    for (int pass = 0; pass < count; pass++) {
      boolean bypass = style.isRaw(pass);
      int written = into.end(pass - 1);
      if (pass == segmentStart) {
        mq.start(written);
        raw.start(written);
      }
      mq.writeTo(into.reserve(written + MAX_PASS_BYTES));
      raw.writeTo(into.bytes());
      double gain = passes.encode(pass, planes - 1 - (pass + 2) / 3, bypass);
      if (pass % 3 == 0 && style.has(BlockStyle.SEGMENTATION_SYMBOLS)) {
        passes.encodeUniform(EbcotDecoder.SEGMENTATION_SYMBOL, 4);
      }
      into.add(bypass ? raw.end() : mq.mark(pass), gain);
      if (style.has(BlockStyle.RESET_CONTEXTS)) {
        mq.resetContexts();
      }
      if (pass + 1 == count || pass + 1 == style.segmentEnd(pass)) {
        endSegment(style, segmentStart, pass, into);
        segmentStart = pass + 1;
      }
    }
  }

  /** Terminates a codeword segment, and then settles the truncation point of each of its passes. */
  private void endSegment(BlockStyle style, int firstPass, int lastPass, CodedPasses into) {
    boolean bypass = style.isRaw(lastPass);
    boolean predictable = style.has(BlockStyle.PREDICTABLE_TERMINATION);
    int end = bypass ? raw.flush() : predictable ? mq.flushPredictably() : mq.flush();
    for (int pass = lastPass; pass >= firstPass; pass--) {
      if (pass < lastPass && bypass) {
        // A packet's share of the bytes must not end in 0xFF, which could form a marker with
        // whatever follows it in the packet.
        int cut = into.end(pass);
        end = cut > into.end(firstPass - 1) && into.bytes()[cut - 1] == -1 ? cut + 1 : cut;
      } else if (!bypass && (pass < lastPass || !predictable)) {
        end = mq.shortestEnd(pass, end);
      }
      into.setEnd(pass, end);
    }
  }
}
