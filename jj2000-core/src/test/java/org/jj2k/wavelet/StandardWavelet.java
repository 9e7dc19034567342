package org.jj2k.wavelet;

import java.util.Arrays;
import org.jj2k.image.Region;

/**
 * The forward transforms of T.800 Annex F, a sample at a time and with no regard for speed. The
 * coefficients stay interleaved: low-pass ones at even coordinates, high-pass ones at odd.
 */
enum StandardWavelet {
  /** The two equations of the reversible filter. */
  FIVE_THREE {
    @Override
    double coefficient(Signal x, int i) {
      if (i % 2 != 0) {
        return x.at(i) - Math.floor((x.at(i - 1) + x.at(i + 1)) / 2);
      }
      return x.at(i) + Math.floor((coefficient(x, i - 1) + coefficient(x, i + 1) + 2) / 4);
    }
  },

  /** A convolution with the filter's taps, which shares no constant with the lifting steps. */
  NINE_SEVEN {
    @Override
    double coefficient(Signal x, int i) {
      double[] taps = i % 2 == 0 ? LOW_PASS_TAPS : HIGH_PASS_TAPS;
      double sum = taps[0] * x.at(i);
      for (int n = 1; n < taps.length; n++) {
        sum += taps[n] * (x.at(i - n) + x.at(i + n));
      }
      return sum;
    }
  };

  /** The 9/7 analysis filters (T.800 Annex J), from the centre outwards. */
  private static final double[] LOW_PASS_TAPS = {
    0.602949018236, 0.266864118443, -0.078223266529, -0.016864118443, 0.026748757411
  };

  private static final double[] HIGH_PASS_TAPS = {
    1.115087052457, -0.591271763114, -0.057543526229, 0.091271763114
  };

  /** Samples from a coordinate on, with their periodic symmetric extension (T.800 F.3.7). */
  static final class Signal {
    private final int start;
    private final double[] samples;

    Signal(int start, double[] samples) {
      this.start = start;
      this.samples = samples;
    }

    double at(int i) {
      int period = 2 * (samples.length - 1);
      int phase = Math.floorMod(i - start, period);
      return samples[Math.min(phase, period - phase)];
    }
  }

  abstract double coefficient(Signal x, int i);

  /** Transforms the columns of an area, and then its rows. */
  double[][] transform(double[][] samples, Region area) {
    double[][] columns = transformRows(transposed(samples), area.y());
    return transformRows(transposed(columns), area.x());
  }

  private double[][] transformRows(double[][] rows, int start) {
    double[][] result = new double[rows.length][rows[0].length];
    for (int y = 0; y < rows.length; y++) {
      Signal signal = new Signal(start, rows[y]);
      if (rows[y].length == 1) {
        result[y][0] = start % 2 == 0 ? rows[y][0] : 2 * rows[y][0];
      } else {
        Arrays.setAll(result[y], x -> coefficient(signal, start + x));
      }
    }
    return result;
  }

  private static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < columns.length; x++) {
        columns[x][y] = rows[y][x];
      }
    }
    return columns;
  }
}
