package org.jj2k.testimages;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.IntBinaryOperator;

/** Builds the boxes of T.800 annex I. Nothing is validated, so tests can build wrong ones too. */
public final class Boxes {
  /** The enumerated colour space CMYK (T.801). */
  public static final int CMYK = 12;

  /** The enumerated colour space CIELab (T.801). */
  public static final int CIELAB = 14;

  /** The enumerated colour space sRGB. */
  public static final int SRGB = 16;

  /** The enumerated colour space greyscale. */
  public static final int GREYSCALE = 17;

  /** The enumerated colour space sYCC. */
  public static final int SYCC = 18;

  private static final int SOC_SIZ = 0xFF4FFF51;

  private Boxes() {}

  /** Returns a box with a 32-bit length. */
  public static byte[] box(String type, byte[]... content) {
    byte[] body = Bytes.concat(content);
    return new Bytes().u32(8 + body.length).ascii(type).add(body).toArray();
  }

  /** Returns a box with a 32-bit length. */
  public static byte[] box(String type, Bytes content) {
    return box(type, content.toArray());
  }

  /** Returns a box with a 64-bit length. */
  public static byte[] longBox(String type, byte[]... content) {
    byte[] body = Bytes.concat(content);
    return new Bytes().u32(1).ascii(type).u64(16L + body.length).add(body).toArray();
  }

  /** Returns a box of length zero, which runs to the end of the file. */
  public static byte[] openEndedBox(String type, byte[]... content) {
    return new Bytes().u32(0).ascii(type).add(content).toArray();
  }

  /** Returns the signature box and the file type box, with which every file starts. */
  public static byte[] start(String brand, String... compatibleBrands) {
    return Bytes.concat(
        box("jP  ", new Bytes().u32(0x0D0A870A)),
        box("ftyp", new Bytes().ascii(brand).u32(0).ascii(String.join("", compatibleBrands))));
  }

  /** Returns a whole JP2 file whose header box holds the image header and then the given boxes. */
  public static byte[] jp2(Picture picture, byte[] codestream, byte[]... headerBoxes) {
    return Bytes.concat(
        start("jp2 ", "jp2 "), header(picture, headerBoxes), box("jp2c", codestream));
  }

  /** Returns a JP2 header box that holds the image header and then the given boxes. */
  public static byte[] header(Picture picture, byte[]... boxes) {
    return box("jp2h", imageHeader(picture), Bytes.concat(boxes));
  }

  /** Returns the image header box, followed by a bits per component box if the formats differ. */
  public static byte[] imageHeader(Picture picture) {
    int[] depths = picture.components().stream().mapToInt(Picture.Component::depthByte).toArray();
    boolean mixed = Arrays.stream(depths).distinct().count() > 1;
    Bytes fields = new Bytes().u32(picture.height(), picture.width()).u16(depths.length);
    byte[] header = box("ihdr", fields.u8(mixed ? 0xFF : depths[0], 7, 0, 0));
    return mixed ? Bytes.concat(header, box("bpcc", new Bytes().u8(depths))) : header;
  }

  /** Returns a colour specification box for an enumerated space and its parameters, if any. */
  public static byte[] colour(int space, int... parameters) {
    int approximation = space < SRGB ? 1 : 0; // T.800 requires 0, and T.801 forbids it.
    return box("colr", new Bytes().u8(1, 0, approximation).u32(space).u32(parameters));
  }

  /** Returns a colour specification box with a restricted ICC profile. */
  public static byte[] iccColour(byte[] profile) {
    return box("colr", new Bytes().u8(2, 0, 0).add(profile));
  }

  /** Returns a palette box of unsigned columns, filled by a function of entry and column. */
  public static byte[] palette(int entries, int columns, int depth, IntBinaryOperator value) {
    Bytes content = new Bytes().u16(entries).u8(columns);
    for (int column = 0; column < columns; column++) {
      content.u8(depth - 1);
    }
    for (int i = 0; i < entries * columns; i++) {
      content.each((depth + 7) / 8, value.applyAsInt(i / columns, i % columns));
    }
    return box("pclr", content);
  }

  /** Returns a component mapping box from triples: component, 1 if by palette, palette column. */
  public static byte[] componentMapping(int... triples) {
    Bytes content = new Bytes();
    for (int i = 0; i < triples.length; i += 3) {
      content.u16(triples[i]).u8(triples[i + 1], triples[i + 2]);
    }
    return box("cmap", content);
  }

  /** Returns a channel definition box from triples: channel, type, association. */
  public static byte[] channelDefinition(int... triples) {
    return box("cdef", new Bytes().u16(triples.length / 3).u16(triples));
  }

  /** Returns a {@code resc} or {@code resd} box, to go inside a {@code "res "} box. */
  public static byte[] resolution(String type, int horizontalPerInch, int verticalPerInch) {
    return box(type, new Bytes().u16(verticalPerInch, 254, horizontalPerInch, 254).u8(4, 4));
  }

  /** Returns the sixteen bytes of a UUID. */
  public static byte[] uuid(UUID id) {
    return new Bytes().u64(id.getMostSignificantBits()).u64(id.getLeastSignificantBits()).toArray();
  }

  /** Returns the first codestream of a JP2-family file, or a bare codestream as it is. */
  public static byte[] codestream(byte[] file) {
    ByteBuffer data = ByteBuffer.wrap(file);
    int at = 0;
    while (at + 8 <= file.length && data.getInt(at) != SOC_SIZ) {
      boolean isLong = data.getInt(at) == 1;
      long length = isLong ? data.getLong(at + 8) : Integer.toUnsignedLong(data.getInt(at));
      int end = (int) Math.min(file.length, at + Math.max(length, 8));
      if ("jp2c".equals(new String(file, at + 4, 4, StandardCharsets.ISO_8859_1))) {
        return Arrays.copyOfRange(file, at + (isLong ? 16 : 8), length == 0 ? file.length : end);
      }
      at = end;
    }
    for (int start = 0; start + 4 <= file.length; start++) {
      if (data.getInt(start) == SOC_SIZ) {
        return Arrays.copyOfRange(file, start, file.length);
      }
    }
    throw new IllegalArgumentException("the file holds no codestream");
  }
}
