package org.jj2k.stage;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.Region;
import org.jj2k.row.DataBlks;

/** A stage that makes whole-number rows on a grid of its own, and so has its own current tile. */
public abstract class RowStage extends ImgDataAdapter {
  private final ImageGeometry geometry;
  private final TileCursor cursor;

  protected RowStage(BlkImgDataSrc source, ImageGeometry geometry) {
    super(source);
    this.geometry = geometry;
    this.cursor = new TileCursor(geometry);
  }

  /** Returns a row of the grid from column x on, at index 0. It holds until the next call. */
  protected abstract int[] row(int c, int x, int y, int width) throws IOException;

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
      DataBlks.setRow(
          blk,
          row,
          row(c, tile.x() + blk.ulx, tile.y() + blk.uly + row, blk.w),
          0,
          getCompFormat(c));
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
}
