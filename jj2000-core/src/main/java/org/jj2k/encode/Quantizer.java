package org.jj2k.encode;

import org.jj2k.block.BlockSamples;

/** Turns wavelet coefficients into a code-block's signs and magnitudes (T.800 E.2). */
sealed interface Quantizer<R> {
  /**
   * Loads every {@code rowStep}th row of the code-block that begins at an index of the rows.
   *
   * @param samples already of the right size
   * @return the OR of all magnitudes, which is negative if one does not fit
   */
  long load(R[] rows, int rowStep, int from, double step, BlockSamples samples);

  /** The reversible path has no quantisation, so the coefficients are copied. */
  enum Reversible implements Quantizer<int[]> {
    INSTANCE;

    @Override
    public long load(int[][] rows, int rowStep, int from, double step, BlockSamples samples) {
      for (int y = 0; y < samples.height(); y++) {
        System.arraycopy(
            rows[y * rowStep], from, samples.values(), y * samples.stride(), samples.width());
      }
      return toMagnitudes(samples.values(), samples.length());
    }

    /** Turns two's complement into sign and magnitude, and returns the OR of all magnitudes. */
    private static int toMagnitudes(int[] values, int count) {
      int all = 0;
      for (int i = 0; i < count; i++) {
        int sign = values[i] >> 31;
        int magnitude = (values[i] ^ sign) - sign;
        all |= magnitude;
        values[i] = magnitude | sign << 31;
      }
      return all;
    }
  }

  /** Does the same for samples of 32 bits, whose code-blocks are wide. */
  enum Wide implements Quantizer<long[]> {
    INSTANCE;

    @Override
    public long load(long[][] rows, int rowStep, int from, double step, BlockSamples samples) {
      samples.widen();
      int[] values = samples.values();
      long[] magnitudes = samples.magnitudes();
      long all = 0;
      for (int y = 0; y < samples.height(); y++) {
        long[] row = rows[y * rowStep];
        for (int x = 0, at = y * samples.stride(); x < samples.width(); x++, at++) {
          int sign = Long.signum(row[from + x]);
          magnitudes[at] = Math.abs(row[from + x]);
          values[at] = sign & (Integer.MIN_VALUE | 1);
          all |= magnitudes[at];
        }
      }
      return all;
    }
  }

  /** Divides by the quantisation step, and rounds towards zero. */
  enum Irreversible implements Quantizer<float[]> {
    INSTANCE;

    @Override
    public long load(float[][] rows, int rowStep, int from, double step, BlockSamples samples) {
      float scale = (float) (1 / step);
      int all = 0;
      for (int y = 0; y < samples.height(); y++) {
        all |=
            quantize(
                rows[y * rowStep],
                from,
                scale,
                samples.values(),
                y * samples.stride(),
                samples.width());
      }
      return all;
    }

    private static int quantize(
        float[] row, int from, float scale, int[] values, int to, int count) {
      int all = 0;
      for (int i = 0; i < count; i++) {
        int value = (int) (row[from + i] * scale);
        int sign = value >> 31;
        int magnitude = (value ^ sign) - sign;
        all |= magnitude;
        values[to + i] = magnitude | sign << 31;
      }
      return all;
    }
  }
}
