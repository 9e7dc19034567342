package org.jj2k.wavelet;

import org.jj2k.image.Region;

/**
 * How much an error in one coefficient matters. The inverse transform spreads it over many samples,
 * in the shape of the sub-band's synthesis function, and multiplies its square by the square of
 * that function's L2 norm.
 */
public final class SynthesisNorms {
  /** By level from 1, the L2 norms of the low-pass and of the high-pass synthesis functions. */
  private static final double[][] REVERSIBLE = {
    {1.2247, 1.6583, 2.3184, 3.2692, 4.6199, 6.5324},
    {0.8478, 0.9601, 1.2593, 1.7444, 2.4539, 3.4657}
  };

  private static final double[][] IRREVERSIBLE = {
    {1.4021, 2.0304, 2.9012, 4.1153, 5.8245, 8.2388},
    {0.7213, 0.9835, 1.4420, 2.0738, 2.9473, 4.1736}
  };

  private SynthesisNorms() {}

  /**
   * Returns the L2 norm of a sub-band's synthesis function.
   *
   * @param level its decomposition level, 1 being the finest
   * @param size the tile-component; a side that is down to one sample is filtered no further
   */
  public static double of(boolean reversible, Orientation orientation, int level, Region size) {
    double[][] table = reversible ? REVERSIBLE : IRREVERSIBLE;
    return along(table, orientation.highX(), level, size.width())
        * along(table, orientation.highY(), level, size.height());
  }

  private static double along(double[][] table, boolean highPass, int level, int length) {
    int filtered = Math.min(level, 32 - Integer.numberOfLeadingZeros(Math.max(0, length - 1)));
    if (filtered == 0) {
      return 1;
    }
    double[] norms = table[highPass ? 1 : 0];
    int known = Math.min(filtered, norms.length);
    // Beyond the table, each further level multiplies the norm by the square root of 2.
    return norms[known - 1] * StrictMath.pow(2, (filtered - known) / 2.0);
  }
}
