package org.jj2k.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jj2k.DecodeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The inputs and outputs of a command that turns files into files, singly or in a batch. */
final class ConversionOptions {
  /** What a command does to one file. */
  interface Converter {
    void convert(Job job) throws IOException;
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description =
          "A file, an HTTP(S) address, or - for standard input; with --out-dir, any number of files"
              + " and folders.")
  private List<String> inputs = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write, or - for standard output.")
  private @Nullable String output;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "Write one file per input here, mirroring sub-folders.")
  private @Nullable String folder;

  @Option(
      names = "--format",
      paramLabel = "SUFFIX",
      description = "The output format, in place of the suffix of OUT.")
  private @Nullable String format;

  @Option(
      names = "--skip-existing",
      description = "Leave outputs that exist alone, to resume a batch.")
  private boolean skipExisting;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads (default: one per processor).")
  private int threads = DecodeOptions.defaults().threads();

  /** Returns a usage error. */
  ParameterException wrong(String problem) {
    return new ParameterException(spec.commandLine(), problem);
  }

  void require(boolean condition, String problem) {
    if (!condition) {
      throw wrong(problem);
    }
  }

  /**
   * Checks the options, and returns the suffix that names the output format.
   *
   * @param inBatches the format of a batch that names none
   * @param joins whether several inputs can make one output
   */
  String suffix(String inBatches, Collection<String> known, boolean joins) {
    String suffix = anySuffix(inBatches, joins);
    String choices = String.join(", ", new TreeSet<>(known));
    require(
        !suffix.isEmpty(), "cannot tell the output format: give --format with one of " + choices);
    require(
        known.contains(suffix), "unknown output format '" + suffix + "': use one of " + choices);
    return suffix;
  }

  /** Like {@link #suffix}, for an output that may have any suffix, or none. */
  String anySuffix(String inBatches, boolean joins) {
    require(threads >= 1, "--threads must be at least 1");
    require((output == null) != (folder == null), "give either -o OUT or --out-dir DIR");
    require(folder != null || joins || inputs.size() == 1, "several inputs need --out-dir");
    require(folder == null || !inputs.contains("-"), "standard input needs -o");
    for (String name : inputs) {
      require(folder != null || !new File(name).isDirectory(), "a folder needs --out-dir: " + name);
    }
    return format != null
        ? Suffixes.of("." + format)
        : output != null ? Suffixes.of(output) : inBatches;
  }

  boolean isStandardOutput() {
    return Output.STANDARD.equals(output);
  }

  /**
   * Converts all inputs, and returns the exit status.
   *
   * @param wanted picks files inside folders
   */
  int run(Terminal terminal, String suffix, Predicate<Path> wanted, Converter converter) {
    return run(terminal, suffix, suffix.equals("pgx"), wanted, converter);
  }

  /** Converts all inputs, each into several files if they are {@code numbered}. */
  int run(
      Terminal terminal,
      String suffix,
      boolean numbered,
      Predicate<Path> wanted,
      Converter converter) {
    Predicate<String> done =
        name -> skipExisting && new File(numbered ? Job.numbered(name, 0) : name).isFile();
    if (output == null) {
      return new Batch(terminal, threads, done, converter)
          .run(inputs, wanted, Objects.requireNonNull(folder), suffix);
    }
    if (done.test(output)) {
      return Main.DONE;
    }
    List<Input> all = new ArrayList<>();
    for (String name : inputs) {
      all.add(new Input(name));
    }
    try (ProgressBar bar = new ProgressBar(terminal, 1)) {
      Job job = new Job(terminal, all, output, threads, bar.part());
      return Failures.attempt(terminal, job.input().label(), () -> converter.convert(job))
          ? Main.DONE
          : Main.FAILED;
    }
  }
}
