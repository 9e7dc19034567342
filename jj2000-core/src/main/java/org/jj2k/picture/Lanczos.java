package org.jj2k.picture;

/** The Lanczos filter of three lobes, along one side of a picture that is resampled. */
final class Lanczos {
  private static final int LOBES = 3;

  private final boolean nearest;
  private final int samples;
  private final double step;

  /** Where the centre of the first result lies, counting samples from the first. */
  private final double origin;

  /** How far the filter is widened, so that a reduction leaves no detail too fine for it. */
  private final double stretch;

  /**
   * Spreads results evenly over a side.
   *
   * @param start where the side begins, in samples from the outer edge of the first
   * @param length how many samples long it is
   */
  Lanczos(double start, double length, int samples, int results, boolean nearest) {
    this.nearest = nearest;
    this.samples = samples;
    this.step = length / results;
    this.origin = start + step / 2 - 0.5;
    this.stretch = Math.max(1, step);
  }

  /** Returns the most samples that a result depends on. */
  int reach() {
    return nearest ? 1 : (int) Math.min(samples, 2 * LOBES * stretch + 1);
  }

  /** Returns the first sample that a result depends on. */
  int first(int result) {
    return nearest
        ? (int) Math.min(samples - 1, centre(result) + 0.5)
        : (int) Math.max(0, Math.ceil(centre(result) - LOBES * stretch));
  }

  /** Returns the weights of the samples from {@link #first} on, which add up to 1. */
  double[] weights(int result) {
    if (nearest) {
      return new double[] {1};
    }
    double centre = centre(result);
    int first = first(result);
    int last = (int) Math.min(samples - 1, centre + LOBES * stretch);
    double[] weights = new double[Math.min(reach(), last - first + 1)];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double angle = Math.PI * (first + i - centre) / stretch;
      weights[i] =
          angle == 0 ? 1 : LOBES * Math.sin(angle) * Math.sin(angle / LOBES) / (angle * angle);
      sum += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= sum;
    }
    return weights;
  }

  private double centre(int result) {
    return Math.max(-0.5, Math.min(samples - 0.5, origin + result * step));
  }
}
