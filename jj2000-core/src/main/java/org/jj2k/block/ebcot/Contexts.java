package org.jj2k.block.ebcot;

import org.jj2k.wavelet.Orientation;

/**
 * The 19 contexts of T.800 D.3, looked up by a {@link Neighbours} pattern. A context is a class of
 * decisions that the MQ coder expects to have one probability: 0 to 8 are for significance, 9 to 13
 * for signs, 14 to 16 for refinement, 17 for runs, and 18 is the uniform one.
 */
final class Contexts {
  static final int NO_NEIGHBOURS = 0;
  static final int FIRST_SIGN = 9;
  static final int FIRST_REFINEMENT = 14;
  static final int RUN = 17;
  static final int UNIFORM = 18;
  static final int COUNT = 19;

  private static final int PATTERNS = 512;

  /** Table D.1 by pattern, three times: for LL and LH, for HL, and for HH. */
  private static final byte[] SIGNIFICANCE = new byte[4 * PATTERNS];

  /** Tables D.2 and D.3, by two bits each for the neighbours above, left, right and below. */
  private static final byte[] SIGN = new byte[256];

  static {
    for (int pattern = 0; pattern < PATTERNS; pattern++) {
      int horizontal = Integer.bitCount(pattern & 0b000_101_000);
      int vertical = Integer.bitCount(pattern & 0b010_000_010);
      int diagonal = Integer.bitCount(pattern & 0b101_000_101);
      SIGNIFICANCE[pattern] = (byte) alongEdges(horizontal, vertical, diagonal);
      SIGNIFICANCE[PATTERNS + pattern] = (byte) alongEdges(vertical, horizontal, diagonal);
      SIGNIFICANCE[2 * PATTERNS + pattern] = (byte) alongDiagonals(horizontal + vertical, diagonal);
    }
    for (int pairs = 0; pairs < SIGN.length; pairs++) {
      int horizontal = Integer.signum(signOf(pairs >> 2) + signOf(pairs >> 4));
      int vertical = Integer.signum(signOf(pairs) + signOf(pairs >> 6));
      // Table D.3 gives opposite contributions the same context, and the opposite XORbit.
      int rank = 3 * horizontal + vertical;
      SIGN[pairs] = (byte) ((FIRST_SIGN + Math.abs(rank)) << 1 | rank >>> 31);
    }
  }

  private Contexts() {}

  /** Returns the table that {@link #significance} needs for a sub-band. */
  static int tableFor(Orientation orientation) {
    return switch (orientation) {
      case LL, LH -> 0;
      case HL -> PATTERNS;
      case HH -> 2 * PATTERNS;
    };
  }

  /** Returns the context in which a sample's significance is coded (Table D.1). */
  static int significance(int table, long pattern) {
    return SIGNIFICANCE[(table | ((int) pattern & (PATTERNS - 1))) & (4 * PATTERNS - 1)];
  }

  /** Returns twice the context of a sign, plus the XORbit that turns the decision into the sign. */
  static int sign(long pattern) {
    return SIGN[((int) pattern & 0xAA) | ((int) (pattern >>> 33) & 0x55)];
  }

  /**
   * Returns the context of a refinement bit (Table D.4).
   *
   * @param firstWithNeighbours the samples of the group that are refined for the first time and
   *     have a significant neighbour
   * @param refinedBefore the samples of the group that were refined in an earlier bit-plane
   * @param bit the sample
   */
  static int refinement(long firstWithNeighbours, long refinedBefore, int bit) {
    return FIRST_REFINEMENT
        + (int) (firstWithNeighbours >>> bit & 1)
        + 2 * (int) (refinedBefore >>> bit & 1);
  }

  /** Returns 0, 1 or -1 for a neighbour, whose bit 1 means significant and bit 0 negative. */
  private static int signOf(int pair) {
    return (pair & 2) == 0 ? 0 : 1 - 2 * (pair & 1);
  }

  /** Table D.1 for LL and LH, and for HL with the first two counts exchanged. */
  private static int alongEdges(int along, int across, int diagonal) {
    if (along == 2) {
      return 8;
    }
    if (along == 1) {
      return across > 0 ? 7 : 5 + Math.min(diagonal, 1);
    }
    return across > 0 ? 2 + across : Math.min(diagonal, 2);
  }

  /** Table D.1 for HH. */
  private static int alongDiagonals(int straight, int diagonal) {
    if (diagonal >= 3) {
      return 8;
    }
    return diagonal == 2 ? 6 + Math.min(straight, 1) : 3 * diagonal + Math.min(straight, 2);
  }
}
