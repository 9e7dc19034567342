package org.jj2k.block.ht;

import org.jj2k.block.BlockSamples;
import org.jj2k.block.ErrorReduction;
import org.jj2k.block.PlaneCosts;

/**
 * By how much each bit-plane of a code-block lowers its squared error, and about what it costs.
 * That tells at which planes an HT set is worth coding.
 */
final class PlaneGains {
  /** The share of its estimated bytes that a plane takes at least. */
  private static final double LEAST_COST = 0.7;

  /** The magnitudes that are significant in the plane being measured. */
  private final int[] magnitudes = new int[BlockSamples.CAPACITY];

  // By bit-plane, the gain of all samples, that of those which were significant before, and bytes.
  private final double[] gains = new double[Integer.SIZE];
  private final double[] refinedGains = new double[Integer.SIZE];
  private final double[] costs = new double[Integer.SIZE];

  private int planes;
  private int lowest;

  /** Measures the planes from one up, of a code-block that has so many. */
  void measure(BlockSamples samples, int planeCount, int lowestPlane, boolean reversible) {
    planes = planeCount;
    lowest = lowestPlane;
    int count = list(samples.values(), samples.length(), magnitudes, lowest);
    for (int plane = lowest; plane < planes; plane++) {
      int before = measure(count, plane, reversible);
      int all = samples.width() * samples.height();
      costs[plane] = PlaneCosts.bits(count - before, before, all) / Byte.SIZE;
      count = before;
    }
  }

  double gain(int plane) {
    return gains[plane];
  }

  /** Returns the gain of a plane and all above it. */
  double gainDownTo(int plane) {
    double sum = 0;
    for (int each = plane; each < planes; each++) {
      sum += gains[each];
    }
    return sum;
  }

  /**
   * Returns a generous estimate of the most by which a set below a plane could be more profitable
   * than that plane's cleanup pass. <em>Profit</em> is gain less the worth of the bytes. Each set
   * is credited with the next plane for nothing, which covers its SigProp and MagRef passes.
   */
  double mostProfitBelow(int above, double slope) {
    double most = Double.NEGATIVE_INFINITY;
    double profit = 0;
    for (int plane = above - 1; plane >= lowest; plane--) {
      profit += gains[plane] - slope * LEAST_COST * costs[plane];
      most = Math.max(most, profit + (plane > lowest ? Math.max(0, gains[plane - 1]) : 0));
    }
    return most;
  }

  double refinedGain(int plane) {
    return refinedGains[plane];
  }

  /**
   * Returns the plane at which it is best to stop if a byte is worth some gain, which is the number
   * of planes if that is before the first.
   */
  int bestPlane(double slope) {
    int best = planes;
    double profit = 0;
    for (int plane = planes - 1; plane >= lowest; plane--) {
      profit += gains[plane] - slope * costs[plane];
      if (profit > 0) {
        best = plane;
        profit = 0;
      }
    }
    return best;
  }

  private static int list(int[] values, int length, int[] into, int plane) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      int magnitude = values[i] & BlockSamples.MAGNITUDE;
      into[count] = magnitude;
      count += -(magnitude >> plane) >>> 31;
    }
    return count;
  }

  /** Measures a plane, keeps the magnitudes that were significant before, and counts those. */
  private int measure(int count, int plane, boolean reversible) {
    int[] list = magnitudes;
    int kept = 0;
    long fresh = 0;
    long refined = 0;
    for (int i = 0; i < count; i++) {
      int magnitude = list[i];
      int before = -(magnitude >> plane >> 1) >> 31;
      fresh += magnitude & ~before;
      refined += ErrorReduction.errorBefore(magnitude, plane, reversible) & before;
      list[kept] = magnitude;
      kept -= before;
    }
    refinedGains[plane] = ErrorReduction.ofRefined(refined, kept, plane, reversible);
    gains[plane] =
        refinedGains[plane] + ErrorReduction.ofFresh(fresh, count - kept, plane, reversible);
    return kept;
  }
}
