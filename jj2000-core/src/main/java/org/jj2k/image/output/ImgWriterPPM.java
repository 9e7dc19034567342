package org.jj2k.image.output;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.strip.Strips;

/**
 * Writes three components of one size and up to 16 bits as a binary PPM file. Signed values are
 * made unsigned, and shallower components are stretched to the deepest.
 */
public final class ImgWriterPPM extends ImgWriterFile {
  /**
   * Creates a writer of the components that hold red, green and blue.
   *
   * @throws IllegalArgumentException if a component is missing, too deep or of another size
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPPM(Path file, BlkImgDataSrc source, int red, int green, int blue)
      throws IOException {
    this(Destination.of(file), source, red, green, blue);
  }

  /**
   * Creates a writer of the components that hold red, green and blue.
   *
   * @throws IllegalArgumentException if a component is missing, too deep or of another size
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPPM(File file, BlkImgDataSrc source, int red, int green, int blue)
      throws IOException {
    this(file.toPath(), source, red, green, blue);
  }

  /**
   * Creates a writer of the components that hold red, green and blue.
   *
   * @throws IllegalArgumentException if a component is missing, too deep or of another size
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPPM(String file, BlkImgDataSrc source, int red, int green, int blue)
      throws IOException {
    this(Path.of(file), source, red, green, blue);
  }

  /**
   * Creates a writer of the components that hold red, green and blue, to a stream.
   *
   * @throws IllegalArgumentException if a component is missing, too deep or of another size
   * @throws IOException if the stream cannot be written
   */
  public ImgWriterPPM(OutputStream out, BlkImgDataSrc source, int red, int green, int blue)
      throws IOException {
    this(Destination.of(out), source, red, green, blue);
  }

  private ImgWriterPPM(
      Destination.Opener output, BlkImgDataSrc source, int red, int green, int blue)
      throws IOException {
    super(
        output,
        Netpbm.fit(Strips.select(source, red, green, blue)),
        Layout.PIXELS,
        ByteOrder.BIG_ENDIAN,
        Netpbm::header);
  }
}
