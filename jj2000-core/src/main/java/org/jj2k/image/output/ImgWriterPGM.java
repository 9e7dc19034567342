package org.jj2k.image.output;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.strip.Strips;

/** Writes one component of up to 16 bits as a binary PGM file. Signed values are made unsigned. */
public final class ImgWriterPGM extends ImgWriterFile {
  /**
   * Creates a writer of component {@code c}.
   *
   * @throws IllegalArgumentException if there is no such component, or it is too deep
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPGM(Path file, BlkImgDataSrc source, int c) throws IOException {
    this(Destination.of(file), source, c);
  }

  /**
   * Creates a writer of component {@code c}.
   *
   * @throws IllegalArgumentException if there is no such component, or it is too deep
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPGM(File file, BlkImgDataSrc source, int c) throws IOException {
    this(file.toPath(), source, c);
  }

  /**
   * Creates a writer of component {@code c}.
   *
   * @throws IllegalArgumentException if there is no such component, or it is too deep
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPGM(String file, BlkImgDataSrc source, int c) throws IOException {
    this(Path.of(file), source, c);
  }

  /**
   * Creates a writer of component {@code c}, to a stream.
   *
   * @throws IllegalArgumentException if there is no such component, or it is too deep
   * @throws IOException if the stream cannot be written
   */
  public ImgWriterPGM(OutputStream out, BlkImgDataSrc source, int c) throws IOException {
    this(Destination.of(out), source, c);
  }

  private ImgWriterPGM(Destination.Opener output, BlkImgDataSrc source, int c) throws IOException {
    super(
        output,
        Netpbm.fit(Strips.select(source, c)),
        Layout.PIXELS,
        ByteOrder.BIG_ENDIAN,
        Netpbm::header);
  }
}
