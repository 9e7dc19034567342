package org.jj2k.formats.tiff;

import java.io.IOException;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;

/** A range of a file as a file of its own. Closing it leaves the whole open. */
final class Excerpt extends ReadOnlyRandomAccessIO {
  private final RandomAccessIO file;
  private final long start;
  private final long length;

  Excerpt(RandomAccessIO file, long start, long length) {
    this.file = file;
    this.start = start;
    this.length = length;
  }

  @Override
  public int read(long position, byte[] into, int offset, int count) throws IOException {
    if (position >= length) {
      return count == 0 ? 0 : -1;
    }
    return file.read(start + position, into, offset, (int) Math.min(count, length - position));
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void close() {}
}
