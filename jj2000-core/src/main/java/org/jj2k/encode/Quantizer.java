package org.jj2k.encode;

import org.jj2k.block.BlockSamples;

/**
 * Turns wavelet coefficients into a code-block's signs and magnitudes (T.800 E.2).
 *
 * @param <R> the array type of a row
 */
sealed interface Quantizer<R> {
  /** Stores a row of a code-block as integers, rounded towards zero. */
  void quantize(R row, int from, double step, int[] values, int to, int count);

  /**
   * Loads the code-block that begins at an index of the rows.
   *
   * @param samples already reset to the code-block's size
   * @return the bit length of the greatest magnitude, which is 32 if that does not fit
   */
  default int load(R[] rows, int from, double step, BlockSamples samples) {
    for (int y = 0; y < samples.height(); y++) {
      quantize(rows[y], from, step, samples.values(), y * samples.stride(), samples.width());
    }
    return Integer.SIZE
        - Integer.numberOfLeadingZeros(toMagnitudes(samples.values(), samples.length()));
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

  /** The reversible path has no quantisation, so the coefficients are copied. */
  enum Reversible implements Quantizer<int[]> {
    INSTANCE;

    @Override
    public void quantize(int[] row, int from, double step, int[] values, int to, int count) {
      System.arraycopy(row, from, values, to, count);
    }
  }

  /** Divides by the quantisation step. */
  enum Irreversible implements Quantizer<float[]> {
    INSTANCE;

    @Override
    public void quantize(float[] row, int from, double step, int[] values, int to, int count) {
      float scale = (float) (1 / step);
      for (int i = 0; i < count; i++) {
        values[to + i] = (int) (row[from + i] * scale);
      }
    }
  }
}
