package org.jj2k.wavelet;

import java.util.Arrays;
import org.jj2k.row.Shuffles;

/**
 * Making, copying and interleaving rows, so that the wavelet is written once for {@code int[]},
 * {@code long[]} and {@code float[]}.
 */
public sealed interface RowType<R> {
  /** Rows of the reversible path. */
  RowType<int[]> INT = new Integers();

  /** Rows of the reversible path for samples of 32 bits. */
  RowType<long[]> LONG = new Longs();

  /** Rows of the irreversible path. */
  RowType<float[]> FLOAT = new Floats();

  /** Returns a row of zeros. */
  R newRow(int length);

  R[] newRows(int count);

  /** Sets samples to zero. */
  void clear(R row, int from, int to);

  /** Copies samples. */
  void copy(R from, int fromIndex, R to, int toIndex, int count);

  /** Copies one sample, which is quicker than a bulk copy of one. */
  void copyOne(R from, int fromIndex, R to, int toIndex);

  /** Fills {@code to} with samples taken from two rows in turn. */
  void interleave(R first, int firstIndex, R second, int secondIndex, R to, int count);

  /** Deals the samples of a row out to two others in turn. */
  void deinterleave(R from, int count, R first, R second);

  /** See {@link #INT}. */
  final class Integers implements RowType<int[]> {
    @Override
    public int[] newRow(int length) {
      return new int[length];
    }

    @Override
    public int[][] newRows(int count) {
      return new int[count][];
    }

    @Override
    public void clear(int[] row, int from, int to) {
      Arrays.fill(row, from, to, 0);
    }

    @Override
    public void copy(int[] from, int fromIndex, int[] to, int toIndex, int count) {
      System.arraycopy(from, fromIndex, to, toIndex, count);
    }

    @Override
    public void deinterleave(int[] from, int count, int[] first, int[] second) {
      int pairs = count >> 1;
      for (int i = 0; i < pairs; i++) {
        first[i] = from[2 * i];
        second[i] = from[2 * i + 1];
      }
      if ((count & 1) != 0) {
        first[pairs] = from[count - 1];
      }
    }

    @Override
    public void copyOne(int[] from, int fromIndex, int[] to, int toIndex) {
      to[toIndex] = from[fromIndex];
    }

    @Override
    public void interleave(
        int[] first, int firstIndex, int[] second, int secondIndex, int[] to, int count) {
      int pairs = count >> 1;
      Shuffles.zip(first, firstIndex, second, secondIndex, to, pairs);
      if ((count & 1) != 0) {
        to[count - 1] = first[firstIndex + pairs];
      }
    }
  }

  /** See {@link #LONG}. */
  final class Longs implements RowType<long[]> {
    @Override
    public long[] newRow(int length) {
      return new long[length];
    }

    @Override
    public long[][] newRows(int count) {
      return new long[count][];
    }

    @Override
    public void clear(long[] row, int from, int to) {
      Arrays.fill(row, from, to, 0);
    }

    @Override
    public void copy(long[] from, int fromIndex, long[] to, int toIndex, int count) {
      System.arraycopy(from, fromIndex, to, toIndex, count);
    }

    @Override
    public void deinterleave(long[] from, int count, long[] first, long[] second) {
      for (int i = 0; i < count; i++) {
        ((i & 1) == 0 ? first : second)[i >> 1] = from[i];
      }
    }

    @Override
    public void copyOne(long[] from, int fromIndex, long[] to, int toIndex) {
      to[toIndex] = from[fromIndex];
    }

    @Override
    public void interleave(
        long[] first, int firstIndex, long[] second, int secondIndex, long[] to, int count) {
      for (int i = 0; i < count; i++) {
        to[i] = (i & 1) == 0 ? first[firstIndex + (i >> 1)] : second[secondIndex + (i >> 1)];
      }
    }
  }

  /** See {@link #FLOAT}. */
  final class Floats implements RowType<float[]> {
    @Override
    public float[] newRow(int length) {
      return new float[length];
    }

    @Override
    public float[][] newRows(int count) {
      return new float[count][];
    }

    @Override
    public void clear(float[] row, int from, int to) {
      Arrays.fill(row, from, to, 0);
    }

    @Override
    public void copy(float[] from, int fromIndex, float[] to, int toIndex, int count) {
      System.arraycopy(from, fromIndex, to, toIndex, count);
    }

    @Override
    public void deinterleave(float[] from, int count, float[] first, float[] second) {
      int pairs = count >> 1;
      for (int i = 0; i < pairs; i++) {
        first[i] = from[2 * i];
        second[i] = from[2 * i + 1];
      }
      if ((count & 1) != 0) {
        first[pairs] = from[count - 1];
      }
    }

    @Override
    public void copyOne(float[] from, int fromIndex, float[] to, int toIndex) {
      to[toIndex] = from[fromIndex];
    }

    @Override
    public void interleave(
        float[] first, int firstIndex, float[] second, int secondIndex, float[] to, int count) {
      int pairs = count >> 1;
      Shuffles.zip(first, firstIndex, second, secondIndex, to, pairs);
      if ((count & 1) != 0) {
        to[count - 1] = first[firstIndex + pairs];
      }
    }
  }
}
