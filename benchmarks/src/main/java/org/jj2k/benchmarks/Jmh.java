package org.jj2k.benchmarks;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one benchmark in a JVM of its own. */
final class Jmh {
  private final ChainedOptionsBuilder options;

  Jmh(Class<?> benchmark, String method) {
    options =
        new OptionsBuilder()
            .include(benchmark.getName() + "." + method + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(1)
            .warmupIterations(5)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(10)
            .measurementTime(TimeValue.milliseconds(300))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
  }

  Jmh with(String parameter, Object value) {
    options.param(parameter, value.toString());
    return this;
  }

  Jmh on(Path java) {
    // JMH itself uses Unsafe, of which newer JDKs warn.
    options.jvm(java.toString()).jvmArgsPrepend("--sun-misc-unsafe-memory-access=allow");
    return this;
  }

  Jmh flag(String flag) {
    options.jvmArgsAppend(flag);
    return this;
  }

  /** Warms up for longer, since the compiler gets no processor of its own. */
  Jmh onTwoThreads() {
    options.warmupIterations(12);
    return with("threads", 2);
  }

  /** Shortens the run, for a loop that is compiled at once. */
  Jmh briefly() {
    options.warmupIterations(1).measurementTime(TimeValue.milliseconds(75));
    return this;
  }

  /** Returns the fastest iteration, in milliseconds per operation. */
  double time() throws RunnerException {
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
  }

  /** Returns the bytes that an operation allocates. */
  double allocation() throws RunnerException {
    RunResult result = new Runner(options.addProfiler(GCProfiler.class).build()).runSingle();
    return Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
        .getScore();
  }
}
