package org.jj2k.color.srgb;

import java.io.IOException;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.PixelStage;

/** A stage that replaces a picture's colours by those of another space. */
abstract class ColorStage extends PixelStage {
  private final int colors;
  private final boolean premultiplied;
  private final RowReader[] inputs;
  private final float[][] rows = new float[4][0];

  ColorStage(BlkImgDataSrc source, ColorInfo color, List<ComponentFormat> outputs) {
    super(DepthScaler.narrow(source), color.space().colors(), outputs);
    this.colors = color.space().colors();
    this.premultiplied = color.alpha() == ColorInfo.Alpha.PREMULTIPLIED;
    this.inputs = RowReader.ofFirst(color.channels(), this.source);
  }

  /**
   * Converts a row to samples that are centred on zero.
   *
   * @param from four colours from 0 to 1, with zeros for those that the space lacks
   */
  abstract void convert(float[][] from, int width, int[][] out);

  @Override
  protected final void computeRow(int x, int y, int width, int[][] out) throws IOException {
    for (int c = 0; c < rows.length; c++) {
      rows[c] = Rows.atLeast(rows[c], width);
    }
    for (int c = 0; c < colors; c++) {
      int[] samples = inputs[c].fromZero(x, y, width);
      float greatest = greatest(c);
      for (int i = 0; i < width; i++) {
        rows[c][i] = samples[i] / greatest;
      }
    }
    if (premultiplied) {
      divideByAlpha(inputs[colors].fromZero(x, y, width), width);
    }
    convert(rows, width, out);
  }

  private void divideByAlpha(int[] alpha, int width) {
    for (int c = 0; c < colors; c++) {
      for (int i = 0; i < width; i++) {
        rows[c][i] = alpha[i] == 0 ? 0 : Math.min(1, rows[c][i] * greatest(colors) / alpha[i]);
      }
    }
  }

  private float greatest(int channel) {
    return (float) ((1L << inputs[channel].format().depth()) - 1);
  }
}
