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
import org.jj2k.row.DataBlks;
import org.jj2k.row.Rows;

/**
 * A stage that computes its first few components together, pixel by pixel, and passes on the rest.
 *
 * <p>It keeps the last rectangle, so asking for each component in turn computes them once.
 */
public abstract class PixelStage extends ImgDataAdapter {
  private final ImageGeometry geometry;
  private final TileCursor cursor;
  private final int outputs;
  private final int[][] rows;
  private final int[][] planes;
  private final DataBlkInt kept = new DataBlkInt();
  private int keptTile = -1;

  /**
   * Creates a stage.
   *
   * @param inputs how many of the source's first components it replaces
   * @param outputs the components that take their place
   */
  protected PixelStage(BlkImgDataSrc source, int inputs, List<ComponentFormat> outputs) {
    super(source);
    List<ComponentFormat> formats = new ArrayList<>(outputs);
    formats.addAll(source.getGeometry().components().subList(inputs, source.getNumComps()));
    this.geometry = source.getGeometry().withComponents(formats);
    this.cursor = new TileCursor(geometry);
    this.outputs = outputs.size();
    this.rows = new int[this.outputs][0];
    this.planes = new int[this.outputs][0];
  }

  /** Computes one row of every output, centred on zero, into {@code out}. */
  protected abstract void computeRow(int x, int y, int width, int[][] out) throws IOException;

  /** Tells whether the stage acts on the current tile; if not, its inputs pass unchanged. */
  protected boolean applies() throws IOException {
    return true;
  }

  @Override
  public final ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public final int getFixedPoint(int c) {
    return c < outputs ? 0 : source.getFixedPoint(passed(c));
  }

  @Override
  public final DataBlk getCompData(DataBlk blk, int c) throws IOException {
    if (c >= outputs || !applies()) {
      return source.getCompData(blk, passed(c));
    }
    int[] samples = compute(blk, c);
    DataBlks.allocate(blk);
    for (int row = 0; row < blk.h; row++) {
      DataBlks.setRow(blk, row, samples, row * blk.w);
    }
    return blk;
  }

  @Override
  public final DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    if (c >= outputs || !applies()) {
      return source.getInternCompData(blk, passed(c));
    }
    return blk instanceof DataBlkInt integers
        ? integers.lend(compute(blk, c), 0, blk.w)
        : getCompData(blk, c);
  }

  private int passed(int c) {
    return c + source.getNumComps() - getNumComps();
  }

  private int[] compute(DataBlk blk, int c) throws IOException {
    int tile = getTileIdx();
    if (tile != keptTile
        || blk.uly != kept.uly
        || blk.ulx != kept.ulx
        || blk.w != kept.w
        || blk.h != kept.h) {
      cursor.moveTo(tile);
      cursor.check(blk, c);
      keptTile = -1;
      computeRectangle(blk);
      kept.setBounds(blk.ulx, blk.uly, blk.w, blk.h);
      keptTile = tile;
    }
    return blk.h == 1 ? rows[c] : planes[c];
  }

  private void computeRectangle(DataBlk blk) throws IOException {
    for (int c = 0; c < outputs; c++) {
      rows[c] = Rows.atLeast(rows[c], blk.w);
      if (blk.h > 1) {
        planes[c] = Rows.atLeast(planes[c], Math.multiplyExact(blk.w, blk.h));
      }
    }
    for (int row = 0; row < blk.h && blk.w > 0; row++) {
      computeRow(blk.ulx, blk.uly + row, blk.w, rows);
      for (int c = 0; c < outputs && blk.h > 1; c++) {
        System.arraycopy(rows[c], 0, planes[c], row * blk.w, blk.w);
      }
    }
  }
}
