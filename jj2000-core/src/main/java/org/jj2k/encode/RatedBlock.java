package org.jj2k.encode;

import java.util.Arrays;
import org.jj2k.block.CodedPasses;
import org.jj2k.packet.OutgoingBlock;

/** An encoded block with the points at which cutting it is best: its convex hull (T.800 J.14.3). */
final class RatedBlock {
  private final OutgoingBlock block;

  /** For each corner of the hull: the points taken, and the fall in squared error per byte. */
  private final byte[] points;

  private final float[] slopes;

  /**
   * Finds the hull.
   *
   * @param squaredWeight what a squared step amounts to in the samples
   */
  RatedBlock(OutgoingBlock block, CodedPasses coded, double squaredWeight) {
    this.block = block;
    byte[] corners = new byte[block.points() + 1];
    double[] gains = new double[corners.length];
    float[] found = new float[corners.length];
    found[0] = Float.POSITIVE_INFINITY;
    int last = 0;
    double gain = 0;
    for (int point = 1; point <= block.points(); point++) {
      gain += coded.gain(point - 1) * squaredWeight;
      while (gain > gains[last]) {
        float slope = (float) ((gain - gains[last]) / cost(corners[last], point));
        if (last == 0 || slope < found[last]) {
          last++;
          corners[last] = (byte) point;
          gains[last] = gain;
          found[last] = slope;
        } else {
          last--;
        }
      }
    }
    this.points = Arrays.copyOf(corners, last + 1);
    this.slopes = Arrays.copyOfRange(found, 1, last + 1);
  }

  /** Returns the number of corners, not counting the empty block. */
  int corners() {
    return slopes.length;
  }

  /** Returns the slope of going from a corner to the next, 0 being the empty block. */
  float slope(int corner) {
    return slopes[corner];
  }

  /** Returns about how many bytes going from a corner to the next adds to the file. */
  double cost(int corner) {
    return cost(points[corner], points[corner + 1]);
  }

  /** Gives a layer, and those after it, the bytes up to a corner. */
  void take(int layer, int corner) {
    block.takeFrom(layer, points[corner]);
  }

  /** Gives a layer all that is left, also passes that gain nothing. */
  void takeAll(int layer) {
    block.takeFrom(layer, block.points());
  }

  /** A block's first bytes also bring about two of header with them. */
  private double cost(int fromPoint, int toPoint) {
    return Math.max(0.25, block.length(toPoint) - block.length(fromPoint))
        + (fromPoint == 0 ? 2 : 0);
  }
}
