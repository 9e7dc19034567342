package org.jj2k.block.ht;

import org.jj2k.block.StuffedBitWriter;

/** Encodes the MEL bit-stream, whose run-length code {@link MelDecoder} describes. */
final class MelEncoder {
  private final StuffedBitWriter bits = new StuffedBitWriter();
  private int state;
  private int zeros;

  void clear() {
    bits.clear();
    state = 0;
    zeros = 0;
  }

  void encode(boolean one) {
    int exponent = MelDecoder.exponent(state);
    if (one) {
      // The count is below 2^exponent, so the extra bit is the 0 that begins the codeword.
      bits.writeBits(zeros, exponent + 1);
      zeros = 0;
      state = Math.max(0, state - 1);
    } else if (++zeros == 1 << exponent) {
      bits.writeBits(1, 1);
      zeros = 0;
      state = Math.min(MelDecoder.LAST_STATE, state + 1);
    }
  }

  /** Returns a bound on the bytes that {@link #write} gives. */
  int bound() {
    return bits.size() + 2;
  }

  /** Ends the stream and writes it; returns its end. */
  int write(byte[] out, int start) {
    if (zeros > 0) {
      bits.writeBits(1, 1);
    }
    bits.align();
    return bits.copyTo(out, start);
  }
}
