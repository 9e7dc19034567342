package org.jj2k.color;

import java.util.List;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.image.ComponentFormat;
import org.jspecify.annotations.Nullable;

/**
 * Ways of storing colours that a matrix turns back into plain ones: YCbCr by the weights of BT.601,
 * BT.709 or BT.2020, and inverted channels. The narrow kinds use only part of the range: at 8 bits,
 * 16 to 235 for luma and 16 to 240 for chroma.
 */
enum ColorEncoding {
  /** The sYCC of IEC 61966-2-1, which is BT.601 in the full range. */
  YCC_601(0.299, 0.114, true),
  YCC_601_NARROW(0.299, 0.114, false),
  YCC_709(0.2126, 0.0722, true),
  YCC_709_NARROW(0.2126, 0.0722, false),
  YCC_2020(0.2627, 0.0593, true),
  YCC_2020_NARROW(0.2627, 0.0593, false),
  RGB_NARROW(0, 0, false),
  /** Like sYCC, but of the complements of cyan, magenta and yellow. */
  YCCK(0.299, 0.114, true),
  /** Cyan, magenta and yellow, as the complements of red, green and blue. */
  CMY(0, 0, true),
  /** Grey in which zero is white. */
  INVERTED_GRAY(0, 0, true);

  /** With the next, the weights of red and blue in luma, Kr and Kb; 0 if there is no luma. */
  private final double redShare;

  private final double blueShare;
  private final boolean fullRange;

  ColorEncoding(double redShare, double blueShare, boolean fullRange) {
    this.redShare = redShare;
    this.blueShare = blueShare;
    this.fullRange = fullRange;
  }

  /**
   * Returns the encoding that H.273 code points name, or null for plain RGB and the unsupported.
   */
  static @Nullable ColorEncoding of(ColorSpecification.CodePoints points) {
    return switch (points.matrixCoefficients()) {
      case 0 -> points.fullRange() ? null : RGB_NARROW;
      case 1 -> points.fullRange() ? YCC_709 : YCC_709_NARROW;
      case 5, 6 -> points.fullRange() ? YCC_601 : YCC_601_NARROW;
      case 9 -> points.fullRange() ? YCC_2020 : YCC_2020_NARROW;
      default -> null;
    };
  }

  /** Returns the encoding of an enumerated space, or null if its colours are plain. */
  static @Nullable ColorEncoding of(EnumeratedColorSpace space) {
    return switch (space) {
      case SYCC, E_SYCC, YCBCR_2 -> YCC_601;
      case YCBCR_3 -> YCC_601_NARROW;
      case YCBCR_1, YPBPR_1125_60, YPBPR_1250_50 -> YCC_709_NARROW;
      case YCCK -> YCCK;
      case CMY -> CMY;
      case BILEVEL -> INVERTED_GRAY;
      default -> null;
    };
  }

  int channels() {
    return this == INVERTED_GRAY ? 1 : 3;
  }

  /**
   * Returns the square of an input's greatest weight in {@link #matrix}. For YCbCr the weight
   * counts twice, since red and blue each take errors from two inputs, which may well go the same
   * way. Green gets less than either.
   */
  double errorGain(int input) {
    double stretch = fullRange ? 1 : 256.0 / 219;
    double weight = input == 0 || redShare == 0 ? 1 : 2 * (1 - (input == 1 ? blueShare : redShare));
    return (redShare == 0 ? 1 : 4) * stretch * stretch * weight * weight;
  }

  /**
   * Returns the matrix that undoes this encoding. Each output has a row, with a weight for each
   * input and last a constant. Inputs and outputs are centred on zero.
   */
  float[][] matrix(List<ComponentFormat> inputs, int outputDepth) {
    double greenShare = 1 - redShare - blueShare;
    double red = 2 * (1 - redShare);
    double blue = 2 * (1 - blueShare);
    double[][] weights =
        redShare == 0
            ? new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
            : new double[][] {
              {1, 0, red},
              {1, -blue * blueShare / greenShare, -red * redShare / greenShare},
              {1, blue, 0}
            };
    boolean inverted = this == CMY || this == INVERTED_GRAY || this == YCCK;
    double white = (1L << outputDepth) - 1;
    float[][] matrix = new float[channels()][channels() + 1];
    for (int out = 0; out < channels(); out++) {
      double constant = inverted ? white : 0;
      for (int in = 0; in < channels(); in++) {
        boolean chroma = in > 0 && redShare != 0;
        double codes = 1L << inputs.get(in).depth();
        double span = fullRange ? codes - 1 : codes * (chroma ? 224 : 219) / 256;
        double zero = chroma ? codes / 2 : fullRange ? 0 : codes / 16;
        double weight = (inverted ? -white : white) * weights[out][in] / span;
        matrix[out][in] = (float) weight;
        constant += weight * (codes / 2 - zero);
      }
      matrix[out][channels()] = (float) (constant - (1L << (outputDepth - 1)));
    }
    return matrix;
  }
}
