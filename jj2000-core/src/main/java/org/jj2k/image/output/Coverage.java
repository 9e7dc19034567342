package org.jj2k.image.output;

import java.util.Map;
import java.util.TreeMap;

/** Which positions of an output have been written, kept as runs that merge when they touch. */
final class Coverage {
  /** The end of each run by its start. */
  private final TreeMap<Long, Long> runs = new TreeMap<>();

  private long count;

  /** Notes the positions from one to before another. */
  void add(long from, long to) {
    long start = from;
    long end = to;
    for (Map.Entry<Long, Long> run = runs.floorEntry(end);
        run != null && run.getValue() >= start;
        run = runs.floorEntry(end)) {
      runs.remove(run.getKey());
      count -= run.getValue() - run.getKey();
      start = Math.min(start, run.getKey());
      end = Math.max(end, run.getValue());
    }
    runs.put(start, end);
    count += end - start;
  }

  /** Returns how many different positions have been written. */
  long count() {
    return count;
  }
}
