package org.jj2k.block.ht;

import org.jj2k.block.BlockDecoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedBlock;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one HT set of a code-block: a cleanup pass, and perhaps SigProp and MagRef for the
 * bit-plane below it (T.814 clause 7). An invalid code-block comes out as zeros.
 */
public final class HtDecoder implements BlockDecoder {
  private static final int MAX_LREF = 2046;

  /** The greatest exponent bound U_q whose MagSgn values fit an {@code int}. */
  private static final int MAX_BOUND = 32;

  /** What a wide code-block has room for besides, since its MagSgn values must fit one load. */
  private static final int WIDER = 24;

  /** Up to this many planes, a magnitude with its midpoint stays clear of the sign. */
  private static final int MAX_DIRECT_PLANES = 29;

  private final CleanupDecoder cleanup = new CleanupDecoder();
  private @Nullable RefinementDecoder refinement;

  @Override
  public Outcome decode(BlockFormat format, CodedBlock block, BlockSamples samples) {
    Outcome outcome = decodeSet(format, block, samples);
    if (outcome != Outcome.DECODED) {
      samples.clear();
    }
    return outcome;
  }

  private Outcome decodeSet(BlockFormat format, CodedBlock block, BlockSamples samples) {
    int bits = format.magnitudeBits() + 1;
    samples.makeRoomFor(format.reversible() ? Math.min(bits, 31) : bits);
    // The cleanup pass's bit-plane: each earlier set, even of placeholder passes, lowers it by
    // one.
    int plane = format.planes() - 1 - block.zeroPlanes() - block.firstPass(0) / 3;
    int lref = block.segments() > 1 ? block.end(1) - block.start(1) : 0;
    if (plane < 0 || lref > MAX_LREF) {
      return Outcome.DAMAGED;
    }
    int passes = lref == 0 || plane == 0 ? 1 : block.passEnd(1) - block.firstPass(0);
    // In the usual case the cleanup pass can put magnitudes straight into their final place.
    int wider = samples.isWide() ? WIDER : 0;
    boolean direct =
        passes == 1 && format.regionShift() == 0 && format.planes() <= MAX_DIRECT_PLANES + wider;
    int maxBound = format.planes() - plane + 1;
    if (!cleanup.decode(
        block.bytes(),
        block.end(0),
        direct ? plane + 1 : 0,
        Math.min(maxBound, MAX_BOUND + wider),
        samples)) {
      int bound = cleanup.refusedBound();
      return bound > 0 && bound <= maxBound ? Outcome.TOO_DEEP : Outcome.DAMAGED;
    }
    if (direct) {
      return Outcome.DECODED;
    }
    refinement = refinement == null ? new RefinementDecoder() : refinement;
    if (refinement.finish(format, block, plane, passes, samples)) {
      return Outcome.DECODED;
    }
    return bits > 31 + wider ? Outcome.TOO_DEEP : Outcome.DAMAGED;
  }
}
