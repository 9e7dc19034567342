package org.jj2k.formats.pfm;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.SequentialWriter;
import org.jj2k.image.output.StripSamples;

/**
 * Writes a portable float map. Its rows wait in a temporary file, since the bottom one is first.
 */
public final class ImgWriterPFM extends SequentialWriter {
  private final FileChannel spool;

  public ImgWriterPFM(FittedPicture picture, OutputStream out) throws IOException {
    super(picture, out);
    this.spool =
        FileChannel.open(
            Files.createTempFile("jj2k", ".rows"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  @Override
  protected void begin() throws IOException {
    // A negative scale stands for little-endian.
    String header =
        (picture.channelCount() == 1 ? "Pf\n" : "PF\n")
            + picture.width()
            + " "
            + picture.height()
            + "\n-1.0\n";
    out.write(header.getBytes(StandardCharsets.US_ASCII));
  }

  @Override
  protected void writeRows(StripSamples strip) throws IOException {
    byte[] rows = strip.bytes(ByteOrder.LITTLE_ENDIAN);
    int length = Float.BYTES * picture.width() * picture.channelCount();
    for (int row = 0; row < strip.area().height(); row++) {
      spool.position((picture.height() - 1L - strip.area().y() - row) * length);
      Channels.newOutputStream(spool).write(rows, row * length, length);
    }
  }

  @Override
  protected void end() throws IOException {
    Channels.newInputStream(spool.position(0)).transferTo(out);
  }

  @Override
  public void close() throws IOException {
    try (spool) {
      super.close();
    }
  }
}
