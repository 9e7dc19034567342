package org.jj2k.fileformat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.jj2k.io.ByteBufferRandomAccessIO;

/** Builds files from boxes. */
final class TestBoxes {
  static final byte[] SIGNATURE = box("jP  ", bytes(0x0D, 0x0A, 0x87, 0x0A));

  private TestBoxes() {}

  static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  static byte[] u16(int... values) {
    var out = ByteBuffer.allocate(2 * values.length);
    Arrays.stream(values).forEach(value -> out.putShort((short) value));
    return out.array();
  }

  static byte[] u32(long... values) {
    var out = ByteBuffer.allocate(4 * values.length);
    Arrays.stream(values).forEach(value -> out.putInt((int) value));
    return out.array();
  }

  static byte[] text(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] concat(byte[]... parts) {
    var out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  static byte[] box(String type, byte[]... content) {
    return boxOfLength(8 + concat(content).length, type, content);
  }

  static byte[] boxOfLength(long length, String type, byte[]... content) {
    return concat(u32(length), text(type), concat(content));
  }

  static byte[] longBox(long length, String type, byte[]... content) {
    return boxOfLength(1, type, u32(length >>> 32, length), concat(content));
  }

  /** A JP2 file, whose given boxes start at byte 32. */
  static byte[] file(byte[]... boxes) {
    return fileOfBrand("jp2 ", boxes);
  }

  static byte[] fileOfBrand(String brand, byte[]... boxes) {
    return concat(SIGNATURE, box("ftyp", text(brand), u32(0), text(brand)), concat(boxes));
  }

  /** 640 x 480, three unsigned 8-bit components. */
  static byte[] ihdr() {
    return box("ihdr", u32(480, 640), u16(3), bytes(7, 7, 0, 0));
  }

  static byte[] colr(int code) {
    return box("colr", bytes(1, 0, 0), u32(code));
  }

  /** An sRGB header of 45 bytes, plus the given boxes. */
  static byte[] jp2h(byte[]... more) {
    return box("jp2h", ihdr(), colr(16), concat(more));
  }

  static byte[] iccProfile() {
    byte[] header = concat(u32(148), new byte[32], text("acsp"), new byte[88]);
    return concat(header, u32(1), text("A2B0"), u32(144), u32(4), text("mft1"));
  }

  /** 200 bytes that start and end like a codestream. */
  static byte[] codeStream() {
    byte[] body = new byte[194];
    new Random(1).nextBytes(body);
    return concat(u16(0xFF4F, 0xFF51), body, u16(0xFFD9));
  }

  static byte[] jp2c() {
    return box("jp2c", codeStream());
  }

  static FileFormatReader read(byte[] file) throws IOException {
    var reader = new FileFormatReader(new ByteBufferRandomAccessIO(file));
    reader.readFileFormat();
    return reader;
  }
}
