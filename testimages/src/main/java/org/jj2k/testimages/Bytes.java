package org.jj2k.testimages;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds big-endian bytes, for the bodies of boxes and marker segments. */
public final class Bytes {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Returns the arrays one after the other. */
  public static byte[] concat(byte[]... parts) {
    return new Bytes().add(parts).toArray();
  }

  /** Returns a file's content. */
  public static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Appends one byte per value. */
  public Bytes u8(int... values) {
    return each(1, values);
  }

  /** Appends two bytes per value. */
  public Bytes u16(int... values) {
    return each(2, values);
  }

  /** Appends four bytes per value. */
  public Bytes u32(int... values) {
    return each(4, values);
  }

  /** Appends eight bytes. */
  public Bytes u64(long value) {
    return u32((int) (value >>> 32), (int) value);
  }

  /** Appends the low {@code size} bytes, 1 to 4, of each value. */
  public Bytes each(int size, int... values) {
    for (int value : values) {
      for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
        out.write(value >> shift);
      }
    }
    return this;
  }

  /** Appends text with no terminator. */
  public Bytes ascii(String text) {
    return add(text.getBytes(StandardCharsets.US_ASCII));
  }

  /** Appends arrays. */
  public Bytes add(byte[]... parts) {
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return this;
  }

  /** Returns how many bytes there are so far. */
  public int length() {
    return out.size();
  }

  /** Returns a copy of the bytes so far. */
  public byte[] toArray() {
    return out.toByteArray();
  }
}
