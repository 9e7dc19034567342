package org.jj2k.formats.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.RowReader;
import org.jj2k.stage.PixelStage;

/**
 * The stage that restates CIELab of any ranges in those of 16-bit TIFF, with a* and b* still offset
 * to be unsigned.
 */
public final class LabStage extends PixelStage {
  private static final int DEPTH = 16;

  private final RowReader[] inputs;
  private final double[] factors = new double[3];
  private final long[] offsets;

  /** Creates the stage for samples of some ranges. */
  public LabStage(BlkImgDataSrc source, LabParameters lab) {
    super(source, 3, Collections.nCopies(3, new ComponentFormat(DEPTH, false)));
    this.inputs = RowReader.ofFirst(3, source);
    this.offsets = new long[] {lab.offsetL(), lab.offsetA(), lab.offsetB()};
    // In TIFF, L* fills its range, and a step of a* or b* is 1/256.
    double[] spans = {lab.rangeL() * 655.35, lab.rangeA() * 256.0, lab.rangeB() * 256.0};
    Arrays.setAll(factors, c -> spans[c] / (Math.scalb(1.0, inputs[c].format().depth()) - 1));
  }

  /**
   * Returns the ranges of TIFF's CIELab at 8 or 16 bits, once a* and b* are offset to be unsigned.
   */
  public static LabParameters tiffRanges(int depth) {
    int range = depth == 8 ? 255 : 256;
    long middle = 1L << (depth - 1);
    return new LabParameters(100, 0, range, middle, range, middle, LabParameters.D50);
  }

  @Override
  protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
    for (int c = 0; c < 3; c++) {
      int[] samples = inputs[c].fromZero(x, y, width);
      int centre = c == 0 ? 1 << (DEPTH - 1) : 0;
      for (int i = 0; i < width; i++) {
        out[c][i] =
            (int)
                Math.max(
                    Short.MIN_VALUE,
                    Math.min(
                        Short.MAX_VALUE,
                        Math.round((samples[i] - offsets[c]) * factors[c]) - centre));
      }
    }
  }
}
