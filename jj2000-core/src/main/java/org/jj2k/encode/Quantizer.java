package org.jj2k.encode;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;
import org.jj2k.row.FloatRounder;

/**
 * Turns wavelet coefficients into a code-block's signs and magnitudes (T.800 E.2).
 *
 * <p>The <em>peaks</em> of some rows are a row with the greatest magnitude in each column, or a
 * number of the same bit length. They tell a code-block's bit-planes before it is loaded, so that
 * an empty one need not be.
 */
sealed interface Quantizer<R> {
  /** Adds a row to the peaks. */
  void raisePeaks(R row, R peaks, int count);

  /**
   * Returns the bit length of the greatest quantised magnitude in some columns, or -1 if that does
   * not fit.
   */
  int planes(R peaks, int from, int to, double step);

  /**
   * Loads the code-block that begins at an index of the rows.
   *
   * @param planes as {@link #planes} has found them
   * @param tools whose samples are already of the right size
   */
  void load(R[] rows, int from, double step, int planes, BlockTools tools);

  /** Turns two's complement into sign and magnitude. */
  private static void toMagnitudes(int[] values, int count) {
    for (int i = 0; i < count; i++) {
      int sign = values[i] >> 31;
      values[i] = ((values[i] ^ sign) - sign) | sign << 31;
    }
  }

  /** Copies the rows of a code-block into one array. */
  private static <R> void gather(R[] rows, int from, BlockSamples size, R to) {
    for (int y = 0; y < size.height(); y++) {
      System.arraycopy(rows[y], from, to, y * size.stride(), size.width());
    }
  }

  /** The reversible path has no quantisation, so the coefficients are copied. */
  enum Reversible implements Quantizer<int[]> {
    INSTANCE;

    @Override
    public void raisePeaks(int[] row, int[] peaks, int count) {
      for (int i = 0; i < count; i++) {
        int sign = row[i] >> 31;
        peaks[i] |= (row[i] ^ sign) - sign;
      }
    }

    @Override
    public int planes(int[] peaks, int from, int to, double step) {
      int all = 0;
      for (int i = from; i < to; i++) {
        all |= peaks[i];
      }
      return all < 0 ? -1 : Integer.SIZE - Integer.numberOfLeadingZeros(all);
    }

    @Override
    public void load(int[][] rows, int from, double step, int planes, BlockTools tools) {
      gather(rows, from, tools.samples, tools.samples.values());
      toMagnitudes(tools.samples.values(), tools.samples.length());
    }
  }

  /** Does the same for samples of 32 bits, whose code-blocks are wide. */
  enum Wide implements Quantizer<long[]> {
    INSTANCE;

    @Override
    public void raisePeaks(long[] row, long[] peaks, int count) {
      for (int i = 0; i < count; i++) {
        peaks[i] |= Math.abs(row[i]);
      }
    }

    @Override
    public int planes(long[] peaks, int from, int to, double step) {
      long all = 0;
      for (int i = from; i < to; i++) {
        all |= peaks[i];
      }
      return Long.SIZE - Long.numberOfLeadingZeros(all);
    }

    @Override
    public void load(long[][] rows, int from, double step, int planes, BlockTools tools) {
      BlockSamples samples = tools.samples;
      samples.widen();
      int[] values = samples.values();
      long[] magnitudes = samples.magnitudes();
      for (int y = 0; y < samples.height(); y++) {
        long[] row = rows[y];
        for (int x = 0, at = y * samples.stride(); x < samples.width(); x++, at++) {
          magnitudes[at] = Math.abs(row[from + x]);
          values[at] = Long.signum(row[from + x]) & (Integer.MIN_VALUE | 1);
        }
      }
    }
  }

  /** Divides by the quantisation step, and rounds towards zero. */
  enum Irreversible implements Quantizer<float[]> {
    INSTANCE;

    @Override
    public void raisePeaks(float[] row, float[] peaks, int count) {
      for (int i = 0; i < count; i++) {
        peaks[i] = Math.max(peaks[i], Math.abs(row[i]));
      }
    }

    @Override
    public int planes(float[] peaks, int from, int to, double step) {
      float peak = 0;
      for (int i = from; i < to; i++) {
        peak = peaks[i] > peak ? peaks[i] : peak;
      }
      long magnitude = FloatRounder.truncate(peak, (float) (1 / step));
      return magnitude > Integer.MAX_VALUE ? -1 : Long.SIZE - Long.numberOfLeadingZeros(magnitude);
    }

    @Override
    public void load(float[][] rows, int from, double step, int planes, BlockTools tools) {
      BlockSamples samples = tools.samples;
      if (samples.width() * samples.height() < samples.length()) {
        Arrays.fill(tools.floats, 0, samples.length(), 0);
      }
      gather(rows, from, samples, tools.floats);
      tools.rounder.truncate(
          tools.floats, (float) (1 / step), samples.values(), samples.length(), planes);
      toMagnitudes(samples.values(), samples.length());
    }
  }
}
