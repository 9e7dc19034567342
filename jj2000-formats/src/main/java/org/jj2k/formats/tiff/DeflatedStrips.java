package org.jj2k.formats.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Compresses rows into strips, each a Deflate stream of its own. They wait in a temporary file,
 * since their lengths must be written before them.
 */
final class DeflatedStrips implements Closeable {
  /** Higher levels take several times as long on a photograph, for a few percent. */
  private static final int LEVEL = 3;

  private final FileChannel spool;
  private final Deflater deflater = new Deflater(LEVEL);
  private final DeflaterOutputStream compressor;

  DeflatedStrips() throws IOException {
    this.spool =
        FileChannel.open(
            Files.createTempFile("jj2k", ".strips"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    this.compressor = new DeflaterOutputStream(Channels.newOutputStream(spool), deflater, 1 << 16);
  }

  /**
   * Replaces each little-endian sample of a row by its difference from the pixel before: predictor
   * 2.
   */
  static void predict(byte[] rows, int start, int length, int sampleBytes, int pixelBytes) {
    ByteBuffer row = ByteBuffer.wrap(rows).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = start + length - sampleBytes; at >= start + pixelBytes; at -= sampleBytes) {
      switch (sampleBytes) {
        case 1 -> rows[at] = (byte) (rows[at] - rows[at - pixelBytes]);
        case 2 -> row.putShort(at, (short) (row.getShort(at) - row.getShort(at - pixelBytes)));
        default -> row.putInt(at, row.getInt(at) - row.getInt(at - pixelBytes));
      }
    }
  }

  void add(byte[] rows, int start, int length) throws IOException {
    compressor.write(rows, start, length);
  }

  /** Ends a strip, and returns its length. */
  long endStrip() throws IOException {
    compressor.finish();
    long length = deflater.getBytesWritten();
    deflater.reset();
    return length;
  }

  void copyTo(OutputStream out) throws IOException {
    Channels.newInputStream(spool.position(0)).transferTo(out);
  }

  @Override
  public void close() throws IOException {
    deflater.end();
    spool.close();
  }
}
