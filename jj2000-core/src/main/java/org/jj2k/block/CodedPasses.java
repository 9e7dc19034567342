package org.jj2k.block;

import java.util.Arrays;

/**
 * What a block encoder made: bytes, and the points at which they can be cut. It is reused from
 * block to block.
 */
public final class CodedPasses {
  /** The passes of 31 bit-planes. */
  public static final int MAX_PASSES = 91;

  private final int[] ends = new int[MAX_PASSES];
  private final double[] gains = new double[MAX_PASSES];
  private byte[] bytes = new byte[1 << 14];
  private int count;
  private int planes;

  /** Empties the buffer for a block whose first pass is in the highest of so many bit-planes. */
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
   * Adds a point.
   *
   * @param end the bytes so far
   * @param gain by how much the squared error falls from the point before, in squared steps
   */
  public void add(int end, double gain) {
    ends[count] = end;
    gains[count++] = gain;
  }

  /** Corrects the end of a point. */
  public void setEnd(int point, int end) {
    ends[point] = end;
  }

  /** Returns the buffer. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the number of points. */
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

  /** Returns what {@link #add} was told of a point. */
  public double gain(int point) {
    return gains[point];
  }
}
