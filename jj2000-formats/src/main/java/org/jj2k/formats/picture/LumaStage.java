package org.jj2k.formats.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jj2k.stage.PixelStage;

/** The stage that mixes red, green and blue into grey by the weights of BT.601. */
public final class LumaStage extends PixelStage {
  private static final double[] WEIGHTS = {0.299, 0.587, 0.114};

  private final RowReader[] colors;
  private float[] sums = {};

  /** Creates the stage; the grey has the format of the green. */
  public LumaStage(BlkImgDataSrc source) {
    super(source, WEIGHTS.length, List.of(source.getCompFormat(1)));
    this.colors = RowReader.ofFirst(WEIGHTS.length, source);
  }

  @Override
  protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
    sums = Rows.atLeast(sums, width);
    Arrays.fill(sums, 0);
    for (int c = 0; c < colors.length; c++) {
      float[] samples = colors[c].floats(x, y, width);
      float weight =
          (float) Math.scalb(WEIGHTS[c], getNomRangeBits(0) - colors[c].format().depth());
      for (int i = 0; i < width; i++) {
        sums[i] += weight * samples[i];
      }
    }
    for (int i = 0; i < width; i++) {
      out[0][i] = Math.round(sums[i]);
    }
  }
}
