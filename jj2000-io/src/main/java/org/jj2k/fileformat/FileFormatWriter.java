package org.jj2k.fileformat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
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

  /** The same with number 6: an unrestricted Part 2 codestream, as one of floats is. */
  private static final byte[] PART_2_REQUIREMENTS = {1, -128, -128, 0, 1, 0, 6, -128, 0, 0};

  /** The same with no feature, since none of those is true of HTJ2K. */
  private static final byte[] NO_REQUIREMENTS = {1, 0, 0, 0, 0, 0, 0};

  private final List<RawBox> boxes = new ArrayList<>();
  private final boolean jpx;

  /**
   * Prepares the boxes of an image.
   *
   * @param depths the depth of each component
   * @param metadata written as it is; {@link FileMetadata#tidied} makes it fit for a valid file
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
    this.jpx = !header.fits(highThroughput);
    int plain = highThroughput ? FileFormatBoxes.JPH_BRAND : FileFormatBoxes.JP2_BRAND;
    int brand = jpx ? FileFormatBoxes.JPX_BRAND : plain;
    ByteBuffer type = ByteBuffer.allocate(16).putInt(brand).putInt(0).putInt(brand);
    if (jpx && !highThroughput && header.isReadableAsJp2()) {
      // Readers of JP2 can still get at the samples.
      type.putInt(FileFormatBoxes.JP2_BRAND);
    }
    boxes.add(
        new RawBox(FileFormatBoxes.JP2_SIGNATURE_BOX, ByteBuffer.allocate(4).putInt(0, SIGNATURE)));
    boxes.add(new RawBox(FileFormatBoxes.FILE_TYPE_BOX, type.flip()));
    if (jpx) {
      byte[] needs =
          highThroughput
              ? NO_REQUIREMENTS
              : header.hasPixelFormats() ? PART_2_REQUIREMENTS : REQUIREMENTS;
      boxes.add(new RawBox(FileFormatBoxes.READER_REQUIREMENTS_BOX, ByteBuffer.wrap(needs)));
    }
    boxes.add(header.toBox(width, height, jpx));
    boxes.addAll(metadata.boxes);
  }

  /** Tells whether the file is JPX, since JP2 or JPH cannot hold what is stated. */
  public boolean isJpx() {
    return jpx;
  }

  /** Returns how many bytes {@link #write} puts before a codestream of the given length. */
  public long length(long codestreamLength) {
    long length = codestreamLength + 8 > 0xFFFFFFFFL ? 16 : 8;
    for (RawBox box : boxes) {
      length += box.length();
    }
    return length;
  }

  /**
   * Writes the boxes, and the header of the codestream box. The caller then writes a codestream of
   * the given length.
   *
   * @throws IOException if the stream fails
   */
  public void write(OutputStream out, long codestreamLength) throws IOException {
    for (RawBox box : boxes) {
      box.writeTo(out);
    }
    out.write(RawBox.header(FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX, codestreamLength));
  }
}
