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

  /** How many symbols {@link #peek} gives. A codeword has no more, so both fit a {@code long}. */
  static final int AHEAD = 32;

  /** MEL_E: the exponent of each state, as one hexadecimal digit each, state 0 being the lowest. */
  private static final long EXPONENTS = 0x5433222111000L;

  private byte[] bytes = {};
  private int position;
  private int end;
  private long current;
  private int bitsLeft;
  private boolean afterFf;

  /** MEL_k. */
  private int state;

  /** The symbols that have been decoded ahead, the next being the lowest bit, and their number. */
  private long symbols;

  private int count;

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
    symbols = 0;
    count = 0;
  }

  int decode() {
    int symbol = (int) peek() & 1;
    skip(1);
    return symbol;
  }

  /**
   * Returns the next {@link #AHEAD} symbols, the first in the lowest bit, with a 1 above them. That
   * tells a caller who shifts them out how many it has used.
   */
  long peek() {
    while (count < AHEAD) {
      readCodeword();
    }
    return (symbols & (1L << AHEAD) - 1) | 1L << AHEAD;
  }

  /** Takes the symbols that have been shifted out of what {@link #peek} gave. */
  void keep(long rest) {
    skip(Long.numberOfLeadingZeros(rest) - (Long.SIZE - 1 - AHEAD));
  }

  private void skip(int used) {
    symbols >>>= used;
    count -= used;
  }

  /** Has no branch on the codeword's kind, which a processor could not predict. */
  private void readCodeword() {
    if (bitsLeft < 6) {
      refill();
    }
    int exponent = exponent(state);
    int full = (int) (current >>> (bitsLeft - 1)) & 1;
    bitsLeft -= 1 + (exponent & (full - 1));
    count += 1 + ((1 << exponent) - 1 & ((int) (current >>> bitsLeft) | -full));
    symbols |= (long) (1 - full) << (count - 1);
    state = Math.max(0, Math.min(LAST_STATE, state + 2 * full - 1));
  }

  private void refill() {
    while (bitsLeft <= Long.SIZE - 8) {
      int next = position < end - 1 ? bytes[position] & 0xFF : 0xFF;
      next |= position == end - 2 ? 15 : 0;
      int width = afterFf ? 7 : 8;
      current = current << width | (next & ((1 << width) - 1));
      afterFf = next == 0xFF;
      bitsLeft += width;
      position++;
    }
  }
}
