package org.jj2k.formats.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.FloatBits;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jj2k.stage.PixelStage;

/** The stages that restate samples as a format can hold them. */
public final class FittingStages {
  private static final double[] LUMA_WEIGHTS = {0.299, 0.587, 0.114};

  private FittingStages() {}

  /** Mixes red, green and blue by the weights of BT.601, into grey of the green's format. */
  public static BlkImgDataSrc toGray(BlkImgDataSrc source) {
    RowReader[] colors = RowReader.ofFirst(3, source);
    return new PixelStage(source, 3, List.of(source.getCompFormat(1))) {
      private float[] sums = {};

      @Override
      protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
        sums = Rows.atLeast(sums, width);
        Arrays.fill(sums, 0);
        for (int c = 0; c < colors.length; c++) {
          float[] samples = colors[c].floats(x, y, width);
          int shift = getNomRangeBits(0) - colors[c].format().depth();
          float weight = (float) Math.scalb(LUMA_WEIGHTS[c], shift);
          for (int i = 0; i < width; i++) {
            sums[i] += weight * samples[i];
          }
        }
        for (int i = 0; i < width; i++) {
          out[0][i] = Math.round(sums[i]);
        }
      }
    };
  }

  /** Gives all components one format that holds them all, and keeps their values. */
  public static BlkImgDataSrc widen(BlkImgDataSrc source, ComponentFormat wide) {
    RowReader[] inputs = RowReader.ofFirst(source.getNumComps(), source);
    return new PixelStage(source, inputs.length, Collections.nCopies(inputs.length, wide)) {
      @Override
      protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
        for (int c = 0; c < inputs.length; c++) {
          int shift = inputs[c].format().levelShift() - wide.levelShift();
          System.arraycopy(inputs[c].clamped(x, y, width, shift), 0, out[c], 0, width);
        }
      }
    };
  }

  /** Makes all components floats of 32 bits, with the values nearest to their own. */
  public static BlkImgDataSrc toFloats(BlkImgDataSrc source) {
    RowReader[] inputs = RowReader.ofFirst(source.getNumComps(), source);
    return new PixelStage(
        source, inputs.length, Collections.nCopies(inputs.length, ComponentFormat.FLOAT32)) {
      @Override
      protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
        for (int c = 0; c < inputs.length; c++) {
          ComponentFormat format = inputs[c].format();
          int[] samples = inputs[c].trueValues(x, y, width);
          for (int i = 0; i < width; i++) {
            out[c][i] =
                FloatBits.flip(
                    Float.floatToRawIntBits(FloatBits.floatOf(format, samples[i])), Float.SIZE);
          }
        }
      }
    };
  }

  /** Restates CIELab in the ranges of 16-bit TIFF, with a* and b* still offset to be unsigned. */
  public static BlkImgDataSrc toTiffLab(BlkImgDataSrc source, LabParameters lab) {
    RowReader[] inputs = RowReader.ofFirst(3, source);
    long[] offsets = {lab.offsetL(), lab.offsetA(), lab.offsetB()};
    // In TIFF, L* fills its range, and a step of a* or b* is 1/256.
    double[] spans = {lab.rangeL() * 655.35, lab.rangeA() * 256.0, lab.rangeB() * 256.0};
    return new PixelStage(source, 3, Collections.nCopies(3, new ComponentFormat(16, false))) {
      @Override
      protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
        for (int c = 0; c < 3; c++) {
          int[] samples = inputs[c].fromZero(x, y, width);
          double factor = spans[c] / (Math.scalb(1.0, inputs[c].format().depth()) - 1);
          int centre = c == 0 ? 1 << 15 : 0;
          for (int i = 0; i < width; i++) {
            long value = Math.round((samples[i] - offsets[c]) * factor) - centre;
            out[c][i] = (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
          }
        }
      }
    };
  }

  /**
   * Returns the ranges of TIFF's CIELab at 8 or 16 bits, once a* and b* are offset to be unsigned.
   */
  public static LabParameters tiffLabRanges(int depth) {
    int range = depth == 8 ? 255 : 256;
    long middle = 1L << (depth - 1);
    return new LabParameters(100, 0, range, middle, range, middle, LabParameters.D50);
  }
}
