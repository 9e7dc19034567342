package org.jj2k.io;

import java.io.EOFException;
import java.io.IOException;

/**
 * Reads binary numbers in a fixed byte order. When too few bytes are left, a method throws {@link
 * EOFException} and consumes none.
 */
public interface BinaryDataInput {
  /** Reads a signed byte. */
  byte readByte() throws IOException;

  /** Reads an unsigned byte. */
  default int readUnsignedByte() throws IOException {
    return Byte.toUnsignedInt(readByte());
  }

  /** Reads a signed 16-bit integer. */
  short readShort() throws IOException;

  /** Reads an unsigned 16-bit integer. */
  default int readUnsignedShort() throws IOException {
    return Short.toUnsignedInt(readShort());
  }

  /** Reads a signed 32-bit integer. */
  int readInt() throws IOException;

  /** Reads an unsigned 32-bit integer. */
  default long readUnsignedInt() throws IOException {
    return Integer.toUnsignedLong(readInt());
  }

  /** Reads a signed 64-bit integer. */
  long readLong() throws IOException;

  /** Reads a 32-bit IEEE 754 number. */
  default float readFloat() throws IOException {
    return Float.intBitsToFloat(readInt());
  }

  /** Reads a 64-bit IEEE 754 number. */
  default double readDouble() throws IOException {
    return Double.longBitsToDouble(readLong());
  }

  /** Skips exactly {@code count} bytes, which must not be negative, and returns that count. */
  int skipBytes(int count) throws IOException;

  /** Returns the byte order of the numbers. */
  EndianType getByteOrdering();
}
