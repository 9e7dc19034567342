package org.jj2k.formats.png;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jj2k.formats.picture.PackedRows;
import org.jj2k.io.Jpeg2000Exception;

/**
 * The IHDR chunk (PNG 11.2.2).
 *
 * @param colorType 1 if there is a palette, plus 2 for colour, plus 4 for alpha
 */
record PngHeader(int width, int height, int depth, int colorType, boolean interlaced) {
  private static final int LENGTH = 13;

  static PngHeader parse(byte[] content) throws Jpeg2000Exception {
    ByteBuffer in = ByteBuffer.wrap(Arrays.copyOf(content, LENGTH));
    PngHeader header =
        new PngHeader(in.getInt(0), in.getInt(4), in.get(8), in.get(9), in.get(12) == 1);
    List<Integer> depths =
        switch (header.colorType) {
          case 0 -> List.of(1, 2, 4, 8, 16);
          case 3 -> List.of(1, 2, 4, 8);
          case 2, 4, 6 -> List.of(8, 16);
          default -> List.of();
        };
    if (header.width < 1
        || header.height < 1
        || !depths.contains(header.depth)
        || in.getShort(10) != 0
        || in.get(12) >> 1 != 0) {
      throw new Jpeg2000Exception("the PNG header is not valid");
    }
    return header;
  }

  boolean hasPalette() {
    return (colorType & 1) != 0;
  }

  boolean hasColor() {
    return (colorType & 2) != 0;
  }

  boolean hasAlpha() {
    return (colorType & 4) != 0;
  }

  /** Returns the samples in a stored pixel. */
  int channels() {
    return hasPalette() ? 1 : (hasColor() ? 3 : 1) + (hasAlpha() ? 1 : 0);
  }

  /** Returns the bytes of so many pixels in a row. */
  long rowLength(int pixels) {
    return PackedRows.length((long) pixels * channels(), depth);
  }
}
