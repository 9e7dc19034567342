package org.jj2k.image;

import java.io.IOException;

/**
 * A stage that gives integers or floats as asked, whichever its source has, with a chosen number of
 * fraction bits in the integers.
 */
public final class ImgDataConverter extends ImgDataAdapter {
  private final int fixedPoint;
  private final DataBlkInt integers = new DataBlkInt();
  private final DataBlkFloat floats = new DataBlkFloat();

  /** Creates a converter whose integers are whole numbers. */
  public ImgDataConverter(BlkImgDataSrc source) {
    this(source, 0);
  }

  /**
   * Creates a converter whose integers have {@code fixedPoint} fraction bits.
   *
   * @throws IllegalArgumentException unless they are 0 to 30
   */
  public ImgDataConverter(BlkImgDataSrc source, int fixedPoint) {
    super(source);
    if (fixedPoint < 0 || fixedPoint > 30) {
      throw new IllegalArgumentException("fraction bits must be 0 to 30, not " + fixedPoint);
    }
    this.fixedPoint = fixedPoint;
  }

  @Override
  public int getFixedPoint(int c) {
    return getCompFormat(c).floating() ? 0 : fixedPoint;
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    if (getCompFormat(c).floating()) {
      return source.getCompData(blk, c);
    }
    DataBlk request = blk instanceof DataBlkInt && fixedPoint == 0 ? integers : floats;
    request.setBounds(blk.ulx, blk.uly, blk.w, blk.h);
    DataBlk given = source.getInternCompData(request, c);
    double unit = given instanceof DataBlkInt ? Math.scalb(1.0, -source.getFixedPoint(c)) : 1;
    if (blk instanceof DataBlkInt wanted) {
      int[] out = wanted.allocate();
      double scale = Math.scalb(unit, fixedPoint);
      for (int i = 0; i < blk.w * blk.h; i++) {
        out[i] = (int) Math.rint(sample(given, i) * scale);
      }
    } else {
      float[] out = ((DataBlkFloat) blk).allocate();
      for (int i = 0; i < blk.w * blk.h; i++) {
        out[i] = (float) (sample(given, i) * unit);
      }
    }
    return blk;
  }

  private static double sample(DataBlk block, int position) {
    int index = block.offset + position / block.w * block.scanw + position % block.w;
    if (block instanceof DataBlkInt whole) {
      return whole.getDataInt()[index];
    }
    return ((DataBlkFloat) block).getDataFloat()[index];
  }
}
