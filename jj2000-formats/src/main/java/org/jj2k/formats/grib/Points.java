package org.jj2k.formats.grib;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReader;
import org.jspecify.annotations.Nullable;

/**
 * The coded numbers of a field, put on its grid. They are all decoded when the first is asked for.
 */
final class Points extends ImgReader {
  private final Grid grid;
  private final @Nullable BitSet present;
  private final int missing;
  private final @Nullable Jpeg2000Image image;
  private final DecodeOptions options;
  private int @Nullable [] points;

  /**
   * Creates the samples.
   *
   * @param present the points that are coded, or null for all; the others get 2^depth
   * @param image the codestream, or null if all numbers are 0
   */
  Points(
      Grid grid,
      @Nullable BitSet present,
      int depth,
      @Nullable Jpeg2000Image image,
      DecodeOptions options) {
    super(
        grid.width(),
        grid.height(),
        List.of(new ComponentFormat(present == null ? depth : depth + 1, false)));
    this.grid = grid;
    this.present = present;
    this.missing = 1 << depth;
    this.image = image;
    this.options = options.withView(View.COMPONENTS);
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    int[] all = points == null ? decode() : points;
    points = all;
    for (int i = 0; i < width; i++) {
      into[i] = all[grid.pointAt(x + i, y)];
    }
  }

  private int[] decode() throws IOException {
    int[] all = new int[(int) grid.points()];
    if (image != null) {
      image.readComponent(0, SampleType.INT, options, all);
    }
    if (present != null) {
      // From the end, so that no number is overwritten before it has moved.
      int coded = present.cardinality();
      for (int point = all.length - 1; point >= 0; point--) {
        all[point] = present.get(point) ? all[--coded] : missing;
      }
    }
    return all;
  }
}
