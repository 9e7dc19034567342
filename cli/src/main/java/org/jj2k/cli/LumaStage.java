package org.jj2k.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkFloat;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataAdapter;

/** The stage that mixes red, green and blue into grey by the weights of BT.601. */
final class LumaStage extends ImgDataAdapter {
  private static final double[] WEIGHTS = {0.299, 0.587, 0.114};

  private final ImageGeometry geometry;
  private final DataBlkFloat color = new DataBlkFloat();

  LumaStage(BlkImgDataSrc source) {
    super(source);
    this.geometry = source.getGeometry().withComponents(List.of(source.getCompFormat(1)));
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    DataBlkFloat gray = new DataBlkFloat(blk.ulx, blk.uly, blk.w, blk.h);
    float[] sums = gray.getDataFloat();
    for (int channel = 0; channel < WEIGHTS.length; channel++) {
      color.setBounds(blk.ulx, blk.uly, blk.w, blk.h);
      float[] samples = ((DataBlkFloat) source.getCompData(color, channel)).getDataFloat();
      float weight =
          (float)
              Math.scalb(WEIGHTS[channel], getNomRangeBits(0) - source.getNomRangeBits(channel));
      for (int i = 0; i < sums.length; i++) {
        sums[i] += weight * samples[i];
      }
    }
    if (blk instanceof DataBlkInt integers) {
      Arrays.setAll(integers.allocate(), i -> i < sums.length ? Math.round(sums[i]) : 0);
      return integers;
    }
    return gray;
  }
}
