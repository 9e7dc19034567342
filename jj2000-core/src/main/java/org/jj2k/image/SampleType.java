package org.jj2k.image;

import java.util.OptionalInt;

/**
 * The kind of array that samples are read into. They arrive as true values: clamped to their depth,
 * with the level shift undone. An unsigned sample that fills a {@code byte} or {@code short} reads
 * as negative in Java, so mask it with {@code 0xFF} or {@code 0xFFFF}; one of 32 bits does so in an
 * {@code int}. Floats are read as {@link #FLOAT}, and the other types give their bits.
 *
 * @param <A> the array type
 */
public sealed interface SampleType<A> {
  /** For any depth. */
  SampleType<int[]> INT = new Whole<>(int[].class, Integer.SIZE);

  /** For depths up to 16. */
  SampleType<short[]> SHORT = new Whole<>(short[].class, Short.SIZE);

  /** For depths up to 8. */
  SampleType<byte[]> BYTE = new Whole<>(byte[].class, Byte.SIZE);

  /**
   * For any depth, exact for floats and for integers of up to 24 bits; it can unpack physical
   * values on the way.
   */
  Scaled FLOAT = new Scaled(1, 0, OptionalInt.empty(), Float.NaN);

  /** Returns the class of the arrays. */
  Class<A> arrayClass();

  /** Returns the size of an element in bits. */
  int bits();

  /**
   * One of the integer types.
   *
   * @param <A> the array type
   */
  final class Whole<A> implements SampleType<A> {
    private final Class<A> arrayClass;
    private final int bits;

    private Whole(Class<A> arrayClass, int bits) {
      this.arrayClass = arrayClass;
      this.bits = bits;
    }

    @Override
    public Class<A> arrayClass() {
      return arrayClass;
    }

    @Override
    public int bits() {
      return bits;
    }

    @Override
    public String toString() {
      return arrayClass.getSimpleName();
    }
  }

  /**
   * Floats that are {@code sample * scale + offset}, computed in double precision.
   *
   * @param scale the factor
   * @param offset what is added after scaling
   * @param missingCode the sample that stands for no data, if there is one
   * @param missingValue what such a sample becomes
   */
  record Scaled(double scale, double offset, OptionalInt missingCode, float missingValue)
      implements SampleType<float[]> {
    /** Returns this type with another scale and offset. */
    public Scaled withScale(double newScale, double newOffset) {
      return new Scaled(newScale, newOffset, missingCode, missingValue);
    }

    /** Returns this type with samples equal to {@code code} giving {@code value}, such as NaN. */
    public Scaled withMissing(int code, float value) {
      return new Scaled(scale, offset, OptionalInt.of(code), value);
    }

    @Override
    public Class<float[]> arrayClass() {
      return float[].class;
    }

    @Override
    public int bits() {
      return Float.SIZE;
    }
  }
}
