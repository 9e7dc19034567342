package org.jj2k.block;

import java.util.Arrays;

/**
 * Which samples of a code-block are significant, as one {@code long} per <em>group</em>: 16 columns
 * of a stripe, which is four rows high.
 *
 * <p>Bit {@code 4 * column + row} stands for a sample, so ascending bits are the scan order of
 * T.800 D.1. A pass finds its samples with a few shifts, and skips 64 idle ones at once. A border
 * of empty groups saves tests at the edges.
 */
public final class SignificanceMap {
  /** The most groups that a code-block has, with the border: that of a 4x1024 code-block. */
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

  /** The samples that exist in the last group of a stripe, and in a group of the last stripe. */
  private long lastColumns;

  private long lastRows;

  /** The samples that see the stripe below: the bottom row, or none if vertically causal. */
  private long visibleBelow;

  /** Makes all samples of a code-block insignificant. */
  public void reset(int width, int height, boolean verticallyCausal) {
    stripes = (height + 3) >> 2;
    across = (width + 15) >> 4;
    lastColumns = -1L >>> (4 * (-width & 15));
    lastRows = TOP_ROW * (15 >> (-height & 3));
    visibleBelow = verticallyCausal ? 0 : BOTTOM_ROW;
    Arrays.fill(groups, 0, length(), 0);
  }

  /** Returns the mask of a sample and those of its eight neighbours that are in its group. */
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

  /** Returns the samples of a group that lie inside the code-block. */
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

  /**
   * Makes every sample significant whose value has any of the bits of {@code mask} set. Most have
   * none, and are skipped four at a time.
   */
  public void addMagnitudes(BlockSamples samples, int mask) {
    int[] values = samples.values();
    int stride = samples.stride();
    for (int y = 0; y < samples.height(); y += 2) {
      int first = index(y >> 2, 0);
      for (int x = 0, at = y * stride; x < stride; x += 2, at += 2) {
        int below = at + stride;
        if (((values[at] | values[at + 1] | values[below] | values[below + 1]) & mask) != 0) {
          long left = isSet(values[at] & mask) | isSet(values[below] & mask) << 1;
          long right = isSet(values[at + 1] & mask) | isSet(values[below + 1] & mask) << 1;
          groups[first + (x >> 4)] |= (left | right << 4) << (4 * x + (y & 3));
        }
      }
    }
  }

  private static int isSet(int value) {
    return (value | -value) >>> 31;
  }

  /** Lists the significant samples in {@link BlockSamples#places}, if they are few. */
  public void listIfSparse(BlockSamples samples) {
    int count = 0;
    for (int index = index(0, 0); index < index(stripes, 0); index++) {
      count += Long.bitCount(groups[index]);
    }
    if (!samples.isSparse(count)) {
      return;
    }
    int[] places = samples.places();
    int at = 0;
    for (int stripe = 0; stripe < stripes; stripe++) {
      for (int group = 0; group < across; group++) {
        for (long rest = groups[index(stripe, group)]; rest != 0; rest &= rest - 1) {
          places[at++] =
              ((4 * stripe) << 16) + 16 * group + offset(Long.numberOfTrailingZeros(rest), 1 << 16);
        }
      }
    }
    samples.setListed(count);
  }

  /** Returns the samples of a group that have a significant one among their eight neighbours. */
  public long neighbourhood(int index) {
    long vertical = aboveOrBelow(index);
    long column = vertical | groups[index];
    long left = aboveOrBelow(index - 1) | groups[index - 1];
    long right = aboveOrBelow(index + 1) | groups[index + 1];
    return vertical | column << 4 | column >>> 4 | left >>> 60 | right << 60;
  }

  /** Returns the samples of a group that have a significant one directly above or below. */
  private long aboveOrBelow(int index) {
    return withinStripe(groups[index])
        | (groups[index - across - 1] >>> 3 & TOP_ROW)
        | (groups[index + across + 1] << 3 & visibleBelow);
  }

  private static long withinStripe(long samples) {
    return (samples << 1 & ~TOP_ROW) | (samples >>> 1 & ~BOTTOM_ROW);
  }
}
