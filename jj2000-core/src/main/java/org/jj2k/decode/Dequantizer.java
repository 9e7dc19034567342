package org.jj2k.decode;

import org.jj2k.block.BlockSamples;
import org.jj2k.image.Region;

/** Turns a code-block's signs and magnitudes into wavelet coefficients (T.800 E.1). */
sealed interface Dequantizer<R> {
  Dequantizer<int[]> REVERSIBLE = new Reversible();
  Dequantizer<float[]> IRREVERSIBLE = new Irreversible();

  /**
   * Dequantises the part of a code-block that lies in a window of its sub-band.
   *
   * @param samples the code-block's samples, which are overwritten
   * @param block where the code-block lies in the sub-band
   * @param rows the rows of the window
   */
  void store(BlockSamples samples, Region block, double step, R[] rows, Region window);

  /** Tells whether {@link #store} may leave out zeros, so that the rows must be cleared first. */
  boolean skipsZeros();

  private static int indexOf(BlockSamples samples, Region block, int x, int y) {
    return (y - block.y()) * samples.stride() + x - block.x();
  }

  /**
   * Drops the fraction bit. A coefficient with all its bit-planes thus loses its midpoint and is
   * exact, while one that was truncated keeps it (T.800 E.1.2).
   */
  final class Reversible implements Dequantizer<int[]> {
    @Override
    public void store(
        BlockSamples samples, Region block, double step, int[][] rows, Region window) {
      int[] values = samples.values();
      toIntegers(values, samples.length(), samples.fractionBits());
      Region part = block.intersect(window);
      for (int y = part.y(); y < part.bottom(); y++) {
        int from = indexOf(samples, block, part.x(), y);
        System.arraycopy(values, from, rows[y - window.y()], part.x() - window.x(), part.width());
      }
    }

    @Override
    public boolean skipsZeros() {
      return false;
    }

    private static void toIntegers(int[] values, int count, int fractionBits) {
      for (int i = 0; i < count; i++) {
        int sign = values[i] >> 31;
        values[i] = (((values[i] & BlockSamples.MAGNITUDE) >> fractionBits) ^ sign) - sign;
      }
    }
  }

  /** Does the same for samples of 32 bits. Only their HT code-blocks are wide. */
  enum Wide implements Dequantizer<long[]> {
    INSTANCE;

    @Override
    public void store(
        BlockSamples samples, Region block, double step, long[][] rows, Region window) {
      int[] values = samples.values();
      long[] magnitudes = samples.isWide() ? samples.magnitudes() : null;
      int fractionBits = samples.fractionBits();
      Region part = block.intersect(window);
      for (int y = part.y(); y < part.bottom(); y++) {
        int from = indexOf(samples, block, part.x(), y);
        int to = part.x() - window.x();
        long[] row = rows[y - window.y()];
        for (int i = 0; i < part.width(); i++) {
          int value = values[from + i];
          long magnitude =
              magnitudes == null
                  ? value & BlockSamples.MAGNITUDE
                  : magnitudes[from + i] & -(value & 1);
          row[to + i] = ((magnitude >> fractionBits) ^ (value >> 31)) - (value >> 31);
        }
      }
    }

    @Override
    public boolean skipsZeros() {
      return false;
    }
  }

  /** Multiplies by the quantisation step (T.800 E.1.1). */
  final class Irreversible implements Dequantizer<float[]> {
    @Override
    public void store(
        BlockSamples samples, Region block, double step, float[][] rows, Region window) {
      float scale = (float) Math.scalb(step, -samples.fractionBits());
      if (samples.listed() >= 0) {
        storeListed(samples, block, scale, rows, window);
        return;
      }
      int[] values = samples.values();
      Reversible.toIntegers(values, samples.length(), 0);
      Region part = block.intersect(window);
      for (int y = part.y(); y < part.bottom(); y++) {
        int from = indexOf(samples, block, part.x(), y);
        scale(values, from, scale, rows[y - window.y()], part.x() - window.x(), part.width());
      }
    }

    @Override
    public boolean skipsZeros() {
      return true;
    }

    private static void storeListed(
        BlockSamples samples, Region block, float scale, float[][] rows, Region window) {
      int[] values = samples.values();
      int[] places = samples.places();
      for (int i = 0; i < samples.listed(); i++) {
        int row = places[i] >> 16;
        int column = (char) places[i];
        int y = block.y() - window.y() + row;
        int x = block.x() - window.x() + column;
        if (y >= 0 && y < window.height() && x >= 0 && x < window.width()) {
          int value = values[row * samples.stride() + column];
          int sign = value >> 31;
          rows[y][x] = (((value & BlockSamples.MAGNITUDE) ^ sign) - sign) * scale;
        }
      }
    }

    private static void scale(int[] values, int from, float scale, float[] row, int to, int count) {
      for (int i = 0; i < count; i++) {
        row[to + i] = values[from + i] * scale;
      }
    }
  }
}
