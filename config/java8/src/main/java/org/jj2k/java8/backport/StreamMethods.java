package org.jj2k.java8.backport;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Streams of bytes. */
public final class StreamMethods {
  private StreamMethods() {}

  @Backport(InputStream.class)
  public static byte[] readAllBytes(InputStream in) throws IOException {
    return readNBytes(in, Integer.MAX_VALUE);
  }

  @Backport(InputStream.class)
  public static byte[] readNBytes(InputStream in, int length) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] piece = new byte[1 << 13];
    while (all.size() < length) {
      int count = in.read(piece, 0, Math.min(piece.length, length - all.size()));
      if (count < 0) {
        break;
      }
      all.write(piece, 0, count);
    }
    return all.toByteArray();
  }

  @Backport(InputStream.class)
  public static void skipNBytes(InputStream in, long count) throws IOException {
    long left = count;
    while (left > 0) {
      long skipped = in.skip(left);
      if (skipped == 0 && in.read() < 0) {
        throw new EOFException();
      }
      left -= Math.max(1, skipped);
    }
  }

  @Backport(ByteArrayOutputStream.class)
  public static void writeBytes(ByteArrayOutputStream out, byte[] bytes) {
    out.write(bytes, 0, bytes.length);
  }

  @Backport(OutputStream.class)
  public static OutputStream nullOutputStream() {
    return new OutputStream() {
      @Override
      public void write(int value) {}

      @Override
      public void write(byte[] bytes, int offset, int length) {}
    };
  }
}
