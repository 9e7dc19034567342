package org.jj2k.formats.tiff.compression;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jj2k.io.Jpeg2000Exception;

/**
 * A part of a block as one little-endian number. Headers are taken from its low end, and
 * entropy-coded data from its high end (RFC 8878, 4.1).
 */
final class ZstandardBits {
  /** The bytes that the array must have after the part, so that whole words can be read. */
  static final int SLACK = Long.BYTES;

  static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;

  // The bits that are left, counted from the start of the array.
  private int low;
  private int high;

  ZstandardBits(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.low = start * Byte.SIZE;
    this.high = end * Byte.SIZE;
  }

  /** Returns the bits that are left; fewer than none if too many were taken from the high end. */
  int left() {
    return high - low;
  }

  int takeLow(int count) throws Jpeg2000Exception {
    Zstandard.require(count <= left());
    low += count;
    return bitsAt(low - count, count);
  }

  void alignLow() {
    low = (low + 7) & ~7;
  }

  /** Takes whole bytes from the low end. */
  ZstandardBits split(int length) throws Jpeg2000Exception {
    int start = skip(length);
    return new ZstandardBits(bytes, start, start + length);
  }

  void copyTo(byte[] into, int length) throws Jpeg2000Exception {
    System.arraycopy(bytes, skip(length), into, 0, length);
  }

  /** Drops the highest set bit, which marks where the coded data starts. */
  void startHigh() throws Jpeg2000Exception {
    Zstandard.require(left() >= Byte.SIZE && peekHigh(Byte.SIZE) != 0);
    high -= Integer.numberOfLeadingZeros(peekHigh(Byte.SIZE)) - (Integer.SIZE - Byte.SIZE) + 1;
  }

  /** Returns the highest bits, with zeros for those that are not there. */
  int peekHigh(int count) {
    int left = left();
    if (count <= left) {
      return bitsAt(high - count, count);
    }
    return left <= 0 ? 0 : bitsAt(low, left) << (count - left);
  }

  void dropHigh(int count) {
    high -= count;
  }

  int takeHigh(int count) {
    int value = peekHigh(count);
    high -= count;
    return value;
  }

  private int skip(int length) throws Jpeg2000Exception {
    Zstandard.require(length <= left() / Byte.SIZE);
    int start = low / Byte.SIZE;
    low += length * Byte.SIZE;
    return start;
  }

  private int bitsAt(int position, int count) {
    return (int) (((long) WORD.get(bytes, position >> 3) >>> (position & 7)) & ((1L << count) - 1));
  }
}
