package org.jj2k.block;

/**
 * How wrong the coefficients of a draft's code-block may be, and so where its decoding may stop.
 *
 * <p>With {@code p} bit-planes left out, an insignificant coefficient is off by less than 2^p, and
 * a significant one by at most half of that. Errors that are spread evenly have a third of the
 * square of this worst case, and those of photographs, which crowd around zero, have less. But a
 * fine pattern can put every coefficient just under 2^p. It gives itself away by being regular: it
 * takes far fewer bytes than evenly spread values do. So the third is taken only if the bytes that
 * are left are enough for such values, and the worst case otherwise.
 *
 * @param squaredError the greatest mean squared error, in quantisation steps
 */
public record Tolerance(double squaredError) {
  /** Every pass is decoded. */
  public static final Tolerance NONE = new Tolerance(0);

  /** By how many bits a coefficient may fall short of what evenly spread values take. */
  private static final double SPARE_BITS = 1.5;

  /**
   * How many coefficients of a code-block have had their bit of the current plane, and how many
   * wait for it.
   */
  public record Progress(
      int significantDone, int significantWaiting, int zerosDone, int zerosWaiting) {}

  public boolean isNone() {
    return squaredError <= 0;
  }

  /**
   * Returns how many passes are enough whatever the coefficients are. For an HT code-block they
   * count from its first placeholder pass.
   */
  public int enoughPasses(BlockFormat format, int zeroPlanes) {
    // A predictable termination is checked only if its segment is decoded to the end.
    if (isNone() || format.style().has(BlockStyle.PREDICTABLE_TERMINATION)) {
      return Integer.MAX_VALUE;
    }
    // The planes above a region shift are those of the region of interest, which has no others.
    int most = format.regionShift() > 0 ? format.regionShift() : format.planes();
    int skipped = 0;
    while (skipped < most && ofZero(format, skipped + 1, false) <= squaredError) {
      skipped++;
    }
    return skipped == 0 ? Integer.MAX_VALUE : 3 * (format.planes() - zeroPlanes - skipped) - 2;
  }

  /**
   * Tells whether decoding may stop within a bit-plane.
   *
   * @param bitsLeft the size of the passes that would be left out
   */
  public boolean isMet(BlockFormat format, int plane, Progress progress, long bitsLeft) {
    if (format.regionShift() > 0 && plane >= format.regionShift()) {
      return false;
    }
    int significant = progress.significantDone + progress.significantWaiting;
    int zeros = progress.zerosDone + progress.zerosWaiting;
    int waiting = progress.significantWaiting + progress.zerosWaiting;
    // A zero has yet to get its sign.
    boolean even = bitsLeft >= (significant + zeros) * (plane - SPARE_BITS) + waiting + zeros;
    double error =
        progress.significantDone * ofSignificant(format, plane, even)
            + progress.significantWaiting * ofSignificant(format, plane + 1, even)
            + progress.zerosDone * ofZero(format, plane, even)
            + progress.zerosWaiting * ofZero(format, plane + 1, even);
    return error <= squaredError * (significant + zeros);
  }

  /** Returns the squared error of an insignificant coefficient that lacks so many planes. */
  private static double ofZero(BlockFormat format, int planes, boolean even) {
    double bound = Math.scalb(1.0, planes);
    double greatest = format.reversible() ? bound - 1 : bound;
    return even ? greatest * bound / 3 : greatest * greatest;
  }

  /** Returns that of a significant one, which lies at the middle of its interval. */
  private static double ofSignificant(BlockFormat format, int planes, boolean even) {
    double square = Math.scalb(1.0, 2 * planes);
    // The middle of integers is rounded up.
    return planes == 0 ? 0 : even ? (square + (format.reversible() ? 2 : 0)) / 12 : square / 4;
  }
}
