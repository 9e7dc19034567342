package org.jj2k.block.ht;

/**
 * Decodes the MEL bit-stream (T.814 7.3.3), an adaptive run-length code for binary symbols. A
 * symbol mostly tells whether a quad with no significant neighbour has any significant sample.
 *
 * <p>Each state has an exponent e. A 1 bit stands for 2^e zeros, and raises the state. A 0 bit is
 * followed by a number of e bits, stands for that many zeros and then a one, and lowers the state.
 */
final class MelDecoder {
  static final int LAST_STATE = 12;

  /** MEL_E: the exponent of each state, as one hexadecimal digit each, state 0 being the lowest. */
  private static final long EXPONENTS = 0x5433222111000L;

  private byte[] bytes = {};
  private int position;
  private int end;
  private int current;
  private int bitsLeft;
  private boolean afterFf;

  /** MEL_k. */
  private int state;

  /**
   * What is left of the last codeword: twice its zeros (MEL_run), plus 1 if a one ends it
   * (MEL_one).
   */
  private int run;

  static int exponent(int state) {
    return (int) (EXPONENTS >>> (4 * state)) & 15;
  }

  /** Starts on the suffix of a cleanup segment. The twelve bits of Scup at its end read as ones. */
  void start(byte[] data, int from, int to) {
    bytes = data;
    position = from;
    end = to;
    current = 0;
    bitsLeft = 0;
    afterFf = false;
    state = 0;
    run = 0;
  }

  int decode() {
    if (run == 0) {
      readRun();
    }
    int symbol = run == 1 ? 1 : 0;
    run -= 2 - symbol;
    return symbol;
  }

  /**
   * Takes so many symbols if they are all zeros, as far as the codewords up to the next one tell.
   */
  boolean skipZeros(int count) {
    // A run that no one ends can be joined with the next.
    while (run < 2 * count && (run & 1) == 0) {
      int zeros = run;
      readRun();
      run += zeros;
    }
    if (run < 2 * count) {
      return false;
    }
    run -= 2 * count;
    return true;
  }

  private void readRun() {
    int exponent = exponent(state);
    if (readBits(1) == 1) {
      run = 2 << exponent;
      state = Math.min(LAST_STATE, state + 1);
    } else {
      run = 2 * readBits(exponent) + 1;
      state = Math.max(0, state - 1);
    }
  }

  private int readBits(int count) {
    if (bitsLeft < count) {
      int next = position < end - 1 ? bytes[position] & 0xFF : 0xFF;
      next |= position == end - 2 ? 15 : 0;
      int width = afterFf ? 7 : 8;
      current = current << width | (next & ((1 << width) - 1));
      afterFf = next == 0xFF;
      bitsLeft += width;
      position++;
    }
    bitsLeft -= count;
    return current >>> bitsLeft & ((1 << count) - 1);
  }
}
