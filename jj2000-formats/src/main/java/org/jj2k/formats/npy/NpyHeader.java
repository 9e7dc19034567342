package org.jj2k.formats.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;

/**
 * What the header of an array says.
 *
 * @param kind b for booleans, i for signed and u for unsigned integers, f for floats
 * @param size the bytes of an element
 * @param columnsFirst whether the elements are in Fortran's order, in which rows change fastest
 * @param start the position of the first element
 */
record NpyHeader(
    int width,
    int height,
    int channels,
    char kind,
    int size,
    ByteOrder order,
    boolean columnsFirst,
    long start) {
  private static final int MAX_LENGTH = 1 << 16;
  private static final int MAX_CHANNELS = 16384;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d{0,3})");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");

  static NpyHeader read(RandomAccessIO file) throws IOException {
    byte[] bytes = new byte[(int) Math.max(12, Math.min(MAX_LENGTH, file.length()))];
    file.read(0, bytes, 0, bytes.length);
    ByteBuffer preamble = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    // From version 2 on, the length of the text takes four bytes.
    int textStart = bytes[6] == 1 ? 10 : 12;
    int length = bytes[6] == 1 ? preamble.getChar(8) : preamble.getInt(8);
    if (length < 0 || length > bytes.length - textStart) {
      throw new Jpeg2000Exception("the NumPy header is cut short");
    }
    String text = new String(bytes, textStart, length, StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(text);
    String name = type.find() ? type.group(2) + type.group(3) : "records";
    if (!name.matches("b1|[iu][1248]|f[24]")) {
      throw new Jpeg2000Exception(
          name.startsWith("f")
              ? "floating-point samples of over 32 bits cannot be stored; save them as float32"
              : "the array holds '" + name + "', and only integers and floats can be stored");
    }
    int[] sides = shape(text);
    NpyHeader header =
        new NpyHeader(
            sides[1],
            sides[0],
            sides.length > 2 ? sides[2] : 1,
            name.charAt(0),
            name.charAt(1) - '0',
            type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            FORTRAN.matcher(text).find(),
            (long) textStart + length);
    if ((double) header.width * header.height * header.channels * header.size
        > (double) (file.length() - header.start)) {
      throw new Jpeg2000Exception("the file is too short for an array of its shape", file.length());
    }
    return header;
  }

  private static int[] shape(String text) throws Jpeg2000Exception {
    Matcher shape = SHAPE.matcher(text);
    String list = shape.find() ? shape.group(1) : "";
    String numbers = list.replaceAll("[\\sL]", "");
    if (numbers.matches("([1-9]\\d{0,8},){1,2}[1-9]\\d{0,8},?")) {
      int[] sides = Arrays.stream(numbers.split(",")).mapToInt(Integer::parseInt).toArray();
      if (sides.length == 2 || sides[2] <= MAX_CHANNELS) {
        return sides;
      }
    }
    throw new Jpeg2000Exception(
        "the array's shape is ("
            + list
            + "), and not (height, width) or (height, width, components)");
  }

  long elements() {
    return (long) width * height * channels;
  }

  /** Returns an element of a buffer that is in the array's byte order. */
  long get(ByteBuffer elements, int index) {
    long value =
        switch (size) {
          case 1 -> elements.get(index);
          case 2 -> elements.getShort(2 * index);
          case 4 -> elements.getInt(4 * index);
          default -> elements.getLong(8 * index);
        };
    return kind == 'i' || size == Long.BYTES ? value : value & ((1L << (Byte.SIZE * size)) - 1);
  }
}
