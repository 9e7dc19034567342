package org.jj2k.fileformat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.jj2k.fileformat.content.RawBox;

/**
 * Writes the boxes that make a codestream a JP2 or JPH file, or JPX if its colour space needs that.
 * They all come before the codestream, so a file is written in order, and its metadata survives a
 * cut.
 */
public final class FileFormatWriter {
  private static final int SIGNATURE = 0x0D0A870A;

  /**
   * The content of a JPX file's reader requirements box (T.801 M.11.1). It lists one standard
   * feature, number 5: an unrestricted Part 1 codestream.
   */
  private static final byte[] REQUIREMENTS = {1, -128, -128, 0, 1, 0, 5, -128, 0, 0};

  private final byte[] boxes;

  /**
   * Prepares the boxes of an image.
   *
   * @param depths the depth of each component
   * @param highThroughput whether the codestream is HTJ2K, which makes the file JPH
   * @throws IllegalArgumentException if the metadata does not fit the components
   */
  public FileFormatWriter(
      long width,
      long height,
      List<BitDepth> depths,
      FileMetadata metadata,
      boolean highThroughput) {
    HeaderBoxWriter header = new HeaderBoxWriter(metadata, depths);
    boolean jpx = !highThroughput && !header.isPlainJp2();
    int brand =
        highThroughput
            ? FileFormatBoxes.JPH_BRAND
            : jpx ? FileFormatBoxes.JPX_BRAND : FileFormatBoxes.JP2_BRAND;
    ByteBuffer type = ByteBuffer.allocate(16).putInt(brand).putInt(0).putInt(brand);
    if (jpx && header.isReadableAsJp2()) {
      // Readers of JP2 can still get at the samples.
      type.putInt(FileFormatBoxes.JP2_BRAND);
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.writeBytes(
        HeaderBoxWriter.box(
            FileFormatBoxes.JP2_SIGNATURE_BOX, ByteBuffer.allocate(4).putInt(0, SIGNATURE)));
    all.writeBytes(HeaderBoxWriter.box(FileFormatBoxes.FILE_TYPE_BOX, type.flip()));
    if (jpx) {
      all.writeBytes(
          HeaderBoxWriter.box(
              FileFormatBoxes.READER_REQUIREMENTS_BOX, ByteBuffer.wrap(REQUIREMENTS)));
    }
    all.writeBytes(header.toBytes(width, height, jpx));
    for (RawBox box : metadata.boxes) {
      all.writeBytes(HeaderBoxWriter.box(box.type(), box.content()));
    }
    this.boxes = all.toByteArray();
  }

  /** Returns how many bytes {@link #write} puts before a codestream of the given length. */
  public long length(long codestreamLength) {
    return boxes.length + (codestreamLength + 8 > 0xFFFFFFFFL ? 16L : 8L);
  }

  /**
   * Writes the boxes, and the header of the codestream box. The caller then writes a codestream of
   * the given length.
   *
   * @throws IOException if the stream fails
   */
  public void write(OutputStream out, long codestreamLength) throws IOException {
    out.write(boxes);
    out.write(RawBox.header(FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX, codestreamLength));
  }
}
