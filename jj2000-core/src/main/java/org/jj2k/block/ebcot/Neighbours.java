package org.jj2k.block.ebcot;

import java.util.Arrays;

/**
 * The significance and signs around each sample, from which contexts are formed.
 *
 * <p>Each column of a stripe has one {@code long} for its four rows and the row above and below,
 * three bits apart: significance in the low half, signs in the high half. Three columns shifted
 * together give a <em>pattern</em>, with the 3x3 neighbourhood in raster order in bits 0 to 8, and
 * its signs 32 bits higher.
 */
final class Neighbours {
  private static final long ROW_ABOVE = 1L << 32 | 1;
  private static final long ROW_BELOW = ROW_ABOVE << 15;

  /** A 1024x4 block needs the most, with its border. */
  private final long[] columns = new long[3 * 1025 + 2];

  private int stride;
  private long visibleBelow;

  void reset(int width, int height, boolean verticallyCausal) {
    stride = width + 1;
    visibleBelow = verticallyCausal ? 0 : ROW_BELOW;
    Arrays.fill(columns, 0, firstColumn((height + 3) / 4 + 1, 0), 0);
  }

  /** Returns the index of the first column of a group. */
  int firstColumn(int stripe, int group) {
    return (stripe + 1) * stride + 16 * group + 1;
  }

  long pattern(int firstColumn, int bit) {
    int column = firstColumn + (bit >> 2);
    return (columns[column - 1] | columns[column] << 1 | columns[column + 1] << 2)
        >>> (3 * (bit & 3));
  }

  void setSignificant(int firstColumn, int bit, int negative) {
    int column = firstColumn + (bit >> 2);
    long marks = ((long) negative << 35 | 8) << (3 * (bit & 3));
    columns[column] |= marks;
    // Only the top and bottom rows leave a mark, but a test for them would be mispredicted.
    columns[column - stride] |= marks << 12 & visibleBelow;
    columns[column + stride] |= marks >>> 12 & ROW_ABOVE;
  }
}
