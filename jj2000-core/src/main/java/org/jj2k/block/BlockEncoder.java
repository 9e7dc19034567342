package org.jj2k.block;

/** Turns the coefficients of a code-block into bytes. An instance serves one thread. */
public interface BlockEncoder {
  /**
   * How far to code, and what to find out on the way.
   *
   * @param lowestPlane the last bit-plane worth coding; 0 for all
   * @param measured whether gains are needed, since the block will be cut to a rate
   */
  record Effort(int lowestPlane, boolean measured) {}

  /**
   * Encodes samples that have no fraction bits.
   *
   * @param planes the bit length of the greatest magnitude, which is above the lowest plane
   */
  void encode(
      BlockFormat format, BlockSamples samples, int planes, Effort effort, CodedPasses into);

  /** Returns the squared error of a magnitude that is known down to a bit-plane. */
  static double squaredError(int magnitude, int plane, boolean reversible) {
    // A quantised magnitude stands for the middle of its interval; most zeros are nearly that.
    double exact = reversible || magnitude == 0 ? magnitude : magnitude + 0.5;
    long known = (long) magnitude >> plane << plane;
    double error = known == 0 ? exact : plane == 0 ? 0 : exact - known - (1L << plane >> 1);
    return error * error;
  }

  /** Returns the squared error of a block that is known down to a bit-plane. */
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
