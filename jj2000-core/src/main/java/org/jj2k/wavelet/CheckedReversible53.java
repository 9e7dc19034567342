package org.jj2k.wavelet;

/**
 * The 5/3 wavelet for samples so deep that its sums could overflow an {@code int}. It adds in
 * {@code long}, and throws a {@link CoefficientOverflowException} if a result does not fit.
 */
enum CheckedReversible53 implements Filter<int[]> {
  FILTER;

  @Override
  public RowType<int[]> rowType() {
    return RowType.INT;
  }

  @Override
  public int steps() {
    return 2;
  }

  @Override
  public void synthesize(
      int step, int[] source, int[] before, int[] after, int[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] =
          CoefficientOverflowException.narrow(
              source[i] + change(step, (long) before[i] + after[i]));
    }
  }

  @Override
  public void synthesizeLone(int[] row, int count) {
    Reversible53.FILTER.synthesizeLone(row, count);
  }

  @Override
  public void analyze(int step, int[] target, int[] before, int[] after, int count) {
    for (int i = 0; i < count; i++) {
      target[i] =
          CoefficientOverflowException.narrow(
              target[i] - change(step, (long) before[i] + after[i]));
    }
  }

  @Override
  public void analyzeLone(int[] row, int count) {
    Reversible53.FILTER.analyzeLone(row, count);
  }

  private static long change(int step, long neighbours) {
    return step == 0 ? -((neighbours + 2) >> 2) : neighbours >> 1;
  }
}
