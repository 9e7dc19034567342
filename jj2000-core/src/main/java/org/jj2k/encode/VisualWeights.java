package org.jj2k.encode;

import org.jj2k.image.ComponentFormat;
import org.jj2k.wavelet.Orientation;

/**
 * How much the eye sees of an error in a sub-band, from 1 down (T.800 Annex J). It sees less of
 * fine detail, less again of diagonal detail, and least of fine detail in colour.
 */
final class VisualWeights {
  /** The least of all weights. */
  static final double LEAST = 0.1;

  /** For luma, Cb and Cr, and by level from the finest: the weight of HL and LH, and that of HH. */
  private static final double[][][] WEIGHTS = {
    {{.55, .3}, {.9, .82}, {1, 1}, {1, 1}, {1, 1}},
    {{.25, .13}, {.47, .33}, {.65, .54}, {.79, .71}, {.87, .82}},
    {{.39, .24}, {.61, .47}, {.78, .68}, {.9, .83}, {.97, .93}}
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
