package org.jj2k.formats;

import java.io.IOException;
import java.util.Locale;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.FloatBits;
import org.jj2k.row.RowReader;

/** How far the samples of two images, or of one component of each, are apart. */
public final class Difference {
  static final Difference NONE = new Difference(0, 0, 0, 0);

  private final double peak;
  private final double squaredError;

  /** The sum of the squared errors, with each sample's whole range counted as 1. */
  private final double relativeError;

  private final long samples;

  private Difference(double peak, double squaredError, double relativeError, long samples) {
    this.peak = peak;
    this.squaredError = squaredError;
    this.relativeError = relativeError;
    this.samples = samples;
  }

  /** Returns the greatest difference between two samples, rounded up if they are floats. */
  public long peakError() {
    return (long) Math.ceil(peak);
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
            Locale.ROOT,
            peak == Math.rint(peak)
                ? "peak error %.0f, MSE %.4f, PSNR %.3f dB"
                : "peak error %g, MSE %g, PSNR %.3f dB",
            peak,
            meanSquaredError(),
            psnr());
  }

  /** Measures a row of two components. */
  static Difference ofRows(RowReader left, RowReader right, int y, int width) throws IOException {
    int[] first = left.trueValues(0, y, width);
    int[] second = right.trueValues(0, y, width);
    ComponentFormat one = left.format();
    ComponentFormat other = right.format();
    boolean floats = one.floating() || other.floating();
    double peak = 0;
    double squares = 0;
    for (int x = 0; x < width; x++) {
      double error =
          Math.abs(FloatBits.valueOf(one, first[x]) - FloatBits.valueOf(other, second[x]));
      if (floats && !(error > 0)) {
        error = errorOfBits(FloatBits.floatOf(one, first[x]), FloatBits.floatOf(other, second[x]));
      }
      peak = error > peak ? error : peak;
      squares += error * error;
    }
    double range = floats ? 1 : Math.scalb(1.0, one.depth()) - 1;
    return new Difference(peak, squares, squares / range / range, width);
  }

  /** Two zeros or two NaNs differ as little as can be, and a NaN infinitely from a number. */
  private static double errorOfBits(float first, float second) {
    if (Float.floatToRawIntBits(first) == Float.floatToRawIntBits(second)) {
      return 0;
    }
    return Float.isNaN(first) == Float.isNaN(second) ? Float.MIN_VALUE : Double.POSITIVE_INFINITY;
  }

  Difference plus(Difference other) {
    return new Difference(
        Math.max(peak, other.peak),
        squaredError + other.squaredError,
        relativeError + other.relativeError,
        samples + other.samples);
  }
}
