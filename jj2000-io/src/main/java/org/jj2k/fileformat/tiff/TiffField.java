package org.jj2k.fileformat.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The immutable value of a tag: some numbers, text or bytes, in the byte order of their file. */
public final class TiffField {
  /** A field type (TIFF 6.0, section 2; the last three are BigTIFF's). */
  public enum Type {
    BYTE(1, 1),
    ASCII(2, 1),
    SHORT(3, 2),
    LONG(4, 4),
    RATIONAL(5, 8),
    SIGNED_BYTE(6, 1),
    UNDEFINED(7, 1),
    SIGNED_SHORT(8, 2),
    SIGNED_LONG(9, 4),
    SIGNED_RATIONAL(10, 8),
    FLOAT(11, 4),
    DOUBLE(12, 8),
    DIRECTORY(13, 4),
    LONG8(16, 8),
    SIGNED_LONG8(17, 8),
    DIRECTORY8(18, 8);

    final int code;
    final int size;

    Type(int code, int size) {
      this.code = code;
      this.size = size;
    }

    static Optional<Type> of(int code) {
      for (Type type : values()) {
        if (type.code == code) {
          return Optional.of(type);
        }
      }
      return Optional.empty();
    }

    /** Returns the size of the units that have a byte order; a rational is two of them. */
    private int wordSize() {
      return this == RATIONAL || this == SIGNED_RATIONAL ? Integer.BYTES : size;
    }
  }

  private final Type type;
  private final byte[] bytes;
  private final ByteOrder order;

  TiffField(Type type, byte[] bytes, ByteOrder order) {
    this.type = type;
    this.bytes = bytes;
    this.order = order;
  }

  /** Returns a field of whole numbers. Each rational takes two: its numerator and denominator. */
  public static TiffField of(Type type, long... numbers) {
    int size = type.wordSize();
    byte[] bytes = new byte[size * numbers.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (numbers[i / size] >> (Byte.SIZE * (i % size)));
    }
    return new TiffField(type, bytes, ByteOrder.LITTLE_ENDIAN);
  }

  public static TiffField ofReals(double... numbers) {
    return of(Type.DOUBLE, Arrays.stream(numbers).mapToLong(Double::doubleToRawLongBits).toArray());
  }

  /** Returns a field that holds some bytes, padded with zeros to a whole number of values. */
  public static TiffField ofBytes(Type type, byte[] bytes) {
    int length = (bytes.length + type.size - 1) / type.size * type.size;
    return new TiffField(type, Arrays.copyOf(bytes, length), ByteOrder.LITTLE_ENDIAN);
  }

  public static TiffField ofText(String text) {
    return ofBytes(Type.ASCII, (text + "\0").getBytes(StandardCharsets.UTF_8));
  }

  public Type type() {
    return type;
  }

  public int count() {
    return bytes.length / type.size;
  }

  /** Returns a value as a whole number; a fraction is cut off. */
  public long number(int index) {
    return switch (type) {
      case RATIONAL, SIGNED_RATIONAL, FLOAT, DOUBLE -> (long) real(index);
      default -> word(index);
    };
  }

  /** Returns a value of any type as a double. */
  public double real(int index) {
    return switch (type) {
      case RATIONAL, SIGNED_RATIONAL -> (double) word(2 * index) / (double) word(2 * index + 1);
      case FLOAT -> Float.intBitsToFloat((int) word(index));
      case DOUBLE -> Double.longBitsToDouble(word(index));
      default -> (double) word(index);
    };
  }

  /** Returns a copy of the bytes as the file has them. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** Returns the text up to the first NUL: as UTF-8 if it is that, and else as Latin-1. */
  public String text() {
    int end = 0;
    while (end < bytes.length && bytes[end] != 0) {
      end++;
    }
    String text = new String(bytes, 0, end, StandardCharsets.UTF_8);
    return text.indexOf(0xFFFD) < 0 ? text : new String(bytes, 0, end, StandardCharsets.ISO_8859_1);
  }

  /** Returns the text with any that follows a NUL too, each on a line of its own. */
  public String allText() {
    String[] parts = new String(bytes, StandardCharsets.ISO_8859_1).split("\0++", -1);
    String joined =
        Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
    return ofBytes(Type.ASCII, joined.getBytes(StandardCharsets.ISO_8859_1)).text();
  }

  int length() {
    return bytes.length;
  }

  /** Stores the value at an index of a buffer, in that buffer's byte order. */
  void copyTo(ByteBuffer to, int at) {
    int flip = to.order().equals(order) ? 0 : type.wordSize() - 1;
    for (int i = 0; i < bytes.length; i++) {
      to.put(at + i, bytes[i ^ flip]);
    }
  }

  private long word(int index) {
    int size = type.wordSize();
    long value = 0;
    for (int i = 0; i < size; i++) {
      int place = order.equals(ByteOrder.BIG_ENDIAN) ? i : size - 1 - i;
      value = value << Byte.SIZE | (bytes[index * size + place] & 0xFF);
    }
    int spare = Long.SIZE - Byte.SIZE * size;
    return switch (type) {
      case SIGNED_BYTE, SIGNED_SHORT, SIGNED_LONG, SIGNED_RATIONAL -> value << spare >> spare;
      default -> value;
    };
  }
}
