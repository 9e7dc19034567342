package org.jj2k;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;

/**
 * Opens JP2, JPH and JPX files and bare codestreams, which are told apart by content.
 *
 * <pre>{@code
 * try (Jpeg2000Image image = Jpeg2000.open(Path.of("scan.jp2"))) {
 *   int[] samples = image.readComponent(0, SampleType.INT);
 * }
 * }</pre>
 *
 * <p>Opening reads only headers. It throws {@link Jpeg2000Exception} if they are not usable.
 */
public final class Jpeg2000 {
  private Jpeg2000() {}

  /** Opens a file, which stays open until the image is closed. */
  public static Jpeg2000Image open(Path file) throws IOException {
    if (!file.getFileSystem().equals(FileSystems.getDefault()) || !Files.isRegularFile(file)) {
      // A pipe or an entry of an archive can be read only once, from the start.
      return open(Files.readAllBytes(file));
    }
    return openOwned(new BEBufferedRandomAccessFile(file, "r", 1));
  }

  /** Opens bytes, which are not copied and must not change. */
  public static Jpeg2000Image open(byte[] bytes) throws IOException {
    return open(new ByteBufferRandomAccessIO(bytes));
  }

  /** Opens a buffer from its position to its limit. It is not copied and must not change. */
  public static Jpeg2000Image open(ByteBuffer bytes) throws IOException {
    return open(new ByteBufferRandomAccessIO(bytes));
  }

  /** Reads a stream to its end into memory, without closing it, and opens that. */
  public static Jpeg2000Image open(InputStream stream) throws IOException {
    return open(stream.readAllBytes());
  }

  /** Opens a {@code file:} address. */
  public static Jpeg2000Image open(URI address) throws IOException {
    if (!"file".equalsIgnoreCase(address.getScheme())) {
      throw new IOException("unsupported kind of address: " + address);
    }
    return open(Path.of(address));
  }

  /** Opens a source from its position 0. The caller closes it, after the image's last use. */
  public static Jpeg2000Image open(RandomAccessIO source) throws IOException {
    FileFormatReader file = new FileFormatReader(source);
    file.readFileFormat();
    return new Jpeg2000Image(source, file, 0, () -> {});
  }

  /**
   * Like {@link #open(RandomAccessIO)}, but reads nothing past the first main header, which spares
   * a stream from being read whole. Boxes and codestreams after the first stay unknown.
   */
  public static Jpeg2000Image openHeader(RandomAccessIO source) throws IOException {
    FileFormatReader file = new FileFormatReader(source);
    file.readHeader();
    return new Jpeg2000Image(source, file, 0, () -> {});
  }

  private static Jpeg2000Image openOwned(RandomAccessIO source) throws IOException {
    try {
      FileFormatReader file = new FileFormatReader(source);
      file.readFileFormat();
      return new Jpeg2000Image(source, file, 0, source);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }
}
