package org.jj2k.fileformat;

/**
 * How samples map to CIELab (T.801 M.11.7.4.1): a sample of n bits stands for {@code (sample -
 * offset) * range / (2^n - 1)}.
 *
 * @param rangeL the range of L*
 * @param offsetL the sample at which L* is zero
 * @param rangeA the range of a*
 * @param offsetA the sample at which a* is zero
 * @param rangeB the range of b*
 * @param offsetB the sample at which b* is zero
 * @param illuminant {@link #D50}, {@link #D65} or another illuminant code of T.801
 */
public record LabParameters(
    long rangeL,
    long offsetL,
    long rangeA,
    long offsetA,
    long rangeB,
    long offsetB,
    int illuminant) {
  /** The code of the CIE illuminant D50. */
  public static final int D50 = 0x00443530;

  /** The code of the CIE illuminant D65. */
  public static final int D65 = 0x00443635;

  /** Returns what holds when a file gives no parameters, for the depths of its a* and b*. */
  public static LabParameters defaults(int bitsA, int bitsB) {
    return new LabParameters(100, 0, 170, (1L << bitsA) >> 1, 200, (3L << bitsB) >> 3, D50);
  }
}
