package org.jj2k.row;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Rounds rows of floats to integers, for one thread.
 *
 * <p>JDK 17 vectorises no conversion from float to int, not even of the raw bits. But adding a
 * large constant leaves the rounded value in a float's low bits, and two views of one buffer then
 * turn a whole row of them into integers by copying. The constant is 1.5 times 2^23, at which size
 * a float has no fraction bits left.
 */
public final class FloatRounder {
  private static final float ROUNDER = 1.5f * (1 << 23);
  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
  private static final float UNDER_HALF = Math.nextDown(0.5f);

  /** Samples go through the buffer so many at a time, which keeps it in the first-level cache. */
  private static final int CHUNK = 1024;

  private @Nullable FloatBuffer asFloats;
  private @Nullable IntBuffer asIntegers;
  private float[] sums = {};

  public void round(float[] from, int[] to, int count, int depth) {
    round(from, 0, from, 0, from, to, count, depth);
  }

  /** Rounds {@code base + weight * other + secondWeight * second}, whose results have a depth. */
  public void round(
      float[] base,
      float weight,
      float[] other,
      float secondWeight,
      float[] second,
      int[] to,
      int count,
      int depth) {
    boolean roomy = depth <= Rows.ROOMY_DEPTH;
    sums = Rows.atLeast(sums, count);
    mix(base, weight, other, secondWeight, second, roomy ? ROUNDER : 0, sums, count);
    if (roomy) {
      copyBits(sums, to, count);
      subtractRounder(to, count);
    } else {
      for (int i = 0; i < count; i++) {
        to[i] = (int) Math.rint(sums[i]);
      }
    }
  }

  /**
   * Multiplies a row in place, and rounds it towards zero. A product that is within its last bit of
   * a whole number may go either way.
   *
   * @param bits the bit length of the greatest magnitude, as {@link #truncate(float, float)} gives
   *     it
   */
  public void truncate(float[] row, float factor, int[] to, int count, int bits) {
    if (bits > Rows.ROOMY_DEPTH) {
      for (int i = 0; i < count; i++) {
        to[i] = (int) truncate(row[i], factor);
      }
      return;
    }
    truncateInPlace(row, factor / 2, count);
    copyBits(row, to, count);
    subtractRounder(to, count);
  }

  /** Returns what the same makes of one value. */
  public static long truncate(float value, float factor) {
    return Math.abs(value * factor) < 2 << Rows.ROOMY_DEPTH
        ? Float.floatToRawIntBits(truncated(value * (factor / 2))) - (long) ROUNDER_BITS
        : (long) (value * factor);
  }

  private static void truncateInPlace(float[] row, float halfFactor, int count) {
    for (int i = 0; i < count; i++) {
      row[i] = truncated(row[i] * halfFactor);
    }
  }

  /**
   * Returns the rounder plus twice a number, without its fraction. The positive part and the
   * negative part are each rounded down, by rounding them less a half; one of them is zero.
   */
  private static float truncated(float half) {
    float less = Math.abs(half) - UNDER_HALF;
    return (less + half + ROUNDER) - (less - half + ROUNDER) + ROUNDER;
  }

  private static void mix(
      float[] base,
      float weight,
      float[] other,
      float secondWeight,
      float[] second,
      float constant,
      float[] to,
      int count) {
    for (int i = 0; i < count; i++) {
      to[i] = base[i] + weight * other[i] + secondWeight * second[i] + constant;
    }
  }

  private void copyBits(float[] from, int[] to, int count) {
    if (asFloats == null || asIntegers == null) {
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * CHUNK).order(ByteOrder.nativeOrder());
      asFloats = bytes.asFloatBuffer();
      asIntegers = bytes.asIntBuffer();
    }
    for (int at = 0; at < count; at += CHUNK) {
      int length = Math.min(CHUNK, count - at);
      asFloats.put(0, from, at, length);
      asIntegers.get(0, to, at, length);
    }
  }

  private static void subtractRounder(int[] row, int count) {
    for (int i = 0; i < count; i++) {
      row[i] -= ROUNDER_BITS;
    }
  }
}
