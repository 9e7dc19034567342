package org.jj2k.formats.tiff;

import java.io.IOException;
import org.jj2k.formats.tiff.compression.Decompressor;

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
    return (int)
        Math.max(
            1,
            Math.min(
                rows,
                Math.min(layout.memoryShare(segment, rows * bytesPerRow), 1 << 30) / bytesPerRow));
  }
}
