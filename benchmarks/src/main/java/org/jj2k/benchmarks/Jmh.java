package org.jj2k.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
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
            .syncIterations(false)
            .warmupIterations(4)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(7)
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

  /** Gives the JVM the flags that a checkout's launcher gives the command's. */
  Jmh asLaunched(Path launcher) {
    options.jvmArgsAppend(
        "@" + launcher.resolveSibling("cli/src/dist/lib/jvm.options"), "-XX:+UseSerialGC");
    return this;
  }

  Jmh warmingUp(int iterations, int milliseconds) {
    options.warmupIterations(iterations).warmupTime(TimeValue.milliseconds(milliseconds));
    return this;
  }

  Jmh measuring(int iterations, int milliseconds) {
    options.measurementIterations(iterations).measurementTime(TimeValue.milliseconds(milliseconds));
    return this;
  }

  /** Shortens the run, for a loop that is compiled at once. */
  Jmh briefly() {
    return warmingUp(1, 500).measuring(7, 75);
  }

  /** Runs, and returns the measured iterations in their order. */
  List<IterationResult> iterations() throws RunnerException {
    return new Runner(options.build())
        .runSingle().getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .toList();
  }

  /** Runs, and returns the milliseconds per operation of each iteration. */
  Series time() throws RunnerException {
    return new Series(
        iterations().stream().map(iteration -> iteration.getPrimaryResult().getScore()).toList());
  }

  /** Returns the bytes that an operation allocates. */
  double allocation() throws RunnerException {
    RunResult result = new Runner(options.addProfiler(GCProfiler.class).build()).runSingle();
    return Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
        .getScore();
  }
}
