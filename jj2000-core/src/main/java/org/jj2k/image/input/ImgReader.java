package org.jj2k.image.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.row.DataBlks;
import org.jj2k.row.Rows;
import org.jj2k.stage.TileCursor;

/**
 * The base of sources that are one tile and can give any row. A subclass supplies true values, and
 * this class centres them on zero.
 */
public abstract class ImgReader implements BlkImgDataSrc, Closeable {
  private final ImageGeometry geometry;
  private final TileCursor cursor;
  private int[] row = {};

  /** Creates a source of an image whose components have these formats. */
  protected ImgReader(int width, int height, List<ComponentFormat> components) {
    this.geometry = ImageGeometry.untiled(width, height, components);
    this.cursor = new TileCursor(geometry);
  }

  /**
   * Reads true values of a part of a row of component {@code c} into the start of an array. Those
   * of floats are their bits.
   *
   * @throws IOException if they cannot be read
   */
  protected abstract void readRow(int c, int x, int y, int width, int[] into) throws IOException;

  @Override
  public final ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public final int getTileIdx() {
    return 0;
  }

  @Override
  public final void setTile(int x, int y) {
    cursor.moveTo(x, y);
  }

  @Override
  public final DataBlk getCompData(DataBlk blk, int c) throws IOException {
    cursor.check(blk, c);
    DataBlks.allocate(blk);
    for (int y = 0; y < blk.h; y++) {
      DataBlks.setRow(blk, y, centredRow(c, blk.ulx, blk.uly + y, blk.w), 0, getCompFormat(c));
    }
    return blk;
  }

  @Override
  public final DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    if (blk.h == 1 && blk instanceof DataBlkInt integers) {
      cursor.check(blk, c);
      return integers.lend(centredRow(c, blk.ulx, blk.uly, blk.w), 0, blk.w);
    }
    return getCompData(blk, c);
  }

  /** Releases what the source holds, which by default is nothing. */
  @Override
  public void close() throws IOException {}

  /** Tells whether integers of a format are stored with no bit to spare, and so need no check. */
  boolean isAlwaysInRange(ComponentFormat format) {
    return false;
  }

  private int[] centredRow(int c, int x, int y, int width) throws IOException {
    row = Rows.atLeast(row, width);
    readRow(c, x, y, width, row);
    ComponentFormat format = getCompFormat(c);
    if (isAlwaysInRange(format)) {
      Rows.add(row, width, -format.levelShift());
    } else if (!Rows.centre(row, width, format)) {
      throw new Jpeg2000Exception(
          String.format(
              "row %d of component %d has a sample outside %d to %d",
              y, c, format.minValue(), format.maxValue()));
    }
    return row;
  }
}
