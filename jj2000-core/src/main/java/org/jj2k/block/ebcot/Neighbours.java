package org.jj2k.block.ebcot;

import java.util.Arrays;

/**
 * The significance and signs around each sample, from which contexts are formed (T.800 D.3).
 *
 * <p>Each column of a stripe has one {@code long} for six samples: the one above the stripe, its
 * own four, and the one below. Their significance is in bits 0, 3, 6, 9, 12 and 15, and their signs
 * are 32 bits higher. The gaps let three columns be merged by two shifts. Shifted down to a
 * sample's row, that gives its <em>pattern</em>:
 *
 * <pre>
 * bit 0  1  2
 *     3  4  5     the sample itself is bit 4
 *     6  7  8
 * </pre>
 */
final class Neighbours {
  /** With the next, a column's two bits for the sample above the stripe, and for the one below. */
  private static final long ROW_ABOVE = 1L << 32 | 1;

  private static final long ROW_BELOW = ROW_ABOVE << 15;

  /** A 1024x4 code-block needs the most, with its border. */
  private final long[] columns = new long[3 * 1025 + 2];

  private int stride;

  /** {@link #ROW_BELOW}, or 0 if the vertically causal style hides the stripe below. */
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

  /** Returns the pattern of a sample, given by its bit in a {@link SignificanceMap} group. */
  long pattern(int firstColumn, int bit) {
    int column = firstColumn + (bit >> 2);
    return (columns[column - 1] | columns[column] << 1 | columns[column + 1] << 2)
        >>> (3 * (bit & 3));
  }

  void setSignificant(int firstColumn, int bit, int negative) {
    int column = firstColumn + (bit >> 2);
    long marks = ((long) negative << 35 | 8) << (3 * (bit & 3));
    columns[column] |= marks;
    // A sample in the top or bottom row is also a neighbour of the next stripe. For the other
    // rows the masks leave nothing, which is quicker than a test.
    columns[column - stride] |= marks << 12 & visibleBelow;
    columns[column + stride] |= marks >>> 12 & ROW_ABOVE;
  }
}
