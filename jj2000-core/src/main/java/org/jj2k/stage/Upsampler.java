package org.jj2k.stage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.Region;
import org.jj2k.image.Tiler;

/**
 * A stage that gives every component a sample at each grid point, by repeating the one at or before
 * it. That sample may lie in a neighbouring tile, so the stage has a current tile of its own.
 */
public final class Upsampler extends ImgDataAdapter {
  private final ImageGeometry geometry;
  private final TileCursor cursor;
  private final RowReader[] readers;
  private final int[][] rows;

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
    this.rows = new int[formats.size()][0];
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
    if (samples.isEmpty()) {
      // An image can be too small to hold a sample of this component.
      rows[c] = Rows.atLeast(rows[c], width);
      return rows[c];
    }
    int first = Math.max(x / stepX, samples.x());
    int last = Math.max((x + width - 1) / stepX, first);
    int[] sparse =
        readers[c].integers(
            first - samples.x(), Math.max(0, y / stepY - samples.y()), last - first + 1);
    if (stepX == 1) {
      return sparse;
    }
    int[] full = Rows.atLeast(rows[c], width);
    rows[c] = full;
    int index = 0;
    int repeats = (first + 1) * stepX - x;
    for (int i = 0; i < width; i++) {
      if (repeats-- == 0) {
        index++;
        repeats = stepX - 1;
      }
      full[i] = sparse[index];
    }
    return full;
  }
}
