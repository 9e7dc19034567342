package org.jj2k.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** Gives each iteration to the next contender, so that all share the noise of the machine. */
@State(Scope.Benchmark)
public class TurnsBenchmark {
  /** What work with a clock of its own has stated during an iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Stated {
    public double milliseconds;
    public double runs;
  }

  /** An array of {@link Work}, {@link Serialized}. */
  @Param("")
  public String contenders = "";

  private List<Work> measured;
  private List<Work> warmed;
  private int measuredTurns;
  private int warmedTurns;
  private Work current;

  /** Unpacks the contenders. */
  @Setup
  public void unpack() throws IOException, ClassNotFoundException {
    measured = Arrays.asList((Work[]) Serialized.read(contenders, getClass().getClassLoader()));
    warmed = measured.stream().filter(Work::needsWarmUp).toList();
  }

  /** Chooses whose turn it is. */
  @Setup(Level.Iteration)
  public void next(IterationParams iteration) {
    current =
        iteration.getType() == IterationType.WARMUP
            ? warmed.get(warmedTurns++ % warmed.size())
            : measured.get(measuredTurns++ % measured.size());
  }

  /** Does the work once. */
  @Benchmark
  public Object turn(Stated stated) throws Exception {
    Object result = current.call();
    if (result instanceof Double milliseconds) {
      stated.milliseconds += milliseconds;
      stated.runs++;
    }
    return result;
  }
}
