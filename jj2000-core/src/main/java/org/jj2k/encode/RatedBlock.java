package org.jj2k.encode;

import java.util.Arrays;
import org.jj2k.block.CodedPasses;
import org.jj2k.packet.write.OutgoingBlock;

/**
 * An encoded code-block with the truncation points that are worth using (T.800 Annex J).
 *
 * <p>Plot the squared error against the bytes for every truncation point. Only the <em>corners</em>
 * of the convex hull of that plot can be the best choice at any rate. From one corner to the next,
 * the slope, or error removed per byte, always falls.
 */
final class RatedBlock {
  private final OutgoingBlock block;

  /** For each corner, how many truncation points lie up to it. Corner 0 is the empty code-block. */
  private final byte[] points;

  /** For each corner but the last, the slope from it to the next. */
  private final float[] slopes;

  /** How many corners may be used, not counting the empty code-block. */
  private byte usable;

  /**
   * Finds the hull.
   *
   * @param squaredWeight the squared error in the samples that an error of one quantisation step
   *     causes
   */
  RatedBlock(OutgoingBlock block, CodedPasses coded, double squaredWeight) {
    this.block = block;
    byte[] corners = new byte[block.points() + 1];
    // By corner, the reduction since the corner before. In a running total, the lowest bit-planes
    // of deep samples would be lost to rounding.
    double[] reductions = new double[corners.length];
    float[] found = new float[corners.length];
    found[0] = Float.POSITIVE_INFINITY;
    int last = 0;
    double reduction = 0;
    for (int point = 1; point <= block.points(); point++) {
      reduction += coded.errorReduction(point - 1) * squaredWeight;
      // Drop earlier corners until the slope to this point is less than the slope before it.
      while (reduction > 0) {
        float slope = (float) (reduction / cost(corners[last], point));
        if (last == 0 || slope < found[last]) {
          last++;
          corners[last] = (byte) point;
          reductions[last] = reduction;
          found[last] = slope;
          reduction = 0;
        } else {
          reduction += reductions[last--];
        }
      }
    }
    this.points = Arrays.copyOf(corners, last + 1);
    this.slopes = Arrays.copyOfRange(found, 1, last + 1);
    this.usable = (byte) last;
  }

  /** Returns the number of corners, not counting the empty code-block. */
  int corners() {
    return usable;
  }

  /** Gives up the corners after one. */
  void endAt(int corner) {
    usable = (byte) corner;
  }

  /** Returns the slope of going from a corner to the next, 0 being the empty code-block. */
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

  /**
   * Returns the bytes between two points. A code-block's first bytes also cost about two in the
   * packet header, and the result is never zero, so that slopes are finite.
   */
  private double cost(int fromPoint, int toPoint) {
    return Math.max(0.25, block.length(toPoint) - block.length(fromPoint))
        + (fromPoint == 0 ? 2 : 0);
  }
}
