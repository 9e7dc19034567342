package org.jj2k.io;

import java.nio.ByteBuffer;

/** A read-only view of bytes in memory. They are not copied and must not change while in use. */
public final class ByteBufferRandomAccessIO extends ReadOnlyRandomAccessIO {
  private final ByteBuffer bytes;

  /** Views a whole array. */
  public ByteBufferRandomAccessIO(byte[] bytes) {
    this(ByteBuffer.wrap(bytes));
  }

  /** Views a buffer from its position to its limit, leaving both as they are. */
  public ByteBufferRandomAccessIO(ByteBuffer bytes) {
    this.bytes = bytes.slice();
  }

  @Override
  public int read(long position, byte[] b, int off, int len) {
    Checks.read(position, b, off, len);
    if (len == 0) {
      return 0;
    }
    if (position >= length()) {
      return -1;
    }
    int count = (int) Math.min(len, length() - position);
    bytes.get((int) position, b, off, count);
    return count;
  }

  @Override
  public long length() {
    return bytes.limit();
  }

  /** Does nothing: the bytes stay readable. */
  @Override
  public void close() {}
}
