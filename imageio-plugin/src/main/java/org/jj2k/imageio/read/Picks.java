package org.jj2k.imageio.read;

import java.util.function.IntUnaryOperator;

/**
 * The columns, or the rows, that a read keeps.
 *
 * @param count how many they are
 * @param positions where each lies; they never fall, and may repeat
 */
record Picks(int count, IntUnaryOperator positions) {
  static Picks periodic(int first, int period, int count) {
    return new Picks(count, i -> first + i * period);
  }

  int first() {
    return positions.applyAsInt(0);
  }

  /** Returns how far one of them lies from the first. */
  int offset(int index) {
    return positions.applyAsInt(index) - first();
  }

  /** Returns the length from the first to the last, with both. */
  int span() {
    return offset(count - 1) + 1;
  }

  /** Tells whether there are as many as their span has, so that they can be taken as they lie. */
  boolean fillsSpan() {
    return span() == count;
  }

  /**
   * Returns the places on a reduced grid, between two bounds, that are nearest to the middle of the
   * period that each of these stands for.
   */
  Picks reduced(int levels, int period, int least, int greatest) {
    return new Picks(
        count,
        i -> {
          long twiceMiddle = 2L * positions.applyAsInt(i) + period - 1;
          long nearest = (twiceMiddle + (1L << levels)) >> (levels + 1);
          return (int) Math.max(least, Math.min(greatest, nearest));
        });
  }

  /** Takes these as places in a side of {@code from} pixels, and returns those in another side. */
  Picks scaled(int from, int start, int length) {
    return new Picks(count, i -> start + (int) ((positions.applyAsInt(i) + 0.5) * length / from));
  }
}
