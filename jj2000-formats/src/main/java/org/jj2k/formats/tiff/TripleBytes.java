package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.GUESS;

import java.io.IOException;

/**
 * Samples of 24 bits, on whose byte order programs disagree. GDAL and ImageMagick pack them from
 * the highest bit like any odd depth, and libtiff then swaps the bytes if the file is big-endian.
 * So their files have the opposite of the stated order, and are read that way.
 */
final class TripleBytes {
  private static final int DEPTH = 24;
  private static final int ROWS_TRIED = 16;

  private TripleBytes() {}

  static boolean areUsedIn(Layout layout) {
    return layout.depth(0) == DEPTH
        && layout.hasOneDepth(layout.bands)
        && !layout.compression.isJpeg2000();
  }

  /** Warns if the picture would be much smoother in the other order. */
  static void checkOrder(Layout layout, Bands bands) throws IOException {
    if (!areUsedIn(layout)) {
      return;
    }
    int[] row = new int[layout.width];
    double asRead = 0;
    double swapped = 0;
    for (int y = 0; y < layout.height; y += 1 + layout.height / ROWS_TRIED) {
      bands.read(0, 0, y, row.length, row);
      for (int x = 1; x < row.length; x++) {
        asRead += step(row[x] - row[x - 1]);
        swapped += step(swap(row[x]) - swap(row[x - 1]));
      }
    }
    if (2 * swapped < asRead) {
      layout.page.warn(
          GUESS,
          "its 24-bit samples are read in GDAL's byte order, but look as if they have the other");
    }
  }

  private static int swap(int sample) {
    return Integer.reverseBytes(sample) >>> Byte.SIZE;
  }

  /** The size of a difference modulo 2^24, which is the same for signed samples. */
  private static int step(int difference) {
    return Math.abs(difference << Byte.SIZE >> Byte.SIZE);
  }
}
