package org.jj2k.stage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.Region;
import org.jj2k.image.Tiler;
import org.jj2k.row.DataBlks;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A stage that gives every component a sample at each grid point, by repeating the one at or before
 * it. That sample may lie in a neighbouring tile, so the stage has a current tile of its own.
 */
public final class Upsampler extends ImgDataAdapter {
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

  private final ImageGeometry geometry;
  private final TileCursor cursor;
  private final RowReader[] readers;
  private final Map<Slot, Row> rows = new HashMap<>();

  /**
   * Creates the stage.
   *
   * @param window the part of the source's full-size grid to give; the source should reach a
   *     subsampling step beyond it where the image does
   */
  public Upsampler(BlkImgDataSrc source, Region window) {
    super(source);
    List<ComponentFormat> formats = new ArrayList<>();
    for (ComponentFormat format : source.getGeometry().components()) {
      formats.add(new ComponentFormat(format.depth(), format.signed()));
    }
    this.geometry = source.getGeometry().crop(window).withComponents(formats);
    this.cursor = new TileCursor(geometry);
    this.readers = RowReader.ofFirst(formats.size(), Tiler.untile(source));
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public int getFixedPoint(int c) {
    return 0;
  }

  @Override
  public int getTileIdx() {
    return cursor.index();
  }

  @Override
  public void setTile(int x, int y) {
    cursor.moveTo(x, y);
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    Region tile = cursor.check(blk, c);
    DataBlks.allocate(blk);
    for (int row = 0; row < blk.h && blk.w > 0; row++) {
      DataBlks.setRow(blk, row, row(c, tile.x() + blk.ulx, tile.y() + blk.uly + row, blk.w), 0);
    }
    return blk;
  }

  @Override
  public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    if (blk.h != 1 || blk.w == 0 || !(blk instanceof DataBlkInt integers)) {
      return getCompData(blk, c);
    }
    Region tile = cursor.check(blk, c);
    return integers.lend(row(c, tile.x() + blk.ulx, tile.y() + blk.uly, blk.w), 0, blk.w);
  }

  private int[] row(int c, int x, int y, int width) throws IOException {
    int stepX = readers[c].format().subsamplingX();
    int stepY = readers[c].format().subsamplingY();
    Region samples = source.getGeometry().componentArea(c);
    if (stepX == 1 && stepY == 1) {
      return readers[c].integers(x - samples.x(), y - samples.y(), width);
    }
    Row row =
        rows.computeIfAbsent(
            new Slot(c, cursor.index() % geometry.tilesAcross()), slot -> new Row());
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
