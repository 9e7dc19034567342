package org.jj2k.testimages;

import java.util.Locale;

/** The largest absolute error and mean squared error that a decoded plane may have. */
public record Tolerance(double maxPeak, double maxMeanSquaredError) {
  /** No error at all. */
  public static final Tolerance EXACT = new Tolerance(0, 0);

  /** Returns how far two correct decoders of an irreversible component may be apart. */
  public static Tolerance near(int depth) {
    double step = Math.scalb(1.0, Math.max(0, depth - 12));
    return new Tolerance(2 * step, depth >= 8 ? 0.25 * step * step : 0.001);
  }

  /** Throws an {@link AssertionError} that starts with {@code what} if the planes differ more. */
  public void verify(String what, Plane actual, Plane expected) {
    if (actual.width() != expected.width() || actual.height() != expected.height()) {
      throw new AssertionError(what + ": is " + actual + ", expected " + expected);
    }
    int[] got = actual.samples();
    int[] wanted = expected.samples();
    long peak = 0;
    int worst = 0;
    double squares = 0;
    for (int i = 0; i < got.length; i++) {
      long error = Math.abs((long) got[i] - wanted[i]);
      squares += (double) error * error;
      if (error > peak) {
        peak = error;
        worst = i;
      }
    }
    double mean = squares / Math.max(1, got.length);
    if (peak > maxPeak || mean > maxMeanSquaredError) {
      throw new AssertionError(
          String.format(
              Locale.ROOT,
              "%s: peak %d (limit %s), MSE %.3f (limit %s); (%d, %d) is %d, expected %d",
              what,
              peak,
              maxPeak,
              mean,
              maxMeanSquaredError,
              worst % actual.width(),
              worst / actual.width(),
              got[worst],
              wanted[worst]));
    }
  }
}
