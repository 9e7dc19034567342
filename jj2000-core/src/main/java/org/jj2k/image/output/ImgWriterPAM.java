package org.jj2k.image.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;

/**
 * Writes any number of components of one size and up to 16 bits as a PAM file. Signed values are
 * made unsigned, and shallower components are stretched to the deepest.
 */
public final class ImgWriterPAM extends ImgWriterFile {
  /**
   * Creates a writer of all components.
   *
   * @param tupleType what they mean, such as {@code RGB_ALPHA}; empty to leave that open
   * @throws IllegalArgumentException if a component is too deep or of another size
   * @throws IOException if the file cannot be written
   */
  public ImgWriterPAM(Path file, BlkImgDataSrc source, String tupleType) throws IOException {
    this(Destination.of(file), source, tupleType);
  }

  /**
   * Creates a writer of all components, to a stream.
   *
   * @param tupleType what they mean, such as {@code RGB_ALPHA}; empty to leave that open
   * @throws IllegalArgumentException if a component is too deep or of another size
   * @throws IOException if the stream cannot be written
   */
  public ImgWriterPAM(OutputStream out, BlkImgDataSrc source, String tupleType) throws IOException {
    this(Destination.of(out), source, tupleType);
  }

  private ImgWriterPAM(Destination.Opener output, BlkImgDataSrc source, String tupleType)
      throws IOException {
    super(
        output,
        Netpbm.fit(source),
        Layout.PIXELS,
        ByteOrder.BIG_ENDIAN,
        fitted -> Netpbm.pamHeader(fitted, tupleType));
  }
}
