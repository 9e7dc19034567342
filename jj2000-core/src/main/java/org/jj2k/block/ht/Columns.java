package org.jj2k.block.ht;

/**
 * Reads the two samples of a column of a quad from MagSgn at once (T.814 7.3.8), if U_q is at most
 * {@link MagSgnDecoder#MAX_NARROW_BOUND}. The result has v of the top sample in its lowest bits and
 * v of the bottom one from bit 17 on, or 0 for an insignificant one. Bits 15 and 16 tell which are
 * significant.
 *
 * <p>A column's <em>layout</em> follows from U_q and the kinds of its samples. It is the index of a
 * few numbers, since looking those up takes half the instructions of working them out.
 */
final class Columns {
  static final int TOP_FLAG = 15;
  static final int BOTTOM_FLAG = 16;
  static final int BOTTOM_SHIFT = 17;

  /** The bits of one v. */
  static final int VALUE = (1 << MagSgnDecoder.MAX_NARROW_BOUND) - 1;

  /** The distance between a layout's numbers, which is the number of layouts. */
  private static final int COUNT = 256;

  // The masks of both samples' bits in the result, and the power of two that moves the bottom
  // one's there. On JDK 17 a multiplication takes fewer instructions than a shift.
  private static final int TOP_MASK = 0;
  private static final int BOTTOM_MASK = COUNT;
  private static final int BOTTOM_FACTOR = 2 * COUNT;

  /** The bits that the kinds imply. */
  private static final int KNOWN = 3 * COUNT;

  /** The sum of both samples' m. */
  private static final int LENGTH = 4 * COUNT;

  private static final int[] LAYOUTS = new int[5 * COUNT];

  static {
    for (int bound = 1; bound <= MagSgnDecoder.MAX_NARROW_BOUND; bound++) {
      for (int kinds = 0; kinds < 16; kinds++) {
        int layout = left(bound, kinds << CodeTables.KINDS_SHIFT);
        int top = CodeTables.magSgnLength(kinds & 3, bound);
        int bottom = CodeTables.magSgnLength(kinds >> 2, bound);
        LAYOUTS[layout + TOP_MASK] = (1 << top) - 1;
        LAYOUTS[layout + BOTTOM_MASK] = ((1 << bottom) - 1) << BOTTOM_SHIFT;
        LAYOUTS[layout + BOTTOM_FACTOR] = 1 << (BOTTOM_SHIFT - top);
        long topBits = topBit(kinds & 3, bound) | topBit(kinds >> 2, bound) << BOTTOM_SHIFT;
        int flags =
            Integer.signum(kinds & 3) << TOP_FLAG | Integer.signum(kinds >> 2) << BOTTOM_FLAG;
        LAYOUTS[layout + KNOWN] = (int) topBits | flags;
        LAYOUTS[layout + LENGTH] = top + bottom;
      }
    }
  }

  private Columns() {}

  /** Returns the layout of a quad's left column. The masks spare all checks of the index. */
  static int left(int bound, int quad) {
    return (bound | (quad >> (CodeTables.KINDS_SHIFT - 4) & 0xF0)) & (COUNT - 1);
  }

  /** Returns the layout of a quad's right column. */
  static int right(int bound, int quad) {
    return (bound | (quad >> CodeTables.KINDS_SHIFT & 0xF0)) & (COUNT - 1);
  }

  /** Returns the samples of a column from the next bits of MagSgn. */
  static int read(int layout, int bits) {
    return (bits & LAYOUTS[layout + TOP_MASK])
        | (bits * LAYOUTS[layout + BOTTOM_FACTOR] & LAYOUTS[layout + BOTTOM_MASK])
        | LAYOUTS[layout + KNOWN];
  }

  /** Returns how many bits of MagSgn a column has. */
  static int length(int layout) {
    return LAYOUTS[layout + LENGTH];
  }

  /** Returns the top bit of v if a sample's kind tells that it is set, and otherwise 0. */
  static long topBit(int kind, int bound) {
    return (long) (kind & kind >> 1) << (bound - 1);
  }
}
