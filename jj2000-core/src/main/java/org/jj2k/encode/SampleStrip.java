package org.jj2k.encode;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.color.ForwardComponentTransform;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jj2k.wavelet.RowSink;

/**
 * A few rows of one tile, copied from the source so that another thread can read on while they are
 * transformed. A thread reuses its strips.
 */
final class SampleStrip {
  /** By component and row. A row is empty until it is first needed. */
  private final int[][][] integers;

  private final float[][][] floats;
  private final int[] heights;
  private final int[] widths;

  SampleStrip(int components, int rows) {
    this.integers = new int[components][rows][0];
    this.floats = new float[components < 3 ? 0 : 3][rows][0];
    this.heights = new int[components];
    this.widths = new int[components];
  }

  void clear() {
    Arrays.fill(heights, 0);
  }

  /** Returns how many rows of a component there are. */
  int height(int c) {
    return heights[c];
  }

  /**
   * Adds a row of the source's current tile, and returns its samples.
   *
   * @param inRange whether the source is known to keep its samples within their depth
   */
  int[] read(RowReader reader, boolean inRange, int c, int y, int width) throws IOException {
    int[] row = Rows.atLeast(integers[c][heights[c]], width);
    int[] samples = reader.integers(0, y, width);
    if (inRange) {
      System.arraycopy(samples, 0, row, 0, width);
    } else {
      Rows.clamp(samples, row, width, reader.format().depth(), 0);
    }
    integers[c][heights[c]++] = row;
    widths[c] = width;
    return row;
  }

  /** Converts the first three components to floats, which the ICT needs. */
  void prepareIrreversibleTransform(boolean split) {
    for (int c = 0; c < floats.length; c++) {
      for (int y = 0; y < heights[c]; y++) {
        floats[c][y] = Rows.atLeast(floats[c][y], widths[c]);
        toFloats(integers[c][y], floats[c][y], widths[c], split);
      }
    }
  }

  /**
   * Fills a sink's next {@code int[]}, {@code long[]} or {@code float[]} with a row, after the RCT
   * or ICT if {@code transformed}.
   */
  void get(int c, int y, boolean transformed, RowSink<?> sink) {
    Object row = sink.next();
    if (row instanceof int[] to && transformed) {
      ForwardComponentTransform.reversible(
          c, integers[0][y], integers[1][y], integers[2][y], to, widths[c]);
    } else if (row instanceof int[] to) {
      System.arraycopy(integers[c][y], 0, to, 0, widths[c]);
    } else if (row instanceof long[] to && transformed) {
      ForwardComponentTransform.reversible(
          c, integers[0][y], integers[1][y], integers[2][y], to, widths[c]);
    } else if (row instanceof long[] to) {
      for (int i = 0; i < widths[c]; i++) {
        to[i] = integers[c][y][i];
      }
    } else if (transformed) {
      ForwardComponentTransform.irreversible(
          c, floats[0][y], floats[1][y], floats[2][y], (float[]) row, widths[c]);
    } else {
      toFloats(integers[c][y], (float[]) row, widths[c], sink.takesSplitRows());
    }
  }

  private static void toFloats(int[] from, float[] to, int count, boolean split) {
    if (!split) {
      Rows.toFloats(from, 0, to, 0, count);
      return;
    }
    int half = (count + 1) >> 1;
    for (int i = 0; i < count >> 1; i++) {
      to[i] = from[2 * i];
      to[half + i] = from[2 * i + 1];
    }
    to[half - 1] = from[2 * half - 2];
  }
}
