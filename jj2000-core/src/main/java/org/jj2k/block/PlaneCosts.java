package org.jj2k.block;

/** Estimates the bytes of a bit-plane without coding it. */
public final class PlaneCosts {
  private static final double LOG_2 = StrictMath.log(2);

  private PlaneCosts() {}

  /**
   * Returns the bits of a plane for a coder that knows no contexts. The plane tells which samples
   * become significant, their signs, and one bit of each sample that was significant before.
   */
  public static double bits(int fresh, int significantBefore, int samples) {
    return entropy(fresh, samples - significantBefore) + fresh + significantBefore;
  }

  /** Returns the bits that it takes to tell which {@code some} of {@code all} samples are meant. */
  private static double entropy(int some, int all) {
    if (some == 0 || some == all) {
      return 0;
    }
    double share = (double) some / all;
    return -(some * StrictMath.log(share) + (all - some) * StrictMath.log(1 - share)) / LOG_2;
  }
}
