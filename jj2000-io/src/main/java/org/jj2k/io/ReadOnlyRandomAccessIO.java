package org.jj2k.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The base of big-endian, read-only sources. A subclass supplies {@link #read(long, byte[], int,
 * int)}, {@link #length} and {@link #close}. This class never calls {@code length}, so it suits
 * streams whose length is unknown.
 */
public abstract class ReadOnlyRandomAccessIO implements RandomAccessIO {
  private final byte[] number = new byte[Long.BYTES];
  private long pointer;

  /** Starts with the pointer at zero. */
  protected ReadOnlyRandomAccessIO() {}

  @Override
  public final EndianType getByteOrdering() {
    return EndianType.BIG_ENDIAN;
  }

  @Override
  public final long getPos() {
    return pointer;
  }

  @Override
  public final void seek(long position) throws IOException {
    Checks.seek(position);
    if (position > pointer && read(position - 1, number, 0, 1) < 1) {
      throw Checks.pastTheEnd(position);
    }
    pointer = position;
  }

  @Override
  public final int skipBytes(int count) throws IOException {
    Checks.skip(count);
    seek(pointer + count);
    return count;
  }

  @Override
  public final void readFully(byte[] b, int off, int len) throws IOException {
    readFully(pointer, b, off, len);
    pointer += len;
  }

  @Override
  public final byte readByte() throws IOException {
    return readNumber(Byte.BYTES).get();
  }

  @Override
  public final short readShort() throws IOException {
    return readNumber(Short.BYTES).getShort();
  }

  @Override
  public final int readInt() throws IOException {
    return readNumber(Integer.BYTES).getInt();
  }

  @Override
  public final long readLong() throws IOException {
    return readNumber(Long.BYTES).getLong();
  }

  private ByteBuffer readNumber(int size) throws IOException {
    readFully(number, 0, size);
    return ByteBuffer.wrap(number);
  }

  @Override
  public final void write(byte[] b, int off, int len) throws IOException {
    throw readOnly();
  }

  @Override
  public final void writeByte(int value) throws IOException {
    throw readOnly();
  }

  @Override
  public final void writeShort(int value) throws IOException {
    throw readOnly();
  }

  @Override
  public final void writeInt(int value) throws IOException {
    throw readOnly();
  }

  @Override
  public final void writeLong(long value) throws IOException {
    throw readOnly();
  }

  /** Does nothing, as nothing can have been written. */
  @Override
  public final void flush() {}

  private static IOException readOnly() {
    return new IOException("the data is read-only");
  }
}
