package org.jj2k.block;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Collects bits, highest first, of which a byte after 0xFF takes only seven: packet headers (T.800
 * B.10.1) and the MEL bit-stream (T.814 7.3.3).
 */
public final class StuffedBitWriter {
  private byte[] bytes = new byte[256];
  private int size;
  private int current;
  private int free = 8;

  public void writeBits(long value, int count) {
    int left = count;
    while (left >= free) {
      left -= free;
      int full = current << free | ((int) (value >> left) & ((1 << free) - 1));
      append(full);
      free = full == 0xFF ? 7 : 8;
      current = 0;
    }
    current = current << left | ((int) value & ((1 << left) - 1));
    free -= left;
  }

  /** Pads the last byte, or adds one so that it is not 0xFF. */
  public void align() {
    if (free < 8) {
      append(current << free);
    }
    current = 0;
    free = 8;
  }

  /** Writes two bytes between headers. */
  public void writeShort(int value) {
    append(value >> 8);
    append(value);
  }

  /** Forgets everything. */
  public void clear() {
    size = 0;
    current = 0;
    free = 8;
  }

  public int size() {
    return size;
  }

  public void writeTo(OutputStream out, int from, int to) throws IOException {
    out.write(bytes, from, to - from);
  }

  /** Copies all bytes, and returns the index after them. */
  public int copyTo(byte[] out, int start) {
    System.arraycopy(bytes, 0, out, start, size);
    return start + size;
  }

  private void append(int value) {
    bytes = size < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * size);
    bytes[size++] = (byte) value;
  }
}
