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

  SampleSpans(List<ComponentFormat> formats) {
    this.formats = formats;
    this.least = new int[formats.size()];
    this.greatest = new int[formats.size()];
    Arrays.fill(least, Integer.MAX_VALUE);
    Arrays.fill(greatest, Integer.MIN_VALUE);
  }

  @Override
  public void add(int component, int[] samples, int count) {
    int low = least[component];
    int high = greatest[component];
    for (int i = 0; i < count; i++) {
      low = Math.min(low, samples[i]);
      high = Math.max(high, samples[i]);
    }
    least[component] = low;
    greatest[component] = high;
  }

  /**
   * Returns the bits of its depth that even the fullest component does not need. Constant
   * components do not count, and if all are constant it is 0.
   */
  int unusedBits() {
    return IntStream.range(0, least.length)
        .filter(c -> least[c] < greatest[c])
        .map(
            c ->
                formats.get(c).depth()
                    - Integer.SIZE
                    + Integer.numberOfLeadingZeros(greatest[c] - least[c]))
        .min()
        .orElse(0);
  }
}
