package org.jj2k.formats.awt;

import java.io.IOException;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;

/**
 * A file whose beginning is replaced, to keep from an {@code ImageIO} reader what it would
 * mishandle.
 */
public final class SplicedFile extends ReadOnlyRandomAccessIO {
  private final byte[] head;
  private final RandomAccessIO file;
  private final long rest;

  /** Creates the view of a head, followed by a file from a position on. */
  public SplicedFile(byte[] head, RandomAccessIO file, long rest) {
    this.head = head;
    this.file = file;
    this.rest = rest;
  }

  @Override
  public int read(long position, byte[] b, int off, int len) throws IOException {
    if (position >= head.length) {
      return file.read(position - head.length + rest, b, off, len);
    }
    int count = Math.min(len, head.length - (int) position);
    System.arraycopy(head, (int) position, b, off, count);
    return count + Math.max(0, file.read(rest, b, off + count, len - count));
  }

  @Override
  public long length() throws IOException {
    return head.length + file.length() - rest;
  }

  @Override
  public void close() {}
}
