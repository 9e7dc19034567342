package org.jj2k.io;

import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;

/** The argument checks and errors that the implementations of {@link RandomAccessIO} share. */
final class Checks {
  private Checks() {}

  static void read(long position, byte[] b, int off, int len) {
    Objects.checkFromIndexSize(off, len, b.length);
    if (position < 0) {
      throw new IllegalArgumentException("negative position: " + position);
    }
  }

  static void seek(long position) throws IOException {
    if (position < 0) {
      throw new IOException("cannot seek to the negative position " + position);
    }
  }

  static void skip(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("cannot skip a negative number of bytes: " + count);
    }
  }

  static EOFException pastTheEnd(long position) {
    return new EOFException("position " + position + " is past the end of the data");
  }
}
