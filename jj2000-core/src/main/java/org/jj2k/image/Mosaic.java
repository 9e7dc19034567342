package org.jj2k.image;

import java.io.IOException;
import java.util.Objects;

/** A stage that presents all tiles of its source as one. */
final class Mosaic extends ImgDataAdapter {
  private final ImageGeometry geometry;
  private final DataBlkInt integers = new DataBlkInt();
  private final DataBlkFloat floats = new DataBlkFloat();

  Mosaic(BlkImgDataSrc source) {
    super(source);
    Region area = source.getGeometry().area();
    this.geometry = new ImageGeometry(area, area, 0, source.getGeometry().components());
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public int getTileIdx() {
    return 0;
  }

  @Override
  public void setTile(int x, int y) {
    if (x != 0 || y != 0) {
      throw new IllegalArgumentException("there is only one tile");
    }
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    Region whole = geometry.componentArea(c);
    blk.checkWithin(whole.width(), whole.height());
    Object samples =
        blk instanceof DataBlkInt own ? own.allocate() : ((DataBlkFloat) blk).allocate();
    Region wanted = new Region(whole.x() + blk.ulx, whole.y() + blk.uly, blk.w, blk.h);
    for (int y = wanted.y(); y < wanted.bottom(); y++) {
      for (int x = wanted.x(); x < wanted.right(); ) {
        int tile = source.getGeometry().tileAt(x * getCompSubsX(c), y * getCompSubsY(c));
        Region area = source.getGeometry().tileComponentArea(tile, c);
        DataBlk part = blk instanceof DataBlkInt ? integers : floats;
        part.setBounds(x - area.x(), y - area.y(), Math.min(wanted.right(), area.right()) - x, 1);
        source.setTileIdx(tile);
        part = source.getInternCompData(part, c);
        System.arraycopy(
            Objects.requireNonNull(part.getData()),
            part.offset,
            samples,
            (y - wanted.y()) * blk.w + x - wanted.x(),
            part.w);
        x += part.w;
      }
    }
    return blk;
  }
}
