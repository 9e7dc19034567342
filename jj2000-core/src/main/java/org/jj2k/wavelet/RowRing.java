package org.jj2k.wavelet;

/**
 * The last few rows of a resolution level, in a ring: each new row takes the array of the oldest.
 */
final class RowRing<R> {
  /** Enough for the six rows that the 9/7 steps span; a power of two. */
  private static final int MOST = 8;

  private final R[] rows;
  private final int width;

  RowRing(RowPool<R> pool, int height, int width) {
    this.rows = pool.take(Integer.highestOneBit(2 * Math.min(MOST, height) - 1), width);
    this.width = width;
  }

  int size() {
    return rows.length;
  }

  R get(int y) {
    return rows[y & (rows.length - 1)];
  }

  /**
   * Returns the number of the row above. The first row has none, and gets the row below as its
   * mirror image (T.800 F.3.7).
   */
  static int above(int y, int first) {
    return y > first ? y - 1 : y + 1;
  }

  static int below(int y, int last) {
    return y < last ? y + 1 : y - 1;
  }

  void release(RowPool<R> pool) {
    pool.give(rows, width);
  }
}
