package org.jj2k.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.RandomAccessIO;

/**
 * A file of any format with all its images, such as the pages of a TIFF, open for reading by one
 * thread. Previews, overviews and masks do not count as images.
 */
public final class SourceFile implements Closeable {
  private final Recognizer.Images images;
  private final ReadOptions options;
  private final Closeable owned;

  private SourceFile(
      RandomAccessIO source, Sidecars sidecars, ReadOptions options, boolean all, Closeable owned)
      throws IOException {
    this.options = all ? options.withoutIndex() : options;
    this.images = Recognizer.find(source, sidecars, this.options, all);
    this.owned = owned;
  }

  /**
   * Opens a file, which stays open until this is closed. Its {@link Sidecars} go with its first
   * image. An index in the options is ignored.
   *
   * @throws IOException if it cannot be read, is not in a known format, or is past a limit
   */
  public static SourceFile open(Path file, ReadOptions options) throws IOException {
    return open(file, options, true);
  }

  /**
   * Opens a source from its position 0. The caller closes it, after the last use of its images.
   *
   * @throws IOException if it cannot be read, is not in a known format, or is past a limit
   */
  public static SourceFile open(RandomAccessIO source, ReadOptions options) throws IOException {
    return open(source, options, true);
  }

  static SourceFile open(RandomAccessIO source, ReadOptions options, boolean all)
      throws IOException {
    return new SourceFile(source, Sidecars.NONE, options, all, () -> {});
  }

  static SourceFile open(Path file, ReadOptions options, boolean all) throws IOException {
    if (!file.getFileSystem().equals(FileSystems.getDefault()) || !Files.isRegularFile(file)) {
      // A pipe or an entry of an archive can be read only once, from the start.
      try (InputStream stream = Files.newInputStream(file)) {
        return open(new ByteBufferRandomAccessIO(options.limits.readWhole(stream)), options, all);
      }
    }
    RandomAccessIO bytes = new BEBufferedRandomAccessFile(file, "r");
    try {
      return new SourceFile(bytes, Sidecars.of(file), options, all, bytes);
    } catch (IOException | RuntimeException | Error e) {
      bytes.close();
      throw e;
    }
  }

  /** Returns how many images there are. */
  public int count() {
    return images.count();
  }

  /**
   * Opens an image, counted from 0. It is usable until this file is closed.
   *
   * @throws IndexOutOfBoundsException if there is no such image
   * @throws IOException if it cannot be read, or is past a limit
   */
  public SourceImage image(int number) throws IOException {
    DamageLog log = new DamageLog(options.warnings());
    return images
        .opener()
        .open(Objects.checkIndex(number, count()), options.withWarningListener(log))
        .watchedBy(log);
  }

  /** Opens the image that the options choose, which then owns this file. */
  SourceImage chosen() throws IOException {
    try {
      return image(options.choose(count(), images.noun())).owning(this);
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /**
   * Closes the file, if it was opened by its name.
   *
   * @throws IOException if that fails
   */
  @Override
  public void close() throws IOException {
    owned.close();
  }
}
