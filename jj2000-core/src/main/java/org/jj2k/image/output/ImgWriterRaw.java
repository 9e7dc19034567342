package org.jj2k.image.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;

/**
 * Writes all components with no header, one plane after another, each at its own size and in 1, 2
 * or 4 bytes per sample. To a stream, the source is read once per component.
 */
public final class ImgWriterRaw extends ImgWriterFile {
  /**
   * Creates a writer of all components.
   *
   * @throws IOException if the file cannot be written
   */
  public ImgWriterRaw(Path file, BlkImgDataSrc source, ByteOrder order) throws IOException {
    this(Destination.of(file), source, order);
  }

  /**
   * Creates a writer of all components, to the start of a file that stays open.
   *
   * @throws IOException if the file cannot be written
   */
  public ImgWriterRaw(SeekableByteChannel file, BlkImgDataSrc source, ByteOrder order)
      throws IOException {
    this(Destination.of(file), source, order);
  }

  /**
   * Creates a writer of all components, to a stream.
   *
   * @throws IOException if the stream cannot be written
   */
  public ImgWriterRaw(OutputStream out, BlkImgDataSrc source, ByteOrder order) throws IOException {
    this(Destination.of(out), source, order);
  }

  private ImgWriterRaw(Destination.Opener output, BlkImgDataSrc source, ByteOrder order)
      throws IOException {
    super(output, source, Layout.PLANES, order, headerless -> "");
  }
}
