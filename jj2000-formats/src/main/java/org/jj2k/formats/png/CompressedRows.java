package org.jj2k.formats.png;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/**
 * Some rows, filtered (PNG 9) and deflated with no regard to those before, so that any thread can
 * make them. They end on a whole byte, and so can be strung together into one zlib stream.
 */
final class CompressedRows {
  /** What precedes the first rows: the header of a zlib stream. */
  static final byte[] START = {0x78, 0x01};

  private static final byte NO_FILTER = 0;
  private static final byte SUB = 1;
  private static final byte PAETH = 4;

  /** On a photograph, higher levels take several times as long and save a few percent. */
  private static final int QUICK = 1;

  /** On flat pictures, such as scanned text, a higher level is quick too and saves much. */
  private static final int THOROUGH = 6;

  /** Rows count as flat if they shrink at least this many times. */
  private static final int FLAT_RATIO = 8;

  /** The modulus of both sums in Adler-32. */
  private static final int MODULUS = 65521;

  final byte[] deflated;
  private final int filteredLength;
  private final int checksum;

  /** Compresses rows; pixels of less than a byte, given as 0, are not filtered. */
  CompressedRows(byte[] rows, int count, int rowLength, int pixelBytes) {
    byte[] filtered = new byte[Math.multiplyExact(count, 1 + rowLength)];
    for (int y = 0; y < count; y++) {
      filter(rows, y, rowLength, pixelBytes, filtered);
    }
    byte[] quick = deflate(filtered, QUICK);
    this.deflated =
        quick.length > filtered.length / FLAT_RATIO ? quick : deflate(filtered, THOROUGH);
    Adler32 sum = new Adler32();
    sum.update(filtered);
    this.checksum = (int) sum.getValue();
    this.filteredLength = filtered.length;
  }

  /** Returns what follows the last rows: an empty final block, and the checksum of all. */
  static byte[] end(int checksum) {
    return ByteBuffer.allocate(6).put((byte) 3).put((byte) 0).putInt(checksum).array();
  }

  /**
   * Returns the Adler-32 (RFC 1950) of all rows so far, from that of the rows before these, which
   * starts as 1.
   */
  int extend(int before) {
    // The low half is 1 plus the sum of the bytes, and the high half adds up the low one at every
    // byte.
    long carried = (before & 0xFFFF) + MODULUS - 1L;
    long low = (carried + (checksum & 0xFFFF)) % MODULUS;
    long high = ((before >>> 16) + (checksum >>> 16) + carried * filteredLength) % MODULUS;
    return (int) (high << 16 | low);
  }

  /**
   * Returns the neighbour nearest to left + up - corner (PNG 9.4), by masks, as noise defeats
   * branch prediction.
   */
  static int paeth(int left, int up, int corner) {
    int leftError = Math.abs(up - corner);
    int upError = Math.abs(left - corner);
    int cornerError = Math.abs(left + up - 2 * corner);
    int upWins = (upError - leftError) >> 31;
    int best = left ^ ((left ^ up) & upWins);
    int cornerWins = (cornerError - Math.min(leftError, upError)) >> 31;
    return best ^ ((best ^ corner) & cornerWins);
  }

  private static void filter(byte[] rows, int y, int length, int pixelBytes, byte[] filtered) {
    int from = y * length;
    int to = from + y + 1;
    // The row above the first is another thread's.
    filtered[to - 1] = pixelBytes == 0 ? NO_FILTER : y == 0 ? SUB : PAETH;
    if (pixelBytes == 0) {
      System.arraycopy(rows, from, filtered, to, length);
    } else if (y == 0) {
      for (int i = 0; i < length; i++) {
        filtered[to + i] = (byte) (rows[i] - (i < pixelBytes ? 0 : rows[i - pixelBytes]));
      }
    } else {
      for (int i = 0; i < pixelBytes; i++) {
        filtered[to + i] = (byte) (rows[from + i] - rows[from - length + i]);
        filterChannel(rows, from + i, from + length, length, pixelBytes, filtered, to - from);
      }
    }
  }

  /** Filters the bytes of one place in the pixel, after that at {@code first}. */
  private static void filterChannel(
      byte[] rows, int first, int end, int rowLength, int step, byte[] filtered, int shift) {
    int left = rows[first] & 0xFF;
    int corner = rows[first - rowLength] & 0xFF;
    for (int i = first + step; i < end; i += step) {
      int value = rows[i] & 0xFF;
      int up = rows[i - rowLength] & 0xFF;
      filtered[i + shift] = (byte) (value - paeth(left, up, corner));
      left = value;
      corner = up;
    }
  }

  private static byte[] deflate(byte[] filtered, int level) {
    Deflater deflater = new Deflater(level, true);
    try {
      deflater.setInput(filtered);
      byte[] out = new byte[filtered.length / 4 * 3 + 64];
      int length = 0;
      while (true) {
        length += deflater.deflate(out, length, out.length - length, Deflater.SYNC_FLUSH);
        if (length < out.length) {
          return Arrays.copyOf(out, length);
        }
        out = Arrays.copyOf(out, out.length + out.length / 2);
      }
    } finally {
      deflater.end();
    }
  }
}
