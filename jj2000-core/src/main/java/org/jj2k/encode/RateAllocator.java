package org.jj2k.encode;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Decides where each layer truncates each code-block, so that the error is least for the size
 * (T.800 Annex J).
 *
 * <p>Each {@link RatedBlock} offers a series of <em>increments</em>, from one corner of its convex
 * hull to the next. The slope of an increment is the squared error that it removes per byte. The
 * increments of all code-blocks are sorted by slope, and a layer takes the steepest that are left
 * until its target is met. Sizes are those of the real file, headers and boxes included.
 */
final class RateAllocator {
  /** Measures what a budget counts, with the increments that are taken just now. */
  interface Sizes {
    /** Returns the size up to the first layer that is not finished. */
    long upTo(int layer) throws IOException;

    /** Returns at most the bytes of the finished layers' packets, for a first guess. */
    default long finishedPackets() {
      return 0;
    }
  }

  /** After so many guesses, the search for a size turns to bisection. */
  private static final int GUESSES = 6;

  /** How many times the room left under a budget is refilled with smaller increments. */
  private static final int FILL_ROUNDS = 4;

  /** The search for a squared error decodes the image at most so many times. */
  private static final int PROBES = 10;

  /**
   * The search stops at an error of at least this share of the limit: within a tenth of a decibel.
   */
  private static final double CLOSE_ENOUGH = 0.977;

  /** The search aims at this share of the limit, so that a near miss still lies within it. */
  private static final double AIM = 0.99;

  private final EncodedImage image;
  private final List<RatedBlock> blocks;

  /**
   * All increments, the steepest last. Each has its slope's bits in the high half, by which they
   * sort, and its code-block's index in the low half.
   */
  private final long[] increments;

  /** For each code-block, the corner of its hull that the finished layers have reached. */
  private int[] settled;

  /** How many increments, from the steepest on, those layers have taken. */
  private int taken;

  RateAllocator(EncodedImage image, List<RatedBlock> blocks) {
    this.image = image;
    this.blocks = blocks;
    this.settled = new int[blocks.size()];
    this.increments = new long[blocks.stream().mapToInt(RatedBlock::corners).sum()];
    int count = 0;
    for (int b = 0; b < blocks.size(); b++) {
      for (int corner = 0; corner < blocks.get(b).corners(); corner++) {
        increments[count++] = (long) Float.floatToIntBits(blocks.get(b).slope(corner)) << 32 | b;
      }
    }
    Arrays.sort(increments);
    apply(0, settled);
  }

  /** Returns the slope of the first increment that was left out, or 0 if all were taken. */
  double threshold() {
    return taken == increments.length ? 0 : slope(taken);
  }

  /** Returns the slope of the last increment that was taken, or infinity if none was. */
  double lastSlope() {
    return taken == 0 ? Double.POSITIVE_INFINITY : slope(taken - 1);
  }

  /**
   * Gives a layer as many increments as keep the file up to it within a size, and returns the size
   * reached. Measuring a size means making all packet headers, which one thread does alone. So each
   * guess comes from the last measurement and the costs of the increments in between.
   */
  long fitSize(int layer, long budget, Sizes sizes) throws IOException {
    double[] costs = runningCosts();
    int low = taken;
    int high = increments.length;
    long size = -1;
    double affordable = budget - sizes.finishedPackets();
    for (int probe = 0; low < high; probe++) {
      int guess = probe < GUESSES ? lastWithin(costs, affordable) : (low + high + 1) >>> 1;
      if (guess <= low && size >= 0) {
        break;
      }
      int count = Math.max(low + 1, Math.min(high, guess));
      apply(layer, cornersAfter(count));
      long measured = sizes.upTo(layer);
      affordable = costs[count] + budget - measured;
      if (measured <= budget) {
        low = count;
        size = measured;
      } else {
        high = count - 1;
      }
    }
    settle(layer, low);
    long filled = fillUp(layer, size < 0 ? sizes.upTo(layer) : size, budget, sizes);
    return filled;
  }

  /** Returns, for each number of increments, about how many bytes they add to those settled. */
  private double[] runningCosts() {
    double[] costs = new double[increments.length + 1];
    int[] corners = new int[blocks.size()];
    for (int i = 0; i < increments.length; i++) {
      int b = block(i);
      int corner = corners[b]++;
      costs[i + 1] = costs[i] + (corner < settled[b] ? 0 : blocks.get(b).cost(corner));
    }
    return costs;
  }

  private static int lastWithin(double[] costs, double bytes) {
    int found = Arrays.binarySearch(costs, bytes);
    return found < 0 ? -found - 2 : found;
  }

  /** Spends what is left of a budget on small increments, and returns the size reached. */
  private long fillUp(int layer, long settledSize, long budget, Sizes sizes) throws IOException {
    long size = settledSize;
    double share = 1;
    for (int round = 0; round < FILL_ROUNDS; round++) {
      int[] fuller = fill((budget - size) * share);
      if (Arrays.equals(fuller, settled)) {
        break;
      }
      apply(layer, fuller);
      long fullerSize = sizes.upTo(layer);
      if (fullerSize <= budget) {
        settled = fuller;
        size = fullerSize;
      } else {
        share /= 2;
      }
    }
    apply(layer, settled);
    return size;
  }

  /**
   * Gives a layer about as little as keeps the measured squared error within a limit.
   *
   * @param energy the estimated error of an image with no bytes, from which the first guess is made
   * @return the error reached, which is above the limit if all increments were not enough
   */
  double reachError(int layer, double limit, double energy, ErrorMeter meter) throws IOException {
    // The error is above the limit with "few" increments, and taken to be within it with
    // "enough". Until both have been measured, a guess comes from the estimated error. After
    // that it is interpolated between them on a logarithmic scale.
    int few = taken - 1;
    int enough = increments.length;
    double above = Double.NaN;
    double within = Double.NaN;
    double aim = limit;
    for (int probe = 0;
        probe < PROBES && enough - few > 1 && !(within > CLOSE_ENOUGH * limit);
        probe++) {
      double share = StrictMath.log(above / limit / AIM) / StrictMath.log(above / within);
      int guess =
          Double.isNaN(share)
              ? incrementsFor(aim, energy)
              : few + (int) ((enough - few) * Math.max(0.1, Math.min(0.9, share)));
      int count = Math.max(few + 1, Math.min(enough - 1, guess));
      apply(layer, cornersAfter(count));
      double error = meter.measure(image, layer + 1);
      aim *= Math.max(0.25, Math.min(4, AIM * limit / error));
      if (error > limit) {
        few = count;
        above = error;
      } else {
        enough = count;
        within = error;
      }
    }
    settle(layer, enough);
    return Double.isNaN(within) ? meter.measure(image, layer + 1) : within;
  }

  /** Returns about the bytes of all increments, before any layer has been filled. */
  double cost() {
    return runningCosts()[increments.length];
  }

  /** Returns likewise those of the increments that bring the error down to an amount. */
  double costOfError(double error, double energy) {
    return runningCosts()[incrementsFor(error, energy)];
  }

  /** Returns likewise those of the increments of at least a slope. */
  double costOfSlope(double least) {
    return runningCosts()[incrementsDownTo(least)];
  }

  /** Returns how many increments the finished layers hold. */
  int used() {
    return Arrays.stream(settled).sum();
  }

  /** Returns how many increments it takes to bring the estimated error down to an amount. */
  private int incrementsFor(double error, double energy) {
    int[] corners = new int[blocks.size()];
    double[] reductions = new double[increments.length];
    for (int i = 0; i < reductions.length; i++) {
      reductions[i] = slope(i) * blocks.get(block(i)).cost(corners[block(i)]++);
    }
    // The error is summed from the flattest increment up, since the energy may dwarf it. What
    // no increment removes is known only as exactly as the slopes, which are floats.
    double uncoded = energy - Arrays.stream(reductions).sum();
    double left = uncoded > 1e-7 * energy ? uncoded : 0;
    int count = reductions.length;
    while (count > 0 && left + reductions[count - 1] <= error) {
      left += reductions[--count];
    }
    return count;
  }

  /** Gives a layer all increments of at least a slope. */
  void reachSlope(int layer, double least) {
    settle(layer, incrementsDownTo(least));
  }

  private int incrementsDownTo(double slope) {
    int count = taken;
    while (count < increments.length && slope(count) >= slope) {
      count++;
    }
    return count;
  }

  /** Gives a layer all that is left. */
  void takeAll(int layer) {
    taken = increments.length;
    for (RatedBlock block : blocks) {
      block.takeAll(layer);
    }
    Arrays.setAll(settled, b -> blocks.get(b).corners());
  }

  /** Keeps all later allocations from taking more than this one has. */
  void dropTheRest() {
    for (int b = 0; b < settled.length; b++) {
      blocks.get(b).endAt(settled[b]);
    }
  }

  private void settle(int layer, int count) {
    settled = cornersAfter(count);
    taken = count;
    apply(layer, settled);
  }

  /** Returns the corner that each code-block reaches with the steepest so many increments. */
  private int[] cornersAfter(int count) {
    int[] corners = new int[blocks.size()];
    for (int increment = 0; increment < count; increment++) {
      corners[block(increment)]++;
    }
    Arrays.setAll(corners, b -> Math.max(corners[b], settled[b]));
    return corners;
  }

  /**
   * Returns the corners after spending some more bytes. The first increment that did not fit may be
   * a large one, so flatter and smaller ones can still use the room.
   */
  private int[] fill(double room) {
    int[] corners = settled.clone();
    double left = room;
    for (int increment = taken; increment < increments.length && left > 2; increment++) {
      int b = block(increment);
      if (corners[b] < blocks.get(b).corners() && blocks.get(b).cost(corners[b]) + 1 <= left) {
        left -= blocks.get(b).cost(corners[b]++) + 1;
      }
    }
    return corners;
  }

  private void apply(int layer, int[] corners) {
    for (int b = 0; b < corners.length; b++) {
      blocks.get(b).take(layer, corners[b]);
    }
  }

  private float slope(int increment) {
    return Float.intBitsToFloat((int) (increments[increments.length - 1 - increment] >> 32));
  }

  private int block(int increment) {
    return (int) increments[increments.length - 1 - increment];
  }
}
