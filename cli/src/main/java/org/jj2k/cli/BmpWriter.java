package org.jj2k.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes BMP from the top down. The JDK's writer drops the resolution and refuses alpha. */
final class BmpWriter {
  private static final int FILE_HEADER = 14;
  private static final int PLAIN_HEADER = 40;
  private static final int VERSION_4_HEADER = 108;
  private static final int BIT_FIELDS = 3;
  private static final int SRGB = 0x73524742;

  private BmpWriter() {}

  /** Writes 8-bit RGB or RGBA. */
  static void write(FittedPicture picture, OutputStream out) throws IOException {
    int channels = picture.channels();
    long rowLength = ((long) picture.width() * channels + 3) & ~3;
    if (rowLength * picture.height() > Integer.MAX_VALUE - FILE_HEADER - VERSION_4_HEADER) {
      throw new IOException("the image is too large for BMP; use TIFF");
    }
    out.write(header(picture, (int) rowLength * picture.height()));
    byte[] row = new byte[(int) rowLength];
    int used = picture.width() * channels;
    picture.stream(
        ByteOrder.LITTLE_ENDIAN,
        (strip, bytes, length) -> {
          for (int at = 0; at < length; at += used) {
            System.arraycopy(bytes, at, row, 0, used);
            for (int i = 0; i < used; i += channels) {
              byte red = row[i];
              row[i] = row[i + 2];
              row[i + 2] = red;
            }
            out.write(row);
          }
        });
  }

  private static byte[] header(FittedPicture picture, int dataLength) {
    boolean alpha = picture.color().hasAlpha();
    int size = FILE_HEADER + (alpha ? VERSION_4_HEADER : PLAIN_HEADER);
    double[] density = picture.density().orElse(new double[2]);
    ByteBuffer header = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    header.put((byte) 'B').put((byte) 'M').putInt(size + dataLength).putInt(0).putInt(size);
    header.putInt(size - FILE_HEADER).putInt(picture.width()).putInt(-picture.height());
    header.putShort((short) 1).putShort((short) (8 * picture.channels()));
    header.putInt(alpha ? BIT_FIELDS : 0).putInt(dataLength);
    header.putInt((int) Math.round(density[0])).putInt((int) Math.round(density[1])).putLong(0);
    if (alpha) {
      header.putInt(0xFF0000).putInt(0xFF00).putInt(0xFF).putInt(0xFF000000).putInt(SRGB);
    }
    return header.array();
  }
}
