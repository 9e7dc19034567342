package org.jj2k.block;

/** Turns the coefficients of a code-block into bytes. An instance serves one thread. */
public interface BlockEncoder {
  /**
   * How many bit-planes to code, and whether to measure what each pass is worth.
   *
   * @param lowestPlane the last bit-plane worth coding; 0 for all
   * @param measured whether each truncation point needs its error reduction, for rate allocation
   * @param refined whether a measured HT code-block may end in a SigProp or MagRef pass
   * @param slopes in squared quantisation steps; a measured HT code-block needs no truncation point
   *     that would be chosen only outside them
   */
  record Effort(int lowestPlane, boolean measured, boolean refined, Slopes slopes) {
    /** Returns the effort for a code-block that will not be truncated. */
    public static Effort downTo(int lowestPlane) {
      return new Effort(lowestPlane, false, false, Slopes.ANY);
    }

    /** Returns this effort, or a greater one if it leaves out a bit-plane. */
    public Effort downAtLeastTo(int plane) {
      return new Effort(Math.min(lowestPlane, plane), measured, refined, slopes);
    }
  }

  /**
   * Encodes quantised samples, whose magnitudes have no fraction bits.
   *
   * @param planes the bit length of the greatest magnitude; more than the effort's lowest plane
   */
  void encode(
      BlockFormat format, BlockSamples samples, int planes, Effort effort, CodedPasses into);

  /**
   * Returns the squared error, in squared quantisation steps, that a decoder makes in a magnitude
   * if it gets only the bits from {@code plane} up and puts the rest at their midpoint.
   */
  static double squaredError(int magnitude, int plane, boolean reversible) {
    // The quantiser rounded down, so the coefficient was on average half a step greater. Those
    // that became zero were mostly near zero.
    double exact = reversible || magnitude == 0 ? magnitude : magnitude + 0.5;
    long known = (long) magnitude >> plane << plane;
    double error = known == 0 ? exact : plane == 0 ? 0 : exact - known - (1L << plane >> 1);
    return error * error;
  }

  /** Returns the sum of the squared errors of a code-block's samples, as defined above. */
  static double squaredError(BlockSamples samples, int plane, boolean reversible) {
    double sum = 0;
    int[] values = samples.values();
    for (int y = 0; y < samples.height(); y++) {
      for (int i = y * samples.stride(); i < y * samples.stride() + samples.width(); i++) {
        sum += squaredError(values[i] & BlockSamples.MAGNITUDE, plane, reversible);
      }
    }
    return sum;
  }
}
