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
   * data ends within so many bytes of any padding and then so many zeros.
   */
  default boolean endsWithin(long padding, long zeros) throws IOException {
    byte[] rest = new byte[(int) Math.min(padding + zeros + 1, 1 << 12)];
    boolean blank = true;
    for (long done = 0; done <= padding + zeros; done += rest.length) {
      int count = read(rest, rest.length);
      for (long i = Math.max(0, padding - done); i < count; i++) {
        blank &= rest[(int) i] == 0;
      }
      if (count < rest.length) {
        return blank && done + count <= padding + zeros;
      }
    }
    return false;
  }

  /** Releases any memory outside the heap. */
  default void close() {}
}
