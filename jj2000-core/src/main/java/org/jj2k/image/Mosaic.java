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
    ImageGeometry tiled = source.getGeometry();
    // An area without a pixel can be stated only as a reduction of a larger one.
    int reduction = tiled.area().isEmpty() ? tiled.reduction() : 0;
    Region area = reduction > 0 ? tiled.fullArea() : tiled.area();
    this.geometry = new ImageGeometry(area, area, reduction, tiled.components());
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
    Region wanted = place(blk, c);
    Object samples =
        blk instanceof DataBlkInt own ? own.allocate() : ((DataBlkFloat) blk).allocate();
    for (int y = wanted.y(); y < wanted.bottom(); y++) {
      for (int x = wanted.x(); x < wanted.right(); ) {
        DataBlk piece = rowPiece(blk, c, x, y, wanted.right());
        int at = (y - wanted.y()) * blk.w + x - wanted.x();
        System.arraycopy(
            Objects.requireNonNull(piece.getData()), piece.offset, samples, at, piece.w);
        x += piece.w;
      }
    }
    return blk;
  }

  /** Returns a request's rectangle on the component's grid. */
  private Region place(DataBlk blk, int c) {
    Region whole = geometry.componentArea(c);
    blk.checkWithin(whole.width(), whole.height());
    return new Region(whole.x() + blk.ulx, whole.y() + blk.uly, blk.w, blk.h);
  }

  /** Returns samples of a row, of the request's type, up to a column or the edge of their tile. */
  private DataBlk rowPiece(DataBlk request, int c, int x, int y, int right) throws IOException {
    int tile = source.getGeometry().tileAt(x * getCompSubsX(c), y * getCompSubsY(c));
    if (tile != source.getTileIdx()) {
      source.setTileIdx(tile);
    }
    Region area = source.getGeometry().tileComponentArea(tile, c);
    DataBlk piece = request instanceof DataBlkInt ? integers : floats;
    piece.setBounds(x - area.x(), y - area.y(), Math.min(right, area.right()) - x, 1);
    return ofType(request, source.getInternCompData(piece, c), c);
  }

  /** A user's source may answer with floats where integers were asked for, or the reverse. */
  private DataBlk ofType(DataBlk request, DataBlk answer, int c) throws IOException {
    if (answer.getDataType() == request.getDataType()) {
      return answer;
    }
    DataBlk piece = request instanceof DataBlkInt ? integers : floats;
    return new ImgDataConverter(source, source.getFixedPoint(c)).getCompData(piece, c);
  }
}
