package org.jj2k.block;

/**
 * By how much a bit lowers the {@linkplain BlockEncoder#squaredError squared error} of some
 * samples. It moves each of them by the same amount, so the sum of their errors before is all that
 * is needed. Errors are doubled here, which makes halves whole numbers.
 */
public final class ErrorReduction {
  private ErrorReduction() {}

  /**
   * Returns that of samples which a bit-plane makes significant.
   *
   * @param sum of their magnitudes
   */
  public static double ofFresh(long sum, int count, int plane, boolean reversible) {
    return of(2 * sum + (reversible ? 0 : count), count, 3.0 * (1L << plane), plane, reversible);
  }

  /**
   * Returns that of samples which were significant before.
   *
   * @param sum of their {@link #errorBefore}
   */
  public static double ofRefined(long sum, int count, int plane, boolean reversible) {
    return of(sum, count, (double) (1L << plane), plane, reversible);
  }

  /** Returns twice the error of a significant magnitude that has only the bits above a plane. */
  public static long errorBefore(int magnitude, int plane, boolean reversible) {
    long bit = 2L << plane;
    long error = ((2L * magnitude + (reversible ? 0 : 1)) & (2 * bit - 1)) - bit;
    return (error ^ error >> 63) - (error >> 63);
  }

  private static double of(long errors, int count, double move, int plane, boolean reversible) {
    // The last bit of a reversible coefficient leaves it exact, and not half a step off.
    int exact = reversible && plane == 0 ? count : 0;
    return (move * (2.0 * errors - count * move) + exact) / 4;
  }
}
