package org.jj2k.benchmarks;

import java.util.List;

/** The times of one contender, in ascending order. */
record Series(List<Double> times) {
  Series {
    times = times.stream().sorted().toList();
  }

  double median() {
    return (times.get(times.size() / 2) + times.get((times.size() - 1) / 2)) / 2;
  }

  /** Returns the ratio of the medians. */
  double over(Series other) {
    return median() / other.median();
  }

  /** Returns the median, and in brackets the fastest and the slowest. */
  @Override
  public String toString() {
    return Table.time(median())
        + " ("
        + Table.time(times.get(0))
        + "-"
        + Table.time(times.get(times.size() - 1))
        + ")";
  }
}
