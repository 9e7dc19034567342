package org.jj2k.stage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.image.Tiler;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A stage that gives every component a sample at each grid point, by repeating the one at or before
 * it. That sample may lie in a neighbouring tile.
 */
public final class Upsampler extends RowStage {
  private record Slot(int component, int tileColumn) {}

  /**
   * The last row that was made for a slot. It is repeated from here, for going back to its tile
   * could mean opening that again for every row.
   */
  private static final class Row {
    int[] samples = {};

    /** Its columns in the result, and its row in the source. */
    @Nullable Region place;
  }

  private final RowReader[] readers;
  private final Map<Slot, Row> rows = new HashMap<>();

  /**
   * Creates the stage.
   *
   * @param window the part of the source's full-size grid to give; the source should reach a
   *     subsampling step beyond it where the image does
   */
  public Upsampler(BlkImgDataSrc source, Region window) {
    super(source, source.getGeometry().crop(window).withComponents(fullSize(source)));
    this.readers = RowReader.ofFirst(getNumComps(), Tiler.untile(source));
  }

  private static List<ComponentFormat> fullSize(BlkImgDataSrc source) {
    List<ComponentFormat> formats = new ArrayList<>();
    for (ComponentFormat format : source.getGeometry().components()) {
      formats.add(format.withSubsampling(1, 1));
    }
    return formats;
  }

  @Override
  protected int[] row(int c, int x, int y, int width) throws IOException {
    int stepX = readers[c].format().subsamplingX();
    int stepY = readers[c].format().subsamplingY();
    Region samples = source.getGeometry().componentArea(c);
    if (stepX == 1 && stepY == 1) {
      return readers[c].integers(x - samples.x(), y - samples.y(), width);
    }
    Row row =
        rows.computeIfAbsent(
            new Slot(c, getTileIdx() % getGeometry().tilesAcross()), slot -> new Row());
    row.samples = Rows.atLeast(row.samples, width);
    Region place = new Region(x, Math.max(0, y / stepY - samples.y()), width, 1);
    // An image can be too small to hold a sample of this component.
    if (samples.isEmpty() || place.equals(row.place)) {
      return row.samples;
    }
    row.place = null;
    int first = Math.max(x / stepX, samples.x());
    int last = Math.max((x + width - 1) / stepX, first);
    int[] sparse = readers[c].integers(first - samples.x(), place.y(), last - first + 1);
    int[] full = row.samples;
    int index = 0;
    int repeats = (first + 1) * stepX - x;
    for (int i = 0; i < width; i++) {
      if (repeats-- == 0) {
        index++;
        repeats = stepX - 1;
      }
      full[i] = sparse[index];
    }
    row.place = place;
    return full;
  }
}
