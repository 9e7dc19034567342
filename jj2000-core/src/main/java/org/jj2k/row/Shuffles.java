package org.jj2k.row;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The loops that move samples between lanes, which HotSpot does not vectorise. */
public final class Shuffles {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Shuffles() {}

  /** Stores so many pairs, each of a sample of both rows. */
  public static void zip(
      int[] first, int firstIndex, int[] second, int secondIndex, int[] to, int pairs) {
    for (int i = 0; i < pairs; i++) {
      to[2 * i] = first[firstIndex + i];
      to[2 * i + 1] = second[secondIndex + i];
    }
  }

  /** Stores so many pairs, each of a sample of both rows. */
  public static void zip(
      float[] first, int firstIndex, float[] second, int secondIndex, float[] to, int pairs) {
    for (int i = 0; i < pairs; i++) {
      to[2 * i] = first[firstIndex + i];
      to[2 * i + 1] = second[secondIndex + i];
    }
  }

  /** Stores 24-bit pixels, lowest byte first, in a row whose pixel 0 is at index {@code at}. */
  static void storeTriples(int[] pixels, byte[] to, int at, int end) {
    int i = 0;
    // Two pixels to a store, whose last two bytes the next pixel overwrites.
    for (; i < end - 2; i += 2) {
      EIGHT_BYTES.set(to, at + 3 * i, pixels[i] | (long) pixels[i + 1] << 24);
    }
    for (int k = 3 * i; k < 3 * end; k++) {
      to[at + k] = (byte) (pixels[k / 3] >> (8 * (k % 3)));
    }
  }

  /**
   * Stores 24-bit pixels of a row that has its first, third, fifth and further ones before the
   * others.
   */
  public static void zipTriples(int[] pixels, int count, byte[] to, int at) {
    int half = (count + 1) >> 1;
    int i = 0;
    for (; i < half - 1; i++) {
      EIGHT_BYTES.set(to, at + 6 * i, pixels[i] | (long) pixels[half + i] << 24);
    }
    for (int k = 6 * i; k < 3 * count; k++) {
      to[at + k] = (byte) (pixels[k / 6 + k / 3 % 2 * half] >> (8 * (k % 3)));
    }
  }

  /** Does the same for pixels that are the low 24 bits of the bit patterns of floats. */
  public static void zipTriples(float[] pixels, int count, byte[] to, int at) {
    int half = (count + 1) >> 1;
    int i = 0;
    for (; i < half - 1; i++) {
      int first = Float.floatToRawIntBits(pixels[i]) & 0xFFFFFF;
      EIGHT_BYTES.set(
          to, at + 6 * i, first | (long) Float.floatToRawIntBits(pixels[half + i]) << 24);
    }
    for (int k = 6 * i; k < 3 * count; k++) {
      to[at + k] =
          (byte) (Float.floatToRawIntBits(pixels[k / 6 + k / 3 % 2 * half]) >> (8 * (k % 3)));
    }
  }
}
