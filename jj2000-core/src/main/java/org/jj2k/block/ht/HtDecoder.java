package org.jj2k.block.ht;

import org.jj2k.block.BlockDecoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedBlock;
import org.jspecify.annotations.Nullable;

/** Decodes one HT set of a code-block. An invalid block comes out empty. */
public final class HtDecoder implements BlockDecoder {
  private static final int MAX_REFINEMENT = 2046;

  /** A code word of more bits does not fit an {@code int}. */
  private static final int MAX_BOUND = 32;

  /** Up to this many planes, a magnitude with its midpoint stays clear of the sign. */
  private static final int SHALLOW = 29;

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
    int plane = format.planes() - 1 - block.zeroPlanes() - block.firstPass(0) / 3;
    int refinementLength = block.segments() > 1 ? block.end(1) - block.start(1) : 0;
    if (plane < 0 || refinementLength > MAX_REFINEMENT) {
      return Outcome.DAMAGED;
    }
    int passes = refinementLength == 0 || plane == 0 ? 1 : block.passEnd(1) - block.firstPass(0);
    boolean direct = passes == 1 && format.regionShift() == 0 && format.planes() <= SHALLOW;
    int maxBound = format.planes() - plane + 1;
    if (!cleanup.decode(
        block.bytes(),
        block.end(0),
        direct ? plane + 1 : 0,
        Math.min(maxBound, MAX_BOUND),
        samples)) {
      int bound = cleanup.excessiveBound();
      return bound > 0 && bound <= maxBound ? Outcome.TOO_DEEP : Outcome.DAMAGED;
    }
    if (direct) {
      return Outcome.DECODED;
    }
    refinement = refinement == null ? new RefinementDecoder() : refinement;
    if (refinement.finish(format, block, plane, passes, samples)) {
      return Outcome.DECODED;
    }
    return bits > 31 ? Outcome.TOO_DEEP : Outcome.DAMAGED;
  }
}
