package org.jj2k.block.ht;

/**
 * Arithmetic on eight numbers at once, each below 128 and in a byte of a {@code long}: its
 * <em>lane</em>. The top bit of each byte catches a carry or a borrow, and so tells of a
 * comparison.
 */
final class Lanes {
  static final int COUNT = 8;

  /** A number times this is that number in every lane. */
  static final long ONES = 0x0101010101010101L;

  private static final long TOPS = ONES << 7;

  private Lanes() {}

  /** Returns the mask of the first so many lanes. */
  static long first(int count) {
    return count >= COUNT ? -1L : (1L << (Byte.SIZE * count)) - 1;
  }

  /** Returns 1 in each lane that is not 0. */
  static long isSet(long lanes) {
    return (lanes + ~TOPS) >>> 7 & ONES;
  }

  /** Returns 1 in each lane where the first is at least the second. */
  static long atLeast(long first, long second) {
    return ((first | TOPS) - second) >>> 7 & ONES;
  }

  static long max(long first, long second) {
    long difference = (first | TOPS) - second;
    long positive = difference & TOPS;
    return second + (difference & (positive - (positive >>> 7)));
  }
}
