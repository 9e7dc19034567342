package org.jj2k.wavelet;

import java.util.List;
import org.jj2k.row.Rows;

/** The 9/7 wavelet (T.800 F.3.8.2, Table F.4), with its scaling left to the {@link #gain}. */
public enum Irreversible97 implements Filter<float[]> {
  FILTER;

  private static final float ALPHA = (float) -1.586134342059924;
  private static final float BETA = (float) -0.052980118572961;
  private static final float GAMMA = (float) 0.882911075530934;
  private static final float DELTA = (float) 0.443506852043971;
  private static final double K = 1.230174104914001;
  private static final float[] WEIGHTS = {DELTA, GAMMA, BETA, ALPHA};

  @Override
  public RowType<float[]> rowType() {
    return RowType.FLOAT;
  }

  @Override
  public int steps() {
    return WEIGHTS.length;
  }

  @Override
  public void synthesize(
      int step, float[] source, float[] before, float[] after, float[] target, int from, int to) {
    float weight = WEIGHTS[step];
    if (Rows.FEW_VECTORS && from == 0) {
      // A copy and the loop that works in place take two thirds of the time there.
      System.arraycopy(source, 0, target, 0, source == target ? 0 : to);
      add(-weight, target, before, after, to);
      return;
    }
    for (int i = from; i < to; i++) {
      target[i] = source[i] - weight * (before[i] + after[i]);
    }
  }

  @Override
  public void synthesizeColumns(List<float[]> rows, int count) {
    liftTwoRows(DELTA, GAMMA, rows.get(0), rows.get(1), rows.get(2), rows.get(3), count);
    liftTwoRows(BETA, ALPHA, rows.get(2), rows.get(3), rows.get(4), rows.get(5), count);
  }

  @Override
  public void synthesizeSmoothColumns(List<float[]> rows, int count) {
    liftSmoothRows(rows.get(1), rows.get(2), rows.get(3), rows.get(4), rows.get(5), count);
  }

  @Override
  public void synthesizeLone(float[] row, int count) {
    // The halving is part of the gain.
  }

  @Override
  public void analyze(int step, float[] target, float[] before, float[] after, int count) {
    add(WEIGHTS[step], target, before, after, count);
  }

  private static void add(float weight, float[] target, float[] before, float[] after, int count) {
    for (int i = 0; i < count; i++) {
      target[i] += weight * (before[i] + after[i]);
    }
  }

  @Override
  public void analyzeLone(float[] row, int count) {
    // The doubling is part of the gain.
  }

  @Override
  public double gain(boolean highPass, int length) {
    if (length == 1) {
      return highPass ? 0.5 : 1;
    }
    return highPass ? 1 / K : K;
  }

  /** The first step has nothing to add, and the second nothing to add to. */
  private static void liftSmoothRows(
      float[] below, float[] newHigh, float[] low, float[] high, float[] above, int count) {
    for (int i = 0; i < count; i++) {
      float lowSample = low[i];
      float highSample = high[i];
      float first = 0 - GAMMA * (lowSample + below[i]);
      float even = lowSample - BETA * (highSample + first);
      float odd = highSample - ALPHA * (above[i] + even);
      newHigh[i] = first;
      low[i] = even;
      high[i] = odd;
    }
  }

  /**
   * Two steps in one loop save a third of the loads; with all four it would be too long to be
   * vectorised.
   */
  private static void liftTwoRows(
      float lowWeight,
      float highWeight,
      float[] below,
      float[] low,
      float[] high,
      float[] above,
      int count) {
    if (Rows.FEW_VECTORS) {
      add(-lowWeight, low, high, below, count);
      add(-highWeight, high, above, low, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      float even = low[i] - lowWeight * (high[i] + below[i]);
      float odd = high[i] - highWeight * (above[i] + even);
      low[i] = even;
      high[i] = odd;
    }
  }
}
