package org.jj2k.formats.picture;

import java.nio.ByteOrder;
import org.jj2k.image.output.StripSamples;

/**
 * Rows whose samples are packed highest bit first, each row starting on a byte, as TIFF and PNG
 * store them.
 */
public final class PackedRows {
  private PackedRows() {}

  /** Returns the bytes of a row of so many samples. */
  public static long length(long samples, int bits) {
    return (samples * bits + 7) / 8;
  }

  /**
   * Returns an array that begins with the rows of a strip, with samples of 1, 2 or 4 bits packed,
   * and wider ones in a byte order.
   */
  public static byte[] of(StripSamples strip, int bits, ByteOrder order) {
    byte[] samples = strip.bytes(order);
    if (bits >= Byte.SIZE) {
      return samples;
    }
    int width = strip.length() / strip.area().height();
    int packedLength = 0;
    for (int row = 0; row < strip.area().height(); row++) {
      for (int x = 0; x < width; x += 8 / bits) {
        int packed = 0;
        for (int i = x; i < x + 8 / bits; i++) {
          packed = packed << bits | (i < width ? samples[row * width + i] : 0);
        }
        samples[packedLength++] = (byte) packed;
      }
    }
    return samples;
  }
}
