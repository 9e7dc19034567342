package org.jj2k.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The times of one contender, in the order of their rounds. */
record Series(List<Double> times) {
  double median() {
    List<Double> sorted = times.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  /** Returns the ratio of the medians. */
  double over(Series other) {
    return median() / other.median();
  }

  /**
   * Returns the median of the ratios within each round. When the machine changes its speed during a
   * run, two medians may come from different speeds, but neighbouring turns seldom do.
   */
  double roundByRoundOver(Series other) {
    return new Series(
            IntStream.range(0, times.size())
                .mapToObj(round -> times.get(round) / other.times.get(round))
                .toList())
        .median();
  }

  /** Returns the median, and in brackets the fastest and the slowest. */
  @Override
  public String toString() {
    return Table.time(median())
        + " ("
        + Table.time(Collections.min(times))
        + "-"
        + Table.time(Collections.max(times))
        + ")";
  }
}
