package org.jj2k.block;

import java.util.Arrays;

/**
 * What a block encoder made of one code-block: its bytes, and the <em>truncation points</em> at
 * which they can be cut. There is normally one point after each coding pass. One instance is reused
 * for code-block after code-block.
 */
public final class CodedPasses {
  /** The passes of 31 bit-planes. */
  public static final int MAX_PASSES = 91;

  private final int[] ends = new int[MAX_PASSES];
  private final double[] errorReductions = new double[MAX_PASSES];
  private byte[] bytes = new byte[1 << 14];
  private int count;
  private int planes;

  /** Empties the buffer for a code-block whose first pass codes bit-plane {@code topPlanes - 1}. */
  public void reset(int topPlanes) {
    planes = topPlanes;
    count = 0;
  }

  /** Returns the buffer, with its content kept, after making it hold at least so many bytes. */
  public byte[] reserve(int length) {
    if (bytes.length < length) {
      bytes = Arrays.copyOf(bytes, 2 * length);
    }
    return bytes;
  }

  /**
   * Adds a truncation point.
   *
   * @param end the bytes so far
   * @param errorReduction by how much the squared error falls from the point before, in squared
   *     quantisation steps
   */
  public void add(int end, double errorReduction) {
    ends[count] = end;
    errorReductions[count++] = errorReduction;
  }

  /** Replaces the estimated byte count of a truncation point, once its segment is terminated. */
  public void setEnd(int point, int end) {
    ends[point] = end;
  }

  /** Keeps only the first so many points, and takes their first pass to code another bit-plane. */
  public void keep(int points, int topPlanes) {
    count = points;
    planes = topPlanes;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns the number of truncation points. */
  public int count() {
    return count;
  }

  /** Returns one more than the bit-plane of the first pass. */
  public int planes() {
    return planes;
  }

  /** Returns the bytes up to a point, or 0 for point -1. */
  public int end(int point) {
    return point < 0 ? 0 : ends[point];
  }

  /** Returns by how much the squared error falls from the truncation point before this one. */
  public double errorReduction(int point) {
    return errorReductions[point];
  }
}
