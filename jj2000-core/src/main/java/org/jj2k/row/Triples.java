package org.jj2k.row;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A row of pixels of three bytes. HotSpot cannot vectorise picking every third byte, so each pixel
 * is first put in an {@code int}, from which it can. That takes half the time for all three.
 */
public final class Triples {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private int[] pixels = {};

  /** Takes so many pixels from an index on. */
  public void load(byte[] bytes, int first, int count) {
    int[] row = Rows.atLeast(pixels, count);
    pixels = row;
    // A load has two pixels and reaches into a third.
    int quick = Math.max(0, count - 1) & ~1;
    for (int i = 0; i < quick; i += 2) {
      long two = (long) EIGHT_BYTES.get(bytes, first + 3 * i);
      row[i] = (int) two;
      row[i + 1] = (int) (two >> 24);
    }
    for (int i = quick, at = first + 3 * i; i < count; i++, at += 3) {
      row[i] = (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8 | bytes[at + 2] << 16;
    }
  }

  /** Gives the first, second or third byte of each pixel, unsigned. */
  public void get(int index, int[] into, int count) {
    int[] row = pixels;
    int shift = Byte.SIZE * index;
    for (int i = 0; i < count; i++) {
      into[i] = row[i] >> shift & 0xFF;
    }
  }
}
