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
      copyBits(to, count);
      subtractRounder(to, count);
    } else {
      for (int i = 0; i < count; i++) {
        to[i] = (int) Math.rint(sums[i]);
      }
    }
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

  private void copyBits(int[] to, int count) {
    if (asFloats == null || asIntegers == null) {
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * CHUNK).order(ByteOrder.nativeOrder());
      asFloats = bytes.asFloatBuffer();
      asIntegers = bytes.asIntBuffer();
    }
    for (int at = 0; at < count; at += CHUNK) {
      int length = Math.min(CHUNK, count - at);
      asFloats.put(0, sums, at, length);
      asIntegers.get(0, to, at, length);
    }
  }

  private static void subtractRounder(int[] row, int count) {
    for (int i = 0; i < count; i++) {
      row[i] -= ROUNDER_BITS;
    }
  }
}
