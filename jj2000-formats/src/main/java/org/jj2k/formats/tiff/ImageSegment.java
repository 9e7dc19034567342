package org.jj2k.formats.tiff;

import java.io.IOException;
import org.jj2k.formats.tiff.compression.Decompressor;
import org.jj2k.io.Jpeg2000Exception;

/**
 * A segment that is an image file of its own. Its decoder gives rectangles, so it is asked for as
 * many rows at a time as memory allows. Each read gives one row.
 */
abstract class ImageSegment implements Decompressor {
  final Layout layout;
  final int segment;
  private int top;
  private int bottom;
  private int next;

  ImageSegment(Layout layout, int segment) {
    this.layout = layout;
    this.segment = segment;
  }

  /** Decodes and keeps some rows from one on, and returns how many. */
  abstract int decodeFrom(int row) throws IOException;

  /** Packs one of the rows that were last decoded, counted from the first of them. */
  abstract void pack(int row, byte[] into);

  @Override
  public final int read(byte[] into, int length) throws IOException {
    if (next == bottom) {
      top = next;
      bottom = top + decodeFrom(top);
    }
    pack(next++ - top, into);
    return length;
  }

  @Override
  public final boolean endsWithin(long padding, long zeros) {
    return true;
  }

  /** Returns how many of some rows to decode at once. */
  final int affordable(int rows, long bytesPerRow) {
    return (int) Math.max(1, Math.min(rows, Math.min(layout.memoryShare(), 1 << 30) / bytesPerRow));
  }

  /** Throws unless an image covers what is seen of the segment, and is not far larger. */
  final void checkSize(int width, int height, int bands) throws Jpeg2000Exception {
    if (width < layout.visibleWidth(segment)
        || height < layout.visibleHeight(segment)
        || width > layout.segmentWidth + 64L
        || height > layout.segmentHeight + 1024L
        || bands != layout.bandsPerPlane()) {
      String held = width + "x" + height + " pixels of " + bands + " bands";
      throw new Jpeg2000Exception("it holds " + held + ", which is not what the directory says");
    }
  }
}
