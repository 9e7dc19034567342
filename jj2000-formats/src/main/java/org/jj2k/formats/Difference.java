package org.jj2k.formats;

import java.util.Locale;

/** How far the samples of two images, or of one component of each, are apart. */
public final class Difference {
  static final Difference NONE = new Difference(0, 0, 0, 0);

  private final long peak;
  private final double squaredError;

  /** The sum of the squared errors, with each sample's whole range counted as 1. */
  private final double relativeError;

  private final long samples;

  private Difference(long peak, double squaredError, double relativeError, long samples) {
    this.peak = peak;
    this.squaredError = squaredError;
    this.relativeError = relativeError;
    this.samples = samples;
  }

  /** Returns the greatest difference between two samples. */
  public long peakError() {
    return peak;
  }

  /** Returns the mean of the squared differences. */
  public double meanSquaredError() {
    return peak == 0 ? 0 : squaredError / samples;
  }

  /** Returns the peak signal-to-noise ratio in decibels, which is infinite if no sample differs. */
  public double psnr() {
    return peak == 0 ? Double.POSITIVE_INFINITY : -10 * Math.log10(relativeError / samples);
  }

  /** Returns "identical", or the three measures in a line. */
  @Override
  public String toString() {
    return peak == 0
        ? "identical"
        : String.format(
            Locale.ROOT, "peak error %d, MSE %.4f, PSNR %.3f dB", peak, meanSquaredError(), psnr());
  }

  /** Measures two rows of samples of a depth. */
  static Difference ofRows(int[] first, int[] second, int width, int depth) {
    long peak = 0;
    double squares = 0;
    for (int x = 0; x < width; x++) {
      long error = Math.abs((long) first[x] - second[x]);
      peak = Math.max(peak, error);
      squares += (double) error * error;
    }
    double range = Math.scalb(1.0, depth) - 1;
    return new Difference(peak, squares, squares / range / range, width);
  }

  Difference plus(Difference other) {
    return new Difference(
        Math.max(peak, other.peak),
        squaredError + other.squaredError,
        relativeError + other.relativeError,
        samples + other.samples);
  }
}
