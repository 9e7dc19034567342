package org.jj2k.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;

/**
 * Bytes that can be read, and perhaps written, at any position.
 *
 * <p>Methods that take a position may be called by many threads at once. The others share one
 * pointer and belong to one thread at a time. Writing to a read-only instance throws {@link
 * IOException}.
 */
public interface RandomAccessIO extends BinaryDataInput, BinaryDataOutput, Closeable {
  /**
   * Returns the pointer: the position of the next byte to be read or written.
   *
   * @throws IOException if the file is closed
   */
  long getPos() throws IOException;

  /**
   * Moves the pointer. If it is moved past the end of writable data, the next write fills the gap
   * with zeros.
   *
   * @throws EOFException if the position lies past the end of read-only data
   * @throws IOException if the position is negative
   */
  void seek(long position) throws IOException;

  /**
   * Returns the number of bytes, unflushed ones included. A stream may have to be read whole.
   *
   * @throws IOException if the source is closed, or fails
   */
  long length() throws IOException;

  /**
   * Reads an unsigned byte at the pointer.
   *
   * @throws EOFException at the end of the data
   */
  default int read() throws IOException {
    return readUnsignedByte();
  }

  /**
   * Reads as many of {@code len} bytes as exist at a position, unflushed ones included, without
   * moving the pointer. An interrupt of the calling thread does not harm other readers.
   *
   * @return the number of bytes read, which is less than {@code len} only at the end of the data;
   *     -1 if {@code len} is positive and the position is at or past the end
   * @throws IllegalArgumentException if the position is negative
   * @throws IndexOutOfBoundsException if {@code off} and {@code len} do not fit the array
   * @throws IOException if the source is closed, or fails
   */
  int read(long position, byte[] b, int off, int len) throws IOException;

  /**
   * Reads exactly {@code len} bytes at a position, without moving the pointer.
   *
   * @throws EOFException if there are fewer
   * @throws IllegalArgumentException if the position is negative
   * @throws IndexOutOfBoundsException if {@code off} and {@code len} do not fit the array
   */
  default void readFully(long position, byte[] b, int off, int len) throws IOException {
    int count = Math.max(read(position, b, off, len), 0);
    if (count < len) {
      throw new EOFException(
          "the data ends after " + count + " of " + len + " bytes wanted at byte " + position);
    }
  }

  /**
   * Reads exactly {@code len} bytes at the pointer.
   *
   * @throws EOFException if there are fewer; the pointer then stays where it was
   * @throws IndexOutOfBoundsException if {@code off} and {@code len} do not fit the array
   */
  void readFully(byte[] b, int off, int len) throws IOException;

  /**
   * Fills an array with the bytes at the pointer.
   *
   * @throws EOFException if there are too few
   */
  default void readFully(byte[] b) throws IOException {
    readFully(b, 0, b.length);
  }

  /**
   * Writes the low 8 bits of a value at the pointer.
   *
   * @throws IOException if the destination is read-only or closed, or fails
   */
  default void write(int value) throws IOException {
    writeByte(value);
  }

  /**
   * Writes part of an array at the pointer.
   *
   * @throws IndexOutOfBoundsException if {@code off} and {@code len} do not fit the array
   * @throws IOException if the destination is read-only or closed, or fails
   */
  void write(byte[] b, int off, int len) throws IOException;

  /**
   * Writes a whole array at the pointer.
   *
   * @throws IOException if the destination is read-only or closed, or fails
   */
  default void write(byte[] b) throws IOException {
    write(b, 0, b.length);
  }

  /**
   * Flushes and releases what this instance holds. Closing again has no effect.
   *
   * @throws IOException if buffered bytes cannot be written
   */
  @Override
  void close() throws IOException;
}
