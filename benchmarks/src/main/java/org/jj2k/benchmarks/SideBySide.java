package org.jj2k.benchmarks;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;

/**
 * Two pieces of work that share nothing, on a thread each. Half their time is the least that two
 * threads could take for one of them on this machine.
 */
record SideBySide(Work first, Work second) implements Work {
  @Override
  public List<Object> call() throws Exception {
    Future<Object> other = ForkJoinPool.commonPool().submit(second);
    return List.of(first.call(), other.get());
  }
}
