package org.jj2k.io;

import java.io.Flushable;
import java.io.IOException;

/** Writes binary numbers, signed or unsigned, in a fixed byte order. */
public interface BinaryDataOutput extends Flushable {
  /**
   * Writes the low 8 bits of a value.
   *
   * @throws IOException if the destination is read-only or closed, or fails
   */
  void writeByte(int value) throws IOException;

  /**
   * Writes the low 16 bits of a value.
   *
   * @throws IOException if the destination is read-only or closed, or fails
   */
  void writeShort(int value) throws IOException;

  /**
   * Writes a 32-bit integer.
   *
   * @throws IOException if the destination is read-only or closed, or fails
   */
  void writeInt(int value) throws IOException;

  /**
   * Writes a 64-bit integer.
   *
   * @throws IOException if the destination is read-only or closed, or fails
   */
  void writeLong(long value) throws IOException;

  /**
   * Writes a 32-bit IEEE 754 number, keeping the bits of a NaN.
   *
   * @throws IOException if the destination is read-only or closed, or fails
   */
  default void writeFloat(float value) throws IOException {
    writeInt(Float.floatToRawIntBits(value));
  }

  /**
   * Writes a 64-bit IEEE 754 number, keeping the bits of a NaN.
   *
   * @throws IOException if the destination is read-only or closed, or fails
   */
  default void writeDouble(double value) throws IOException {
    writeLong(Double.doubleToRawLongBits(value));
  }

  /** Returns the byte order of the numbers. */
  EndianType getByteOrdering();

  /**
   * Passes buffered bytes on to their destination.
   *
   * @throws IOException if the destination is closed, or fails
   */
  @Override
  void flush() throws IOException;
}
