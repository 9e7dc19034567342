package org.jj2k.formats.tiff.compression;

import java.io.IOException;
import org.jj2k.io.RandomAccessIO;

/** The bytes of a strip or tile as the file has them, with the fill order undone. */
public final class CodedBytes implements Decompressor {
  /** The most that is buffered. */
  public static final int BUFFER = 1 << 13;

  private final RandomAccessIO file;
  private final long end;
  private final boolean reversed;
  private long position;
  private byte[] buffer = {};
  private int next;
  private int limit;

  /**
   * Creates a view of a range that lies within a file.
   *
   * @param reversed whether the lowest bit of each byte comes first
   */
  public CodedBytes(RandomAccessIO file, long start, long length, boolean reversed) {
    this.file = file;
    this.position = start;
    this.end = start + length;
    this.reversed = reversed;
  }

  /** Returns the next byte, or -1 at the end. */
  public int read() throws IOException {
    if (next == limit) {
      if (buffer.length == 0) {
        buffer = new byte[(int) Math.min(BUFFER, remaining())];
      }
      limit = fetch(buffer, 0, buffer.length);
      next = 0;
    }
    return next < limit ? buffer[next++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int length) throws IOException {
    int buffered = Math.min(length, limit - next);
    System.arraycopy(buffer, next, into, 0, buffered);
    next += buffered;
    return buffered + fetch(into, buffered, length - buffered);
  }

  /** Whatever follows plain rows is no sign of damage to them. */
  @Override
  public boolean endsWithin(long padding, long zeros) {
    return true;
  }

  long remaining() {
    return end - position + limit - next;
  }

  private int fetch(byte[] into, int offset, int length) throws IOException {
    int count = (int) Math.min(length, end - position);
    if (count > 0) {
      file.readFully(position, into, offset, count);
      position += count;
    }
    for (int i = offset; reversed && i < offset + count; i++) {
      into[i] = (byte) (Integer.reverse(into[i]) >>> 24);
    }
    return count;
  }
}
