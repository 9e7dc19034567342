package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jj2k.DecodeOptions;
import org.jj2k.cli.batch.Converter;
import org.jj2k.cli.batch.Runner;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.batch.Batch;
import org.jj2k.formats.batch.Conversion;
import org.jj2k.io.FailOn;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs and outputs of a command that turns files into files, singly or in a batch. */
public final class ConversionOptions {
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
      names = "--include",
      paramLabel = "GLOB",
      description = "Of a batch, take only the files that fit a pattern, such as '*.tif'.")
  private List<String> included = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Leave out the files and folders that fit a pattern.")
  private List<String> excluded = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a line of JSON for every file that is met, with digests and warnings.")
  private @Nullable String report;

  @Option(
      names = "--fail-on",
      paramLabel = "WHAT",
      description =
          "Fail, and write nothing, on damage, on any loss of what the input states, or on any"
              + " warning.")
  private @Nullable FailOn failOn;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads (default: one per processor).")
  private int threads = DecodeOptions.defaults().threads();

  /**
   * Checks the options, and returns the suffix that names the output format.
   *
   * @param inBatches the format of a batch that names none
   * @param joins whether several inputs can make one output
   */
  public String suffix(String inBatches, Collection<String> known, boolean joins) {
    String suffix = anySuffix(inBatches, joins);
    String choices = String.join(", ", new TreeSet<>(known));
    require(
        !suffix.isEmpty(), "cannot tell the output format: give --format with one of " + choices);
    require(
        known.contains(suffix), "unknown output format '" + suffix + "': use one of " + choices);
    return suffix;
  }

  /** Like {@link #suffix}, for an output that may have any suffix, or none. */
  public String anySuffix(String inBatches, boolean joins) {
    require(threads >= 1, "--threads must be at least 1");
    if (output == null
        && folder == null
        && inputs.size() == 2
        && !new Input(inputs.get(1)).isRemote()) {
      String meant = new Input(inputs.get(0)).name() + " -o " + inputs.get(1);
      throw new UsageException("the output needs -o: " + UsageException.COMMAND + " " + meant);
    }
    require((output == null) != (folder == null), "give either -o OUT or --out-dir DIR");
    require(
        !new Input(Objects.requireNonNullElse(output, folder)).isRemote(),
        "an output cannot be an address");
    require(folder != null || joins || inputs.size() == 1, "several inputs need --out-dir");
    require(
        folder != null || (included.isEmpty() && excluded.isEmpty()),
        "--include and --exclude need --out-dir");
    require(
        !isStandardOutput() || !Output.STANDARD.equals(report),
        "the image and the report cannot both go to standard output");
    require(folder == null || !inputs.contains("-"), "standard input needs -o");
    for (String name : inputs) {
      require(folder != null || !new File(name).isDirectory(), "a folder needs --out-dir: " + name);
    }
    return formatOr(output != null ? Suffixes.of(output) : inBatches);
  }

  /** Returns the suffix that {@code --format} names, or else another. */
  public String formatOr(String suffix) {
    return format == null ? suffix : Suffixes.of("." + format);
  }

  public boolean isStandardOutput() {
    return Output.STANDARD.equals(output);
  }

  /**
   * Converts all inputs, and tells whether all went well.
   *
   * @param wanted picks files inside folders
   */
  public boolean run(
      Terminal terminal, String suffix, Predicate<Path> wanted, Converter converter) {
    requireNoScreen(terminal);
    return run(terminal, suffix, suffix.equals("pgx"), wanted, converter);
  }

  /** Refuses to write binary data to a screen. */
  public void requireNoScreen(Terminal terminal) {
    require(
        isStandardOutput()
            ? !terminal.showsOutput()
            : output == null || !Terminal.leadsToScreen(output),
        "an image is not written to a terminal: name a file after -o, or redirect the output");
  }

  /** Converts all inputs, each into several files if they are {@code numbered}. */
  public boolean run(
      Terminal terminal,
      String suffix,
      boolean numbered,
      Predicate<Path> wanted,
      Converter converter) {
    Batch batch = batch(wanted).withNumberedOutputs(numbered);
    Runner runner = new Runner(terminal, failOn, report, converter);
    boolean[] well = {false};
    return Failures.attempt(
            terminal,
            Objects.requireNonNullElse(output, folder),
            () -> well[0] = run(batch, runner, suffix))
        && well[0];
  }

  private boolean run(Batch batch, Runner runner, String suffix) throws IOException {
    if (output != null) {
      List<Input> all = new ArrayList<>();
      for (String name : inputs) {
        all.add(new Input(name));
      }
      return runner.run(batch, List.of(batch.plan(inputs.get(0), output)), all, skipExisting);
    }
    List<Conversion> files = batch.plan(inputs, Path.of(Objects.requireNonNull(folder)), suffix);
    boolean any =
        files.stream()
            .map(Conversion::status)
            .anyMatch(
                each -> each != Conversion.Status.SKIPPED && each != Conversion.Status.EXCLUDED);
    boolean well = runner.run(batch, files, List.of(), skipExisting);
    if (!any) {
      throw new FileSystemException(
          String.join(" ", inputs), null, "there are no images to convert");
    }
    return well;
  }

  private Batch batch(Predicate<Path> wanted) {
    Batch batch = Batch.of(wanted).withThreads(threads).withSkipExisting(skipExisting);
    try {
      for (String glob : included) {
        batch = batch.withInclude(glob);
      }
      for (String glob : excluded) {
        batch = batch.withExclude(glob);
      }
      return batch;
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
