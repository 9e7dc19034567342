package org.jj2k.formats.tiff.compression;

import java.io.IOException;

/** Gives the bytes of a strip or tile in order. */
public interface Decompressor {
  /**
   * Fills the start of an array, and returns how much of it: less than asked only at the end.
   *
   * @throws IOException if the data is damaged or cannot be read
   */
  int read(byte[] into, int length) throws IOException;

  /**
   * Reads on after the last row that is needed, so that any checksum is met, and tells whether the
   * data ends within so many bytes.
   */
  default boolean endsWithin(long padding) throws IOException {
    byte[] rest = new byte[(int) Math.min(padding + 1, 1 << 12)];
    for (long left = padding; left >= 0; left -= rest.length) {
      int count = read(rest, rest.length);
      if (count < rest.length) {
        return count <= left;
      }
    }
    return false;
  }

  /** Releases any memory outside the heap. */
  default void close() {}
}
