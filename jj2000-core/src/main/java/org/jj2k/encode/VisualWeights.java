package org.jj2k.encode;

import org.jj2k.image.ComponentFormat;
import org.jj2k.wavelet.Orientation;

/**
 * How much the eye sees of an error in a sub-band, from 1 down (T.800 Annex J). It sees less of
 * fine detail, less again of diagonal detail, and least of fine detail in colour.
 */
final class VisualWeights {
  /** The least of all weights. */
  static final double LEAST = 0.02;

  /** For luma, Cb and Cr, and by level from the finest: the weight of HL and LH, and that of HH. */
  private static final double[][][] WEIGHTS = {
    {{.43, .21}, {.89, .79}, {1, 1}, {1, 1}, {1, 1}},
    {{.20, .09}, {.41, .27}, {.61, .49}, {.76, .67}, {.85, .80}},
    {{.33, .19}, {.56, .42}, {.75, .64}, {.88, .81}, {.96, .92}}
  };

  private VisualWeights() {}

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
