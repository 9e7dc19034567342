package org.jj2k.io;

import java.io.EOFException;
import java.io.IOException;

/**
 * Reads binary numbers in a fixed byte order. When too few bytes are left, a method throws {@link
 * EOFException} and consumes none. Any other {@link IOException} means that the source has failed
 * or is closed.
 */
public interface BinaryDataInput {
  /**
   * Reads a signed byte.
   *
   * @throws EOFException if no byte is left
   */
  byte readByte() throws IOException;

  /**
   * Reads an unsigned byte.
   *
   * @throws EOFException if no byte is left
   */
  default int readUnsignedByte() throws IOException {
    return Byte.toUnsignedInt(readByte());
  }

  /**
   * Reads a signed 16-bit integer.
   *
   * @throws EOFException if fewer than 2 bytes are left
   */
  short readShort() throws IOException;

  /**
   * Reads an unsigned 16-bit integer.
   *
   * @throws EOFException if fewer than 2 bytes are left
   */
  default int readUnsignedShort() throws IOException {
    return Short.toUnsignedInt(readShort());
  }

  /**
   * Reads a signed 32-bit integer.
   *
   * @throws EOFException if fewer than 4 bytes are left
   */
  int readInt() throws IOException;

  /**
   * Reads an unsigned 32-bit integer.
   *
   * @throws EOFException if fewer than 4 bytes are left
   */
  default long readUnsignedInt() throws IOException {
    return Integer.toUnsignedLong(readInt());
  }

  /**
   * Reads a signed 64-bit integer.
   *
   * @throws EOFException if fewer than 8 bytes are left
   */
  long readLong() throws IOException;

  /**
   * Reads a 32-bit IEEE 754 number.
   *
   * @throws EOFException if fewer than 4 bytes are left
   */
  default float readFloat() throws IOException {
    return Float.intBitsToFloat(readInt());
  }

  /**
   * Reads a 64-bit IEEE 754 number.
   *
   * @throws EOFException if fewer than 8 bytes are left
   */
  default double readDouble() throws IOException {
    return Double.longBitsToDouble(readLong());
  }

  /**
   * Skips exactly {@code count} bytes, and returns that count.
   *
   * @throws EOFException if fewer are left
   * @throws IllegalArgumentException if the count is negative
   */
  int skipBytes(int count) throws IOException;

  /** Returns the byte order of the numbers. */
  EndianType getByteOrdering();
}
