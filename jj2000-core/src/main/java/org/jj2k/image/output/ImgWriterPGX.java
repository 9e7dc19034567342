package org.jj2k.image.output;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;

/** Writes one component of any depth and sign as a PGX file (T.803 B.2.6). */
public final class ImgWriterPGX extends ImgWriterFile {
  /** Gives each component a stream of its own. */
  @FunctionalInterface
  public interface Streams {
    /**
     * Opens the stream of a component, which the writer closes.
     *
     * @throws IOException to end the writing
     */
    OutputStream open(int component) throws IOException;
  }

  /**
   * Creates a writer of component {@code c}.
   *
   * @param signed whether the values are signed; if not, the level shift is undone
   * @throws IllegalArgumentException if there is no such component
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPGX(Path file, BlkImgDataSrc source, int c, boolean signed) throws IOException {
    this(Destination.of(file), source, c, signed);
  }

  /**
   * Creates a writer of component {@code c}.
   *
   * @param signed whether the values are signed; if not, the level shift is undone
   * @throws IllegalArgumentException if there is no such component
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPGX(File file, BlkImgDataSrc source, int c, boolean signed) throws IOException {
    this(file.toPath(), source, c, signed);
  }

  /**
   * Creates a writer of component {@code c}.
   *
   * @param signed whether the values are signed; if not, the level shift is undone
   * @throws IllegalArgumentException if there is no such component
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPGX(String file, BlkImgDataSrc source, int c, boolean signed) throws IOException {
    this(Path.of(file), source, c, signed);
  }

  /**
   * Creates a writer of component {@code c}, to a stream.
   *
   * @param signed whether the values are signed; if not, the level shift is undone
   * @throws IllegalArgumentException if there is no such component
   * @throws IOException if the stream cannot be written
   */
  public ImgWriterPGX(OutputStream out, BlkImgDataSrc source, int c, boolean signed)
      throws IOException {
    this(Destination.of(out), source, c, signed);
  }

  private ImgWriterPGX(Destination.Opener output, BlkImgDataSrc source, int c, boolean signed)
      throws IOException {
    super(
        output,
        component(source, c, signed),
        Layout.PIXELS,
        ByteOrder.BIG_ENDIAN,
        one -> header(one, 0));
  }

  /**
   * Returns a writer of a PGX file per component, each with its own sign. It decodes the source
   * once, where a writer per component would repeat shared work, and keeps only a few streams open
   * at a time.
   */
  public static ImgWriter ofComponents(Streams streams, BlkImgDataSrc source) {
    return new PgxSeries(streams, source);
  }

  static String header(BlkImgDataSrc source, int c) {
    String depth = (source.isSigned(c) ? "- " : "+ ") + source.getNomRangeBits(c);
    String size = source.getCompImgWidth(c) + " " + source.getCompImgHeight(c);
    return "PG ML " + depth + " " + size + "\n";
  }
}
