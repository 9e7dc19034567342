package org.jj2k.benchmarks;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;

/**
 * Two pieces of work that share nothing, on a thread each. Half their time shows what a second
 * processor is worth on this machine at the moment.
 */
record SideBySide(Work first, Work second) implements Work {
  @Override
  public List<Object> call() throws Exception {
    Future<Object> other = ForkJoinPool.commonPool().submit(second);
    return List.of(first.call(), other.get());
  }
}
