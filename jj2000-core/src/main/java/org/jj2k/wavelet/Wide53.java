package org.jj2k.wavelet;

/** The {@link Reversible53} wavelet for samples of 32 bits, whose coefficients take up to 36. */
public enum Wide53 implements Filter<long[]> {
  FILTER;

  @Override
  public RowType<long[]> rowType() {
    return RowType.LONG;
  }

  @Override
  public int steps() {
    return 2;
  }

  @Override
  public void synthesize(
      int step, long[] source, long[] before, long[] after, long[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] = source[i] + Reversible53.change(step, before[i], after[i]);
    }
  }

  @Override
  public void synthesizeLone(long[] row, int count) {
    for (int i = 0; i < count; i++) {
      row[i] >>= 1;
    }
  }

  @Override
  public void analyze(int step, long[] target, long[] before, long[] after, int count) {
    for (int i = 0; i < count; i++) {
      target[i] -= Reversible53.change(step, before[i], after[i]);
    }
  }

  @Override
  public void analyzeLone(long[] row, int count) {
    for (int i = 0; i < count; i++) {
      row[i] *= 2;
    }
  }
}
