package org.jj2k.encode;

import java.io.IOException;

/**
 * Meets a size by the quantisation step alone, coding the image a few times. Truncation gives less
 * squared error, but leaves some code-blocks a whole bit-plane coarser than their neighbours, and
 * the eye goes to the worst place.
 */
final class StepSearch {
  /** Codes the whole image, and returns the size of that. Each run replaces the one before. */
  interface Runs {
    long code(double step) throws IOException;
  }

  private static final int RUNS = 8;

  /** The search stops at this share of the budget, and aims halfway between that and all of it. */
  private static final double CLOSE_ENOUGH = 0.99;

  private StepSearch() {}

  /** Tells whether the last run is within the budget. */
  static boolean fit(long budget, double guess, double finest, Runs runs) throws IOException {
    double step = Math.max(finest, guess);
    // The size is taken to fall as this power of the step, until two runs tell better.
    double power = 0.9;
    double tooFine = 0;
    double fitting = Double.POSITIVE_INFINITY;
    long size = runs.code(step);
    for (int run = 1; ; run++) {
      if (size > budget) {
        tooFine = step;
      } else if (size >= CLOSE_ENOUGH * budget || step == finest || run == RUNS) {
        return true;
      } else {
        fitting = step;
      }
      if (run == RUNS) {
        return Double.isFinite(fitting) && runs.code(fitting) <= budget;
      }
      double excess = size / (budget * (1 + CLOSE_ENOUGH) / 2);
      double next = Math.max(finest, step * Math.min(16, StrictMath.pow(excess, 1 / power)));
      if (next <= tooFine || next >= fitting) {
        next = Math.sqrt(tooFine * fitting);
      }
      long nextSize = runs.code(next);
      double measured = StrictMath.log((double) size / nextSize) / StrictMath.log(next / step);
      power = Math.max(0.15, Math.min(3, measured));
      step = next;
      size = nextSize;
    }
  }
}
