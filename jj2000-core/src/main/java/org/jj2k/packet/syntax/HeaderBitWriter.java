package org.jj2k.packet.syntax;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Collects the bytes of packet headers, with their stuffing (T.800 B.10.1). */
public final class HeaderBitWriter {
  private byte[] bytes = new byte[256];
  private int size;
  private int current;
  private int free = 8;

  public void writeBits(long value, int count) {
    for (int i = count - 1; i >= 0; i--) {
      current = current << 1 | ((int) (value >> i) & 1);
      if (--free == 0) {
        append(current);
        free = current == 0xFF ? 7 : 8;
        current = 0;
      }
    }
  }

  /** Ends a header, which never ends in 0xFF. */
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

  private void append(int value) {
    bytes = size < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * size);
    bytes[size++] = (byte) value;
  }
}
