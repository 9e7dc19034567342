package org.jj2k.image;

import java.io.IOException;
import java.util.Arrays;

/** Places a source on the reference grid, and cuts it into tiles in place of any that it has. */
public final class Tiler extends ImgDataAdapter {
  private final ImageGeometry geometry;
  private final Region[] areas;
  private int tile;
  private Region tileArea;

  /**
   * Cuts a source at the origin into tiles of a size.
   *
   * @throws IllegalArgumentException if the first tile misses the image, or a subsampled component
   *     would change its size
   */
  public Tiler(BlkImgDataSrc source, int tileWidth, int tileHeight) {
    this(source, 0, 0, 0, 0, tileWidth, tileHeight);
  }

  /**
   * Places and cuts a source.
   *
   * @param imageX the image's first column on the grid
   * @param imageY its first row
   * @param tileX the first column of the tile grid, at most {@code imageX}
   * @param tileY the first row of the tile grid, at most {@code imageY}
   * @param tileWidth the width of a tile, or 0 for one tile across
   * @param tileHeight the height of a tile, or 0 for one tile down
   * @throws IllegalArgumentException if the first tile misses the image, or a subsampled component
   *     would change its size
   */
  public Tiler(
      BlkImgDataSrc source,
      int imageX,
      int imageY,
      int tileX,
      int tileY,
      int tileWidth,
      int tileHeight) {
    super(untile(source));
    Region area = new Region(imageX, imageY, source.getImgWidth(), source.getImgHeight());
    Region first =
        new Region(
            tileX,
            tileY,
            tileWidth == 0 ? area.right() - tileX : Math.min(tileWidth, Integer.MAX_VALUE - tileX),
            tileHeight == 0
                ? area.bottom() - tileY
                : Math.min(tileHeight, Integer.MAX_VALUE - tileY));
    this.geometry = new ImageGeometry(area, first, 0, source.getGeometry().components());
    this.areas = new Region[getNumComps()];
    for (int c = 0; c < areas.length; c++) {
      areas[c] = geometry.componentArea(c);
      if (areas[c].width() != source.getCompImgWidth(c)
          || areas[c].height() != source.getCompImgHeight(c)) {
        throw new IllegalArgumentException(
            "at this offset the subsampled component " + c + " would change its size");
      }
    }
    this.tileArea = area.intersect(first);
  }

  private Tiler(BlkImgDataSrc source, Region window) {
    super(untile(source));
    this.geometry = new ImageGeometry(window, window, 0, source.getGeometry().components());
    this.areas = new Region[getNumComps()];
    Arrays.setAll(areas, source.getGeometry()::componentArea);
    this.tileArea = window;
  }

  /**
   * Returns a part of a source as one tile, which keeps its place on the source's grid, or the
   * source itself if the window covers it.
   *
   * @throws IllegalArgumentException if the window lies outside the source
   */
  public static BlkImgDataSrc crop(BlkImgDataSrc source, Region window) {
    Region area = source.getGeometry().area();
    Region part = area.intersect(window);
    return part.size() == area.size() ? source : new Tiler(source, part);
  }

  /** Returns a source as one tile. Whole rows, from top to bottom, are the fast way to read it. */
  public static BlkImgDataSrc untile(BlkImgDataSrc source) {
    return source.getNumTiles() == 1 ? source : new Mosaic(source);
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public int getTileIdx() {
    return tile;
  }

  @Override
  public void setTile(int x, int y) {
    tile = geometry.tileIndex(x, y);
    tileArea = geometry.tileArea(tile);
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    return forward(blk, c, false);
  }

  @Override
  public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    return forward(blk, c, true);
  }

  private DataBlk forward(DataBlk blk, int c, boolean mayLend) throws IOException {
    Region samples = getCompFormat(c).samplesIn(tileArea);
    blk.checkWithin(samples.width(), samples.height());
    int x = blk.ulx;
    int y = blk.uly;
    blk.setBounds(x + samples.x() - areas[c].x(), y + samples.y() - areas[c].y(), blk.w, blk.h);
    try {
      DataBlk given = mayLend ? source.getInternCompData(blk, c) : source.getCompData(blk, c);
      given.setBounds(x, y, blk.w, blk.h);
      return given;
    } finally {
      blk.setBounds(x, y, blk.w, blk.h);
    }
  }
}
