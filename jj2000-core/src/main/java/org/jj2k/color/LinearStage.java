package org.jj2k.color;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.FloatRounder;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jj2k.stage.PixelStage;

/** The stage that turns YCbCr or inverted channels into plain colours. */
final class LinearStage extends PixelStage {
  private final RowReader[] inputs;
  private final int depth;

  /** Per output, a weight for each input and last a constant, all for samples centred on zero. */
  private final float[][] matrix;

  private final int[][] rows;
  private final FloatRounder rounder = new FloatRounder();
  private float[] sum = {};

  LinearStage(BlkImgDataSrc source, ColorEncoding encoding) {
    super(source, encoding.channels(), outputs(source, encoding));
    this.inputs = RowReader.ofFirst(encoding.channels(), source);
    this.depth = getNomRangeBits(0);
    this.matrix = encoding.matrix(source.getGeometry().components(), depth);
    this.rows = new int[inputs.length][];
  }

  private static List<ComponentFormat> outputs(BlkImgDataSrc source, ColorEncoding encoding) {
    return Collections.nCopies(
        encoding.channels(), new ComponentFormat(source.getNomRangeBits(0), false));
  }

  @Override
  protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
    for (int c = 0; c < inputs.length; c++) {
      rows[c] = inputs[c].clamped(x, y, width, 0);
    }
    sum = Rows.atLeast(sum, width);
    for (int c = 0; c < out.length; c++) {
      Arrays.fill(sum, 0, width, matrix[c][inputs.length]);
      for (int input = 0; input < inputs.length; input++) {
        if (matrix[c][input] != 0) {
          accumulate(matrix[c][input], rows[input], sum, width);
        }
      }
      rounder.round(sum, out[c], width, depth);
    }
  }

  private static void accumulate(float weight, int[] row, float[] sum, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += weight * row[i];
    }
  }
}
