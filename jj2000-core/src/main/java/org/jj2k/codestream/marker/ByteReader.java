package org.jj2k.codestream.marker;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.row.SeparateCode;
import org.jspecify.annotations.Nullable;

/** Reads single bytes and markers at any position through a small buffer. It serves one thread. */
public final class ByteReader extends SeparateCode<IOException> {
  private static final int BUFFER_SIZE = 256;

  private final RandomAccessIO source;
  private final long limit;
  private final byte[] buffer;
  private long bufferStart;
  private int buffered;

  /** Creates a reader for which the data ends at {@code limit}, or earlier if the source does. */
  public ByteReader(RandomAccessIO source, long limit) {
    this(source, limit, BUFFER_SIZE);
  }

  private ByteReader(RandomAccessIO source, long limit, int bufferSize) {
    this.source = source;
    this.limit = limit;
    this.buffer = new byte[bufferSize];
  }

  /** Returns a reader of a whole source, with a buffer that suits a search through all of it. */
  public static ByteReader forSearching(RandomAccessIO source) {
    return new ByteReader(source, Long.MAX_VALUE, 1 << 14);
  }

  /** Returns an unsigned byte, or -1 past the end. */
  public int byteAt(long position) throws IOException {
    if (position < bufferStart || position >= bufferStart + buffered) {
      bufferStart = position;
      // Keeps the source's read out of every parser: up to 3% less code to optimise.
      runSeparately();
      if (buffered == 0) {
        return -1;
      }
    }
    return buffer[(int) (position - bufferStart)] & 0xFF;
  }

  /** Fills the buffer. */
  @Override
  protected void code() throws IOException {
    buffered = 0;
    if (bufferStart < limit) {
      int wanted = (int) Math.min(buffer.length, limit - bufferStart);
      buffered = Math.max(0, source.read(bufferStart, buffer, 0, wanted));
    }
  }

  /** Returns two bytes as an unsigned number, or a negative one past the end. */
  public int shortAt(long position) throws IOException {
    return byteAt(position) << 8 | byteAt(position + 1);
  }

  /** Returns four bytes as an unsigned number, or a negative one past the end. */
  public long intAt(long position) throws IOException {
    return (long) shortAt(position) << 16 | shortAt(position + 2);
  }

  /** Returns some bytes, or null if the data ends first. */
  public byte @Nullable [] bytesAt(long position, int count) throws IOException {
    if (count > limit - position) {
      return null;
    }
    if (position >= bufferStart && position + count <= bufferStart + buffered) {
      int from = (int) (position - bufferStart);
      return Arrays.copyOfRange(buffer, from, from + count);
    }
    byte[] bytes = new byte[count];
    return source.read(position, bytes, 0, count) == count ? bytes : null;
  }

  /** Returns bytes as the characters of the same codes, or as many as there are. */
  public String textAt(long position, int length) throws IOException {
    StringBuilder text = new StringBuilder(length);
    for (int i = 0; i < length && byteAt(position + i) >= 0; i++) {
      text.append((char) byteAt(position + i));
    }
    return text.toString();
  }

  /** Tells whether the bytes at a position have the codes of these characters. */
  public boolean matches(long position, String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      if (byteAt(position + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the first position in a range where a marker with this length field lies, or -1. */
  public long find(int marker, int length, long from, long to) throws IOException {
    int wanted = marker << 16 | length;
    int recent = 0;
    for (long position = from; position < to; position++) {
      int next = byteAt(position);
      if (next < 0) {
        break;
      }
      recent = recent << 8 | next;
      if (recent == wanted) {
        return position - 3;
      }
    }
    return -1;
  }
}
