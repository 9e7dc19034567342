package org.jj2k.encode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.image.ComponentFormat;

/**
 * The least and the greatest sample of each component, which tell how much of its depth the data
 * fills.
 */
final class SampleSpans implements SampleObserver {
  private final List<ComponentFormat> formats;
  private final int[] least;
  private final int[] greatest;

  /** Whether a component needs all of its bits, after which there is nothing more to learn. */
  private boolean full;

  SampleSpans(List<ComponentFormat> formats) {
    this.formats = formats;
    this.least = new int[formats.size()];
    this.greatest = new int[formats.size()];
    Arrays.fill(least, Integer.MAX_VALUE);
    Arrays.fill(greatest, Integer.MIN_VALUE);
  }

  @Override
  public void add(int component, int[] samples, int count) {
    if (full) {
      return;
    }
    int low = least[component];
    int high = greatest[component];
    for (int i = 0; i < count; i++) {
      low = Math.min(low, samples[i]);
      high = Math.max(high, samples[i]);
    }
    least[component] = low;
    greatest[component] = high;
    full = low < high && unusedBits(component) == 0;
  }

  /**
   * Returns the bits of its depth that even the fullest component does not need. Constant
   * components do not count, and if all are constant it is 0.
   */
  int unusedBits() {
    return IntStream.range(0, least.length)
        .filter(c -> least[c] < greatest[c])
        .map(this::unusedBits)
        .min()
        .orElse(0);
  }

  private int unusedBits(int c) {
    return formats.get(c).depth()
        - Integer.SIZE
        + Integer.numberOfLeadingZeros(greatest[c] - least[c]);
  }
}
