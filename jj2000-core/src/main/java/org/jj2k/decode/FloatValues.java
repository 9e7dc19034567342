package org.jj2k.decode;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkFloat;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.row.DataBlks;
import org.jj2k.row.RowReader;

/** The stage after the component transform, from which on a block of floats holds their values. */
final class FloatValues extends ImgDataAdapter {
  private final RowReader[] ranks;

  FloatValues(BlkImgDataSrc source) {
    super(source);
    this.ranks = RowReader.ofFirst(source.getNumComps(), source);
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    if (!wantsValues(blk, c)) {
      return source.getCompData(blk, c);
    }
    DataBlks.allocate(blk);
    for (int row = 0; row < blk.h; row++) {
      DataBlks.setRow(
          blk, row, ranks[c].clamped(blk.ulx, blk.uly + row, blk.w, 0), 0, getCompFormat(c));
    }
    return blk;
  }

  @Override
  public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    return wantsValues(blk, c) ? getCompData(blk, c) : source.getInternCompData(blk, c);
  }

  private boolean wantsValues(DataBlk blk, int c) {
    return blk instanceof DataBlkFloat && getCompFormat(c).floating();
  }
}
