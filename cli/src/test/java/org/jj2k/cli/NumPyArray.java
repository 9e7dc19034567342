package org.jj2k.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A little-endian array, as NumPy's format lays it down.
 *
 * @param type such as u2 or f4
 * @param shape such as 12x16
 */
record NumPyArray(String type, String shape, double[] values) {
  static NumPyArray read(Path file) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    String header = new String(in.array(), 10, in.getShort(8), ISO_8859_1);
    String type = header.replaceAll("(?s).*'descr': '.(..)'.*", "$1");
    in.position(10 + header.length());
    double[] values = new double[in.remaining() / (type.charAt(1) - '0')];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (type) {
            case "u1" -> in.get() & 0xFF;
            case "u2" -> in.getChar();
            case "i2" -> in.getShort();
            case "f4" -> in.getFloat();
            case "f8" -> in.getDouble();
            default -> throw new AssertionError(type);
          };
    }
    return new NumPyArray(
        type, header.replaceAll("(?s).*\\((.*)\\).*", "$1").replace(", ", "x"), values);
  }
}
