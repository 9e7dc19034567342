package org.jj2k.block.ht;

import org.jj2k.block.StuffedBitWriter;

/** Encodes the MEL bit-stream, whose run-length code {@link MelDecoder} describes. */
final class MelEncoder {
  private final StuffedBitWriter bits = new StuffedBitWriter();
  private int state;

  /** The zeros that are not encoded yet. */
  private int zeros;

  void clear() {
    bits.clear();
    state = 0;
    zeros = 0;
  }

  void addZeros(int count) {
    zeros += count;
  }

  void addOne() {
    while (zeros >> MelDecoder.exponent(state) > 0) {
      encodeRun();
    }
    // The count is below 2^exponent, so the extra bit is the 0 that begins the codeword.
    bits.writeBits(zeros, MelDecoder.exponent(state) + 1);
    zeros = 0;
    state = Math.max(0, state - 1);
  }

  /**
   * Ends the stream, and returns its bytes. The last run may stand for more zeros than are left.
   */
  int finish() {
    while (zeros > 0) {
      encodeRun();
    }
    bits.align();
    return bits.size();
  }

  /** Writes the stream, and returns the index after it. */
  int write(byte[] out, int start) {
    return bits.copyTo(out, start);
  }

  private void encodeRun() {
    bits.writeBits(1, 1);
    zeros -= 1 << MelDecoder.exponent(state);
    state = Math.min(MelDecoder.LAST_STATE, state + 1);
  }
}
