package org.jj2k.block.ebcot;

import org.jj2k.block.BlockDecoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedBlock;
import org.jj2k.block.Tolerance;

/**
 * Decodes Part 1 code-blocks (T.800 Annex D). It steps through the coding passes, starts each
 * codeword segment, and leaves the work of a pass to {@link PassDecoder}. Where the code-block
 * style lets damage be detected, it keeps only the passes up to the last check that held. A draft
 * stops as soon as its {@link Tolerance} is met.
 */
public final class EbcotDecoder implements BlockDecoder {
  /** The four decisions that end each cleanup pass if the style asks for them (T.800 D.5). */
  static final int SEGMENTATION_SYMBOL = 0b1010;

  private final RawDecoder raw = new RawDecoder();
  private final PassDecoder passes = new PassDecoder(raw);

  /**
   * The samples of the region of interest, which lie wholly in the upper bit-planes. They are set
   * aside when the background's planes begin, since those use the same bits of a sample.
   */
  private int[] region = {};

  private boolean regionSetAside;
  private boolean damaged;

  @Override
  public Outcome decode(BlockFormat format, CodedBlock block, BlockSamples samples) {
    int planes = format.planes() - block.zeroPlanes();
    int shift = format.regionShift();
    // The region of interest needs planes - shift bits, and the background at most Mb.
    int magnitudeBits = Math.max(planes - shift, Math.min(format.magnitudeBits(), planes));
    if (magnitudeBits > 31 && format.reversible()) {
      return Outcome.TOO_DEEP;
    }
    samples.makeRoomFor(Math.max(magnitudeBits, Math.min(31, Math.min(planes, shift))));

    // Some encoders count passes below the last bit-plane, which say nothing.
    int count = Math.max(0, Math.min(block.passEnd(block.segments() - 1), 3 * planes - 2));
    damaged = false;
    int good = decodePasses(format, block, samples, count);
    if (good < count) {
      // A bad pass is found only after it has changed the samples.
      samples.clear();
      decodePasses(format, block, samples, good);
    }
    for (int i = 0; regionSetAside && i < samples.length(); i++) {
      if (region[i] != 0) {
        samples.values()[i] = region[i];
      }
    }
    if (!format.reversible()) {
      passes.listIfSparse(samples);
    }
    return damaged ? Outcome.DAMAGED : Outcome.DECODED;
  }

  /** Decodes the first {@code count} passes, and returns how many of them can be trusted. */
  private int decodePasses(BlockFormat format, CodedBlock block, BlockSamples samples, int count) {
    BlockStyle style = format.style();
    passes.reset(format, samples);
    passes.resetContexts();
    regionSetAside = false;
    int topPlane = format.planes() - block.zeroPlanes() - 1;
    int segment = -1;
    int verified = 0;
    for (int pass = 0; pass < count; pass++) {
      int plane = topPlane - (pass + 2) / 3;
      if (!block.tolerance().isNone() && (verified == pass || !isChecked(style, pass))) {
        Tolerance.Progress progress =
            passes.progress(samples.width() * samples.height(), pass % 3 == 0);
        if (block
            .tolerance()
            .isMet(format, plane, progress, bitsLeft(block, style, segment, pass))) {
          break;
        }
      }
      boolean bypass = style.isRaw(pass);
      if (segment < 0 || pass == block.passEnd(segment)) {
        startSegment(block, ++segment, bypass);
      }
      if (pass == 0 || pass % 3 == 1) {
        startPlane(plane, format.regionShift(), samples);
      }
      switch (pass % 3) {
        case 1 -> passes.propagate(bypass);
        case 2 -> passes.refine(bypass);
        default -> passes.cleanUp();
      }
      boolean symbolHolds =
          pass % 3 != 0
              || !style.has(BlockStyle.SEGMENTATION_SYMBOLS)
              || passes.decodeUniform(4) == SEGMENTATION_SYMBOL;
      if (block.isCut()
          && segment == block.segments() - 1
          && (bypass ? raw.overrun() : passes.overrun()) > 0) {
        return pass;
      }
      boolean checksEnd =
          style.has(BlockStyle.PREDICTABLE_TERMINATION) && pass + 1 == style.segmentEnd(pass);
      if (!symbolHolds || (checksEnd && !endsPredictably(bypass))) {
        damaged = true;
        return verified;
      }
      if (checksEnd || (pass % 3 == 0 && style.has(BlockStyle.SEGMENTATION_SYMBOLS))) {
        verified = pass + 1;
      }
      if (style.has(BlockStyle.RESET_CONTEXTS)) {
        passes.resetContexts();
      }
    }
    return count;
  }

  /** Tells whether a check lies ahead, which might yet find the passes before this one bad. */
  private static boolean isChecked(BlockStyle style, int pass) {
    return style.has(BlockStyle.SEGMENTATION_SYMBOLS)
        || (style.has(BlockStyle.PREDICTABLE_TERMINATION)
            && style.segmentEnd(pass) != Integer.MAX_VALUE);
  }

  /** Returns about how many bits a pass and those after it take, given the segment before it. */
  private long bitsLeft(CodedBlock block, BlockStyle style, int segment, int pass) {
    if (segment < 0) {
      return Byte.SIZE * block.fullLength();
    }
    int overrun = style.isRaw(pass - 1) ? raw.overrun() : passes.overrun();
    return Byte.SIZE * (block.fullLength() - block.end(segment)) + Math.max(0, -overrun);
  }

  /**
   * Tells whether a segment with predictable termination (T.800 D.4.2) was used up just as its
   * passes ended. The MQ decoder reads ahead, so it is then 8 to 23 bits past the end. Another byte
   * either way is allowed for encoders that differ.
   */
  private boolean endsPredictably(boolean bypass) {
    return bypass ? Math.abs(raw.overrun()) <= 16 : passes.overrun() >= 0 && passes.overrun() < 32;
  }

  private void startSegment(CodedBlock block, int segment, boolean bypass) {
    if (bypass) {
      raw.start(block.bytes(), block.start(segment), block.end(segment));
    } else {
      passes.startSegment(block.bytes(), block.start(segment), block.end(segment));
    }
  }

  /**
   * Tells the passes which bit of the magnitudes a bit-plane fills. The planes of a region of
   * interest are scaled down as they are decoded (T.800 H.1), so even a large shift needs no wider
   * samples.
   */
  private void startPlane(int plane, int regionShift, BlockSamples samples) {
    if (plane == regionShift - 1) {
      if (region.length == 0) {
        region = new int[BlockSamples.CAPACITY];
      }
      System.arraycopy(samples.values(), 0, region, 0, samples.length());
      regionSetAside = true;
    }
    passes.setPosition(
        (plane >= regionShift ? plane - regionShift : plane) + samples.fractionBits());
  }
}
