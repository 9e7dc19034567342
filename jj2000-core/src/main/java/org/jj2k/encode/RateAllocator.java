package org.jj2k.encode;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Gives each layer the block contributions that lower the error most per byte (T.800 J.14). Sizes
 * are those of the real file, headers and boxes included.
 */
final class RateAllocator {
  /** How many times the gap under a budget is refilled with smaller contributions. */
  private static final int FILL_ROUNDS = 4;

  /** The search for an error ends after so many decodings, or within a tenth of a decibel. */
  private static final int PROBES = 10;

  private static final double CLOSE_ENOUGH = 0.977;
  private static final double AIM = 0.99;

  private final EncodedImage image;
  private final List<RatedBlock> blocks;

  /** A slope in the high half and a block's index in the low; the steepest comes last. */
  private final long[] steps;

  /** Each block's corner after the layers that are settled. */
  private int[] settled;

  /** How many steps those layers have taken in order. */
  private int taken;

  RateAllocator(EncodedImage image, List<RatedBlock> blocks) {
    this.image = image;
    this.blocks = blocks;
    this.settled = new int[blocks.size()];
    this.steps = new long[blocks.stream().mapToInt(RatedBlock::corners).sum()];
    int count = 0;
    for (int b = 0; b < blocks.size(); b++) {
      for (int corner = 0; corner < blocks.get(b).corners(); corner++) {
        steps[count++] = (long) Float.floatToIntBits(blocks.get(b).slope(corner)) << 32 | b;
      }
    }
    Arrays.sort(steps);
    apply(0, settled);
  }

  /** Returns the slope of the first step that was left out, or 0 if all were taken. */
  double threshold() {
    return taken == steps.length ? 0 : slope(taken);
  }

  /** Gives a layer as much as fits in a size of the file up to it. */
  void fitSize(int layer, long budget) {
    int low = taken;
    int high = steps.length;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      apply(layer, cornersAfter(middle));
      if (image.length(layer + 1) <= budget) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    settle(layer, low);
    for (int round = 0; round < FILL_ROUNDS; round++) {
      int[] fuller =
          fill((budget - image.length(layer + 1)) / (round < FILL_ROUNDS / 2 ? 1.0 : 2.0));
      apply(layer, fuller);
      settled = image.length(layer + 1) <= budget ? fuller : settled;
      apply(layer, settled);
    }
  }

  /**
   * Gives a layer about as little as keeps the measured squared error within a limit.
   *
   * @param energy the estimated error of an image with no bytes, from which the first guess is made
   */
  void reachError(int layer, double limit, double energy, ErrorMeter meter) throws IOException {
    // The error is above the limit after "few" steps, and is taken to be within it after "enough".
    int few = taken - 1;
    int enough = steps.length;
    double above = Double.NaN;
    double within = Double.NaN;
    double aim = limit;
    for (int probe = 0;
        probe < PROBES && enough - few > 1 && !(within > CLOSE_ENOUGH * limit);
        probe++) {
      double share = StrictMath.log(above / limit / AIM) / StrictMath.log(above / within);
      int guess =
          Double.isNaN(share)
              ? stepsFor(energy - aim)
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
  }

  /** Returns how many steps it takes to lower the estimated error by an amount. */
  private int stepsFor(double gain) {
    int[] corners = new int[blocks.size()];
    double reached = 0;
    int count = 0;
    for (; count < steps.length && reached < gain; count++) {
      reached += slope(count) * blocks.get(block(count)).cost(corners[block(count)]++);
    }
    return count;
  }

  /** Gives a layer all steps of at least a slope. */
  void reachSlope(int layer, double least) {
    int count = taken;
    while (count < steps.length && slope(count) >= least) {
      count++;
    }
    settle(layer, count);
  }

  /** Gives a layer all that is left. */
  void takeAll(int layer) {
    taken = steps.length;
    for (RatedBlock block : blocks) {
      block.takeAll(layer);
    }
  }

  private void settle(int layer, int count) {
    settled = cornersAfter(count);
    taken = count;
    apply(layer, settled);
  }

  private int[] cornersAfter(int count) {
    int[] corners = new int[blocks.size()];
    for (int step = 0; step < count; step++) {
      corners[block(step)]++;
    }
    Arrays.setAll(corners, b -> Math.max(corners[b], settled[b]));
    return corners;
  }

  /** The step that did not fit may be large, so later and smaller ones can use the room. */
  private int[] fill(double room) {
    int[] corners = settled.clone();
    double left = room;
    for (int step = taken; step < steps.length && left > 2; step++) {
      int b = block(step);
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

  private float slope(int step) {
    return Float.intBitsToFloat((int) (steps[steps.length - 1 - step] >> 32));
  }

  private int block(int step) {
    return (int) steps[steps.length - 1 - step];
  }
}
