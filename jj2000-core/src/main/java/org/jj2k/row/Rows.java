package org.jj2k.row;

import org.jj2k.image.ComponentFormat;

/**
 * Arithmetic on rows of samples. Where arrays share one index and there is no branch, HotSpot turns
 * the loop into vector instructions.
 */
public final class Rows {
  /** Whether this is Java 8 ("1.8") or Android ("0.9"), which vectorise only the simplest loops. */
  public static final boolean FEW_VECTORS =
      System.getProperty("java.specification.version", "").contains(".");

  /**
   * The greatest depth for the quick clamping here and the quick rounding in {@link FloatRounder}.
   * Both need spare high bits, also for lossy samples that overshoot their range.
   */
  static final int ROOMY_DEPTH = 20;

  private Rows() {}

  /** Returns {@code row} if it holds {@code length} samples, or else a new one that does. */
  public static int[] atLeast(int[] row, int length) {
    return row.length >= length ? row : new int[length];
  }

  /** Returns {@code row} if it holds {@code length} samples, or else a new one that does. */
  public static float[] atLeast(float[] row, int length) {
    return row.length >= length ? row : new float[length];
  }

  /** Clamps samples that are centred on zero to a depth, then adds {@code shift}. */
  public static void clamp(int[] from, int[] to, int count, int depth, int shift) {
    int least = -1 << (depth - 1);
    int greatest = ~least;
    if (depth > ROOMY_DEPTH) {
      for (int i = 0; i < count; i++) {
        to[i] = Math.max(least, Math.min(greatest, from[i])) + shift;
      }
      return;
    }
    // JDK 17 vectorises shifts and masks, but not min and max.
    int range = greatest - least;
    int top = greatest + shift;
    for (int i = 0; i < count; i++) {
      int aboveLeast = from[i] - least;
      int aboveGreatest = (aboveLeast & ~(aboveLeast >> 31)) - range;
      to[i] = (aboveGreatest & (aboveGreatest >> 31)) + top;
    }
  }

  /** Centres true values on zero, and tells whether they were all in the range of their format. */
  public static boolean centre(int[] row, int count, ComponentFormat format) {
    if (format.floating()) {
      // A half may come with or without its sign in the bits above it.
      int spare = Integer.SIZE - format.depth();
      for (int i = 0; i < count; i++) {
        row[i] = FloatBits.flip(row[i] << spare >> spare, format.depth());
      }
      return true;
    }
    // Counted from the least value, the samples have no bit above their depth.
    add(row, count, -format.minValue());
    int bits = or(row, count);
    add(row, count, format.minValue() - format.levelShift());
    return Integer.toUnsignedLong(bits) >> format.depth() == 0;
  }

  /** Adds a number to every sample. */
  public static void add(int[] row, int count, int addend) {
    if (addend != 0) {
      for (int i = 0; i < count; i++) {
        row[i] += addend;
      }
    }
  }

  /** Takes four at a time, since HotSpot's vectors for a plain loop are twice as slow. */
  private static int or(int[] row, int count) {
    int bits = 0;
    for (int i = 0; i < count - 3; i += 4) {
      bits |= (row[i] | row[i + 1]) | (row[i + 2] | row[i + 3]);
    }
    for (int i = count & ~3; i < count; i++) {
      bits |= row[i];
    }
    return bits;
  }

  /** Returns the {@code int} nearest to a sample. */
  public static int narrow(long sample) {
    return (int) sample == sample
        ? (int) sample
        : sample < 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE;
  }

  /** Returns how many bytes hold a sample of a depth: 1, 2 or 4. */
  public static int bytesPerSample(int depth) {
    return depth <= 8 ? 1 : depth <= 16 ? 2 : 4;
  }

  /** Converts integers to floats. */
  public static void toFloats(int[] from, int fromIndex, float[] to, int toIndex, int count) {
    for (int i = 0; i < count; i++) {
      to[toIndex + i] = from[fromIndex + i];
    }
  }
}
