package org.jj2k.block;

/** Turns the bytes of a code-block into coefficients. An instance serves one thread. */
public interface BlockDecoder {
  /** How decoding went. */
  enum Outcome {
    /** Every pass that was there has been decoded. */
    DECODED,
    /**
     * The code-block breaks a rule; the samples hold the passes that are known to be good, if any.
     */
    DAMAGED,
    /** The coefficients need more bits than the samples have room for. */
    TOO_DEEP
  }

  /** Decodes a code-block into samples that have been reset to its size. */
  Outcome decode(BlockFormat format, CodedBlock block, BlockSamples samples);
}
