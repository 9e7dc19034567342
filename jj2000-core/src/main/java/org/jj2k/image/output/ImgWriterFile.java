package org.jj2k.image.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.BufferedRandomAccessFile;
import org.jj2k.io.PendingFile;

/**
 * A writer of a text header followed by big-endian samples. The file gets its name when the writer
 * is closed, and is discarded if it is not whole.
 */
public abstract class ImgWriterFile extends ImgWriter {
  private final PendingFile pending;
  private final BufferedRandomAccessFile file;
  private final int headerLength;
  private final int sampleBytes;
  private final int pixelBytes;
  private byte[] bytes = {};
  private long written;
  private boolean failed;
  private boolean closed;

  /** Makes a header from the size and the depth. */
  interface Header {
    String of(Region size, int depth);
  }

  ImgWriterFile(Path path, Header header, BlkImgDataSrc source, boolean signed, int... components)
      throws IOException {
    super(source, signed, components);
    byte[] text = header.of(area(), depth()).getBytes(StandardCharsets.US_ASCII);
    this.headerLength = text.length;
    this.sampleBytes = bytesPerSample();
    this.pixelBytes = components.length * sampleBytes;
    this.pending = PendingFile.create(path);
    try {
      this.file = new BEBufferedRandomAccessFile(pending.path(), "rw");
    } catch (IOException e) {
      pending.close();
      throw e;
    }
    file.write(text);
  }

  static Header netpbm(String magic) {
    return (size, depth) -> {
      if (depth > 16) {
        throw new IllegalArgumentException(depth + "-bit samples do not fit in PGM or PPM");
      }
      return magic + "\n" + size.width() + " " + size.height() + "\n" + ((1 << depth) - 1) + "\n";
    };
  }

  @Override
  public final void write(int ulx, int uly, int w, int h) throws IOException {
    boolean failedBefore = failed;
    failed = true;
    super.write(ulx, uly, w, h);
    failed = failedBefore;
  }

  @Override
  public final void flush() throws IOException {
    file.flush();
  }

  /**
   * Completes the file.
   *
   * @throws IOException if samples are still unwritten, in which case there is no new file
   */
  @Override
  public final void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (pending) {
      file.close();
      if (!failed && written < area().size()) {
        throw new IOException("only " + written + " of " + area().size() + " pixels were written");
      }
      if (!failed) {
        pending.commit();
      }
    }
  }

  @Override
  final void store(int[][] samples, int count, long pixel) throws IOException {
    int length = Math.multiplyExact(count, pixelBytes);
    bytes = bytes.length >= length ? bytes : new byte[length];
    int at = 0;
    for (int i = 0; i < count; i++) {
      for (int[] row : samples) {
        for (int shift = 8 * (sampleBytes - 1); shift >= 0; shift -= 8) {
          bytes[at++] = (byte) (row[i] >> shift);
        }
      }
    }
    file.seek(headerLength + pixel * pixelBytes);
    file.write(bytes, 0, length);
    written += count;
  }
}
