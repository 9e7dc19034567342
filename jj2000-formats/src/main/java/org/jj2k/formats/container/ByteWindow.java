package org.jj2k.formats.container;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jj2k.io.RandomAccessIO;

/** Reads small values anywhere in a source, through one buffer. A number past the end is -1. */
final class ByteWindow {
  private final RandomAccessIO source;
  private final byte[] buffer = new byte[1 << 14];
  private long start;
  private int filled;

  ByteWindow(RandomAccessIO source) {
    this.source = source;
  }

  int at(long position) throws IOException {
    if (position < start || position - start >= filled) {
      // Readers look a little back, as at the bytes that they have just compared.
      start = Math.max(0, position - 64);
      filled = 0;
      filled = Math.max(0, source.read(start, buffer, 0, buffer.length));
      if (position - start >= filled) {
        return -1;
      }
    }
    return buffer[(int) (position - start)] & 0xFF;
  }

  /** Returns an unsigned number of up to four bytes, the highest first. */
  long bigEndian(long position, int size) throws IOException {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value = value << 8 | at(position + i);
    }
    return value;
  }

  /** Returns an unsigned number of up to four bytes, the lowest first. */
  long littleEndian(long position, int size) throws IOException {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (long) at(position + i) << (8 * i);
    }
    return Math.max(value, -1);
  }

  /** Returns bytes as the characters of the same codes, or as many as there are. */
  String text(long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    int count = 0;
    while (count < length && at(position + count) >= 0) {
      bytes[count] = (byte) at(position + count);
      count++;
    }
    return new String(bytes, 0, count, StandardCharsets.ISO_8859_1);
  }

  boolean matches(long position, String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      if (at(position + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Searches the whole source. */
  boolean contains(String text) throws IOException {
    for (long position = 0; at(position) >= 0; position++) {
      if (matches(position, text)) {
        return true;
      }
    }
    return false;
  }
}
