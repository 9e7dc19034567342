package org.jj2k.encode;

import org.jj2k.image.ComponentFormat;
import org.jj2k.wavelet.Orientation;

/**
 * How much the eye sees of an error in a sub-band, from 1 down (T.800 Annex J). It sees less of
 * fine detail, less again of diagonal detail, and least of fine detail in colour.
 */
final class VisualWeights {
  /** The least of all weights. */
  static final double LEAST = 0.06;

  /**
   * For luma, Cb and Cr, and by level from the finest: the weight of HL and LH, and that of HH.
   * They were fitted to Butteraugli (docs/encoding.md).
   */
  private static final double[][][] WEIGHTS = {
    {{0.55, 0.30}, {0.90, 0.82}, {1, 1}, {1, 1}, {1, 1}},
    {{0.12, 0.06}, {0.22, 0.16}, {0.31, 0.26}, {0.38, 0.34}, {0.41, 0.39}},
    {{0.23, 0.15}, {0.37, 0.29}, {0.48, 0.41}, {0.55, 0.51}, {0.59, 0.56}}
  };

  private VisualWeights() {}

  /**
   * Returns the power to which the weights are raised for a step in sample units. They are for a
   * step of 8 in 256. With a finer one, all errors near the threshold of sight and count more
   * alike.
   */
  static double strength(double step, int depth) {
    double octaves = StrictMath.log(Math.scalb(step, 5 - depth)) / StrictMath.log(2);
    return Math.max(0.3, Math.min(1.4, 1 + 0.2 * octaves));
  }

  /**
   * Returns a weight.
   *
   * @param channel 1 for Cb, 2 for Cr, and 0 for any other
   * @param level the decomposition level, 1 being the finest
   */
  static double of(int channel, ComponentFormat format, Orientation orientation, int level) {
    // The finest detail of a subsampled component is coarser on the screen.
    int step = Math.min(format.subsamplingX(), format.subsamplingY());
    int index = level - 1 + 31 - Integer.numberOfLeadingZeros(step);
    return orientation == Orientation.LL || index >= WEIGHTS[channel].length
        ? 1
        : WEIGHTS[channel][index][orientation == Orientation.HH ? 1 : 0];
  }
}
