package org.jj2k.wavelet;

import java.util.List;

/**
 * The 5/3 wavelet (T.800 F.3.8.1). Analysis first <em>predicts</em> each odd sample from its
 * neighbours and keeps the error, and then <em>updates</em> each even sample from the errors beside
 * it. Synthesis rounds in the same way, so it undoes both exactly.
 */
public enum Reversible53 implements Filter<int[]> {
  /** For samples that leave its sums room in an {@code int}. */
  FILTER,
  /** Adds in {@code long}, and throws a {@link CoefficientOverflowException} at an overflow. */
  CHECKED;

  /** From this depth on, sums may not fit an {@code int}. */
  private static final int DEEP = 27;

  /** Returns the 5/3 wavelet that is safe for samples of a depth. */
  public static Filter<int[]> forDepth(int depth) {
    return depth >= DEEP ? CHECKED : FILTER;
  }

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
    if (this == CHECKED) {
      for (int i = from; i < to; i++) {
        target[i] =
            CoefficientOverflowException.narrow(source[i] + change(step, before[i], after[i]));
      }
    } else if (step == 0) {
      undoUpdate(source, before, after, target, from, to);
    } else {
      undoPrediction(source, before, after, target, from, to);
    }
  }

  @Override
  public void synthesizeColumns(List<int[]> rows, int count) {
    if (this == CHECKED) {
      Filter.super.synthesizeColumns(rows, count);
    } else {
      liftTwoRows(rows.get(0), rows.get(1), rows.get(2), rows.get(3), count);
    }
  }

  @Override
  public void synthesizeLone(int[] row, int count) {
    for (int i = 0; i < count; i++) {
      row[i] >>= 1;
    }
  }

  @Override
  public void analyze(int step, int[] target, int[] before, int[] after, int count) {
    if (this == CHECKED) {
      for (int i = 0; i < count; i++) {
        target[i] =
            CoefficientOverflowException.narrow(target[i] - change(step, before[i], after[i]));
      }
    } else if (step == 0) {
      update(target, before, after, count);
    } else {
      predict(target, before, after, count);
    }
  }

  @Override
  public void analyzeLone(int[] row, int count) {
    for (int i = 0; i < count; i++) {
      row[i] = CoefficientOverflowException.narrow(2L * row[i]);
    }
  }

  /** Returns what a step of the synthesis adds to a sample. */
  static long change(int step, long before, long after) {
    return step == 0 ? -((before + after + 2) >> 2) : (before + after) >> 1;
  }

  private static void update(int[] low, int[] before, int[] after, int count) {
    for (int i = 0; i < count; i++) {
      low[i] += (before[i] + after[i] + 2) >> 2;
    }
  }

  private static void predict(int[] high, int[] before, int[] after, int count) {
    for (int i = 0; i < count; i++) {
      high[i] -= (before[i] + after[i]) >> 1;
    }
  }

  private static void undoUpdate(
      int[] low, int[] before, int[] after, int[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] = low[i] - ((before[i] + after[i] + 2) >> 2);
    }
  }

  private static void undoPrediction(
      int[] high, int[] before, int[] after, int[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] = high[i] + ((before[i] + after[i]) >> 1);
    }
  }

  private static void liftTwoRows(int[] newest, int[] low, int[] high, int[] oldest, int count) {
    for (int i = 0; i < count; i++) {
      int even = low[i] - ((high[i] + newest[i] + 2) >> 2);
      int odd = high[i] + ((oldest[i] + even) >> 1);
      low[i] = even;
      high[i] = odd;
    }
  }
}
