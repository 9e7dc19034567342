package org.jj2k.formats.npy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.SequentialWriter;
import org.jj2k.image.output.StripSamples;
import org.jj2k.row.Rows;

/** Writes true values as an array of the shape (height, width), or (height, width, channels). */
public final class ImgWriterNPY extends SequentialWriter {
  static final String MAGIC = "\223NUMPY";

  /** The magic, the version and the length of the header. */
  private static final int PREAMBLE = 10;

  /** The elements start at a multiple of this, so that the file can be mapped. */
  private static final int ALIGNMENT = 64;

  public ImgWriterNPY(FittedPicture picture, OutputStream out) {
    super(picture, out);
  }

  @Override
  protected void begin() throws IOException {
    int size = Rows.bytesPerSample(picture.format().depth());
    String type =
        picture.values() != null
            ? "<f" + picture.floatBytes()
            : (size == 1 ? "|" : "<")
                + (picture.format().floating() ? "f" : picture.format().signed() ? "i" : "u")
                + size;
    String shape =
        picture.height()
            + ", "
            + picture.width()
            + (picture.channelCount() > 1 ? ", " + picture.channelCount() : "");
    String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    String header =
        text + " ".repeat(Math.floorMod(-(PREAMBLE + text.length() + 1), ALIGNMENT)) + "\n";
    out.write(
        (MAGIC + "\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1));
  }

  @Override
  protected void writeRows(StripSamples strip) throws IOException {
    if (picture.values() != null) {
      out.write(picture.floats(strip));
    } else {
      out.write(strip.bytes(ByteOrder.LITTLE_ENDIAN), 0, strip.length() * strip.bytesPerSample());
    }
  }
}
