package org.jj2k.block;

import java.util.Arrays;

/**
 * Which samples of a code-block are significant, as one {@code long} per group of 16 columns of a
 * stripe.
 *
 * <p>Bit {@code 4 * column + row} stands for a sample, so ascending bits are the scan order of
 * T.800 D.1. A pass finds its samples with a few shifts, and skips 64 idle ones at once. A border
 * of empty groups saves tests at the edges.
 */
public final class SignificanceMap {
  /** The most groups that a block has, with the border: that of a 4x1024 block. */
  public static final int CAPACITY = 2 * 258 + 2;

  private static final long TOP_ROW = 0x1111111111111111L;
  private static final long BOTTOM_ROW = TOP_ROW << 3;
  private static final long[] NEIGHBOURS = new long[64];

  static {
    for (int bit = 0; bit < 64; bit++) {
      long column = (1L << bit) | withinStripe(1L << bit);
      NEIGHBOURS[bit] = column | column << 4 | column >>> 4;
    }
  }

  private final long[] groups = new long[CAPACITY];
  private int stripes;
  private int across;
  private long lastColumns;
  private long lastRows;
  private long visibleBelow;

  /** Makes all samples of a block insignificant. */
  public void reset(int width, int height, boolean verticallyCausal) {
    stripes = (height + 3) >> 2;
    across = (width + 15) >> 4;
    lastColumns = -1L >>> (4 * (-width & 15));
    lastRows = TOP_ROW * (15 >> (-height & 3));
    visibleBelow = verticallyCausal ? 0 : BOTTOM_ROW;
    Arrays.fill(groups, 0, length(), 0);
  }

  /** Returns a sample and its neighbours within the group. */
  public static long around(int bit) {
    return NEIGHBOURS[bit & 63];
  }

  /** Returns a sample's distance from the first of its group, in rows that are a stride apart. */
  public static int offset(int bit, int stride) {
    return (bit & 3) * stride + (bit >> 2);
  }

  /** Returns the number of stripes. */
  public int stripes() {
    return stripes;
  }

  /** Returns the number of groups in a stripe. */
  public int across() {
    return across;
  }

  /** Returns a bound on the indices of the groups. */
  public int length() {
    return index(stripes + 1, 0) + 1;
  }

  /** Returns the index of a group. */
  public int index(int stripe, int group) {
    return (stripe + 1) * (across + 1) + group + 1;
  }

  /** Returns the samples of a group that lie inside the block. */
  public long inside(int stripe, int group) {
    return (stripe == stripes - 1 ? lastRows : -1L) & (group == across - 1 ? lastColumns : -1L);
  }

  /** Returns the significant samples of a group. */
  public long significant(int index) {
    return groups[index];
  }

  /** Makes samples of a group significant. */
  public void add(int index, long samples) {
    groups[index] |= samples;
  }

  /** Makes the samples significant whose values have a bit of a mask. */
  public void addMagnitudes(BlockSamples samples, int mask) {
    int[] values = samples.values();
    for (int y = 0; y < samples.height(); y++) {
      for (int group = 0; group < across; group++) {
        int first = y * samples.stride() + 16 * group;
        long row = 0;
        for (int x = Math.min(16, samples.width() - 16 * group) - 1; x >= 0; x--) {
          int masked = values[first + x] & mask;
          row = row << 4 | (masked | -masked) >>> 31;
        }
        add(index(y >> 2, group), row << (y & 3));
      }
    }
  }

  /** Returns the samples of a group that have a significant one among their eight neighbours. */
  public long neighbourhood(int index) {
    long vertical = aboveOrBelow(index);
    long column = vertical | groups[index];
    long left = aboveOrBelow(index - 1) | groups[index - 1];
    long right = aboveOrBelow(index + 1) | groups[index + 1];
    return vertical | column << 4 | column >>> 4 | left >>> 60 | right << 60;
  }

  private long aboveOrBelow(int index) {
    return withinStripe(groups[index])
        | (groups[index - across - 1] >>> 3 & TOP_ROW)
        | (groups[index + across + 1] << 3 & visibleBelow);
  }

  private static long withinStripe(long samples) {
    return (samples << 1 & ~TOP_ROW) | (samples >>> 1 & ~BOTTOM_ROW);
  }
}
