package org.jj2k.formats.bmp;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jj2k.fileformat.Resolution;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.SequentialWriter;
import org.jj2k.image.output.StripSamples;

/** Writes BMP from the top down. The JDK's writer drops the resolution and refuses alpha. */
public final class ImgWriterBMP extends SequentialWriter {
  private static final int FILE_HEADER = 14;
  private static final int PLAIN_HEADER = 40;
  static final int VERSION_4_HEADER = 108;
  private static final int BIT_FIELDS = 3;
  static final int SRGB = 0x73524742;

  /** One row, padded to a multiple of four bytes. */
  private final byte[] row;

  /** Creates a writer of 8-bit RGB or RGBA. */
  public ImgWriterBMP(FittedPicture picture, OutputStream out) throws IOException {
    super(picture, out);
    long rowLength = ((long) picture.width() * picture.channelCount() + 3) & ~3;
    if (rowLength * picture.height() > Integer.MAX_VALUE - FILE_HEADER - VERSION_4_HEADER) {
      throw new IOException("the image is too large for BMP; use TIFF");
    }
    this.row = new byte[(int) rowLength];
  }

  @Override
  protected void writeRows(StripSamples strip) throws IOException {
    int channels = picture.channelCount();
    int used = picture.width() * channels;
    byte[] bytes = strip.bytes(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < strip.length(); at += used) {
      System.arraycopy(bytes, at, row, 0, used);
      // BMP stores blue first.
      for (int i = 0; i < used; i += channels) {
        byte red = row[i];
        row[i] = row[i + 2];
        row[i + 2] = red;
      }
      out.write(row);
    }
  }

  @Override
  protected void begin() throws IOException {
    int dataLength = row.length * picture.height();
    boolean alpha = picture.color().hasAlpha();
    int size = FILE_HEADER + (alpha ? VERSION_4_HEADER : PLAIN_HEADER);
    double across = picture.resolution().map(Resolution::horizontalPixelsPerMeter).orElse(0.0);
    double down = picture.resolution().map(Resolution::verticalPixelsPerMeter).orElse(0.0);
    ByteBuffer header = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    header.put((byte) 'B').put((byte) 'M').putInt(size + dataLength).putInt(0).putInt(size);
    // A negative height means that the top row comes first.
    header.putInt(size - FILE_HEADER).putInt(picture.width()).putInt(-picture.height());
    header.putShort((short) 1).putShort((short) (8 * picture.channelCount()));
    header.putInt(alpha ? BIT_FIELDS : 0).putInt(dataLength);
    header.putInt((int) Math.round(across)).putInt((int) Math.round(down)).putLong(0);
    if (alpha) {
      header.putInt(0xFF0000).putInt(0xFF00).putInt(0xFF).putInt(0xFF000000).putInt(SRGB);
    }
    out.write(header.array());
  }
}
