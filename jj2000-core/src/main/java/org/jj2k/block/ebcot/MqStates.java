package org.jj2k.block.ebcot;

import java.util.Arrays;

/**
 * The probability states of the MQ coder (T.800 Table C.2), packed for coders without branches.
 *
 * <p>A context's state is one {@code long}. From bit {@link #POINT} up it holds Qe, the estimated
 * probability of the less probable symbol (LPS). Bit 0 is the value of the more probable symbol
 * (MPS), and the bits above it are the state's index in the table.
 */
final class MqStates {
  /** The position of the lowest bit of Qe and of the 16-bit interval register. */
  static final int POINT = 47;

  static final long QE = 0xFFFFL << POINT;

  /**
   * Four numbers per state: Qe, the next state after an MPS (NMPS) and after an LPS (NLPS), and
   * whether an LPS makes the other symbol the more probable (SWITCH).
   */
  private static final int[] TABLE = {
    0x5601, 1, 1, 1, 0x3401, 2, 6, 0, 0x1801, 3, 9, 0, 0x0AC1, 4, 12, 0, //
    0x0521, 5, 29, 0, 0x0221, 38, 33, 0, 0x5601, 7, 6, 1, 0x5401, 8, 14, 0, //
    0x4801, 9, 14, 0, 0x3801, 10, 14, 0, 0x3001, 11, 17, 0, 0x2401, 12, 18, 0, //
    0x1C01, 13, 20, 0, 0x1601, 29, 21, 0, 0x5601, 15, 14, 1, 0x5401, 16, 14, 0, //
    0x5101, 17, 15, 0, 0x4801, 18, 16, 0, 0x3801, 19, 17, 0, 0x3401, 20, 18, 0, //
    0x3001, 21, 19, 0, 0x2801, 22, 19, 0, 0x2401, 23, 20, 0, 0x2201, 24, 21, 0, //
    0x1C01, 25, 22, 0, 0x1801, 26, 23, 0, 0x1601, 27, 24, 0, 0x1401, 28, 25, 0, //
    0x1201, 29, 26, 0, 0x1101, 30, 27, 0, 0x0AC1, 31, 28, 0, 0x09C1, 32, 29, 0, //
    0x08A1, 33, 30, 0, 0x0521, 34, 31, 0, 0x0441, 35, 32, 0, 0x02A1, 36, 33, 0, //
    0x0221, 37, 34, 0, 0x0141, 38, 35, 0, 0x0111, 39, 36, 0, 0x0085, 40, 37, 0, //
    0x0049, 41, 38, 0, 0x0025, 42, 39, 0, 0x0015, 43, 40, 0, 0x0009, 44, 41, 0, //
    0x0005, 45, 42, 0, 0x0001, 45, 43, 0, 0x5601, 46, 46, 0,
  };

  /** Per state: itself, its successor after an MPS that renormalises, and that after an LPS. */
  private static final long[] SUCCESSORS = new long[512];

  static {
    for (int number = 0; number < TABLE.length / 4; number++) {
      for (int symbol = 0; symbol < 2; symbol++) {
        int at = 4 * (2 * number + symbol);
        SUCCESSORS[at] = state(number, symbol);
        SUCCESSORS[at + 1] = state(TABLE[4 * number + 1], symbol);
        SUCCESSORS[at + 2] = state(TABLE[4 * number + 2], symbol ^ TABLE[4 * number + 3]);
      }
    }
  }

  private MqStates() {}

  /** Puts all contexts in their initial states (T.800 Table D.7). */
  static void reset(long[] contexts) {
    Arrays.fill(contexts, state(0, 0));
    contexts[Contexts.NO_NEIGHBOURS] = state(4, 0);
    contexts[Contexts.RUN] = state(3, 0);
    contexts[Contexts.UNIFORM] = state(46, 0);
  }

  /**
   * Returns the state that follows.
   *
   * @param event 0 for no renormalisation, 1 for one after an MPS, 2 for an LPS
   */
  static long successor(long state, int event) {
    return SUCCESSORS[(4 * (int) state + event) & 511];
  }

  private static long state(int number, int moreProbable) {
    return (long) TABLE[4 * number] << POINT | (2L * number + moreProbable);
  }
}
