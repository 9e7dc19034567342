package org.jj2k.cli.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.ProgressBar;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.batch.Batch;
import org.jj2k.formats.batch.Conversion;
import org.jj2k.formats.batch.FileDigest;
import org.jj2k.io.FailOn;
import org.jj2k.io.PendingFile;
import org.jspecify.annotations.Nullable;

/** Runs a command's conversions, and tells on the terminal and in a report what came of each. */
public final class Runner {
  /** A folder may hold thousands of other files. */
  private static final int MOST_NAMED = 20;

  /** What is known of a file beside its {@link Conversion}. */
  private record Result(@Nullable FileDigest input, Outputs outputs) {}

  private final Terminal terminal;
  private final @Nullable FailOn failOn;
  private final @Nullable String reportName;
  private final Converter converter;
  private final Map<Conversion, Result> results = new ConcurrentHashMap<>();

  /** The folders of verified outputs, whose names must be on the disk before the command ends. */
  private final Set<Path> folders = new HashSet<>();

  private List<Conversion> files = List.of();
  private boolean resumes;

  /** The real paths of the inputs, once they are needed. */
  private @Nullable Set<Path> sources;

  private int converted;
  private int skipped;
  private int named;
  private int failed;

  public Runner(
      Terminal terminal,
      @Nullable FailOn failOn,
      @Nullable String reportName,
      Converter converter) {
    this.terminal = terminal;
    this.failOn = failOn;
    this.reportName = reportName;
    this.converter = converter;
  }

  /**
   * Converts the files that are pending, and tells whether all went well.
   *
   * @param joined the inputs that make the one output of a single conversion, or none for a batch
   */
  public boolean run(Batch batch, List<Conversion> files, List<Input> joined, boolean resumes)
      throws IOException {
    this.files = files;
    this.resumes = resumes;
    int pending = 0;
    for (Conversion file : files) {
      pending += file.status() == Conversion.Status.PENDING ? 1 : 0;
    }
    try (Report report =
            reportName == null
                ? null
                : new Report(reportName, files, joined.isEmpty(), resumes, terminal);
        ProgressBar bar =
            joined.isEmpty()
                ? ProgressBar.ofFiles(terminal, pending)
                : new ProgressBar(terminal, 1)) {
      batch.runStaged(
          files,
          (file, threads) -> convert(file, joined, threads, bar.part(), report),
          file -> end(file, report));
    }
    for (Path folder : folders) {
      PendingFile.forceFolder(folder);
    }
    if (joined.isEmpty()) {
      terminal.note(converted + " converted, " + skipped + " skipped, " + failed + " failed");
    }
    return failed == 0;
  }

  private Batch.Commit convert(
      Conversion file,
      List<Input> joined,
      int threads,
      DoubleConsumer progress,
      @Nullable Report report)
      throws IOException {
    List<Input> inputs = joined.isEmpty() ? List.of(new Input(file.input())) : joined;
    Input first = inputs.get(0);
    Outputs outputs = new Outputs(terminal, file, failOn, reportName != null, this::guard);
    try {
      // A pipe can be read only once.
      Path path =
          reportName == null ? null : first.path().filter(Files::isRegularFile).orElse(null);
      FileDigest digest = path == null ? null : FileDigest.of(path);
      results.put(file, new Result(digest, outputs));
      converter.convert(
          new Job(terminal, inputs, file.output(), outputs, threads, progress, first.label()));
      outputs.finish();
      return () -> {
        try (outputs) {
          outputs.commit(
              () -> {
                if (report != null) {
                  report.announce(file, digest, outputs.written());
                }
              });
        }
      };
    } catch (Throwable e) {
      try (outputs) {
        throw e;
      }
    } finally {
      progress.accept(1);
    }
  }

  /** The numbered outputs of a file are not known when a batch is planned. */
  private synchronized void guard(Path old, Path next) throws IOException {
    if (sources == null) {
      sources = new HashSet<>();
      for (Conversion file : files) {
        Path path = new Input(file.input()).path().filter(Files::isRegularFile).orElse(null);
        if (path != null
            && file.status() != Conversion.Status.SKIPPED
            && file.status() != Conversion.Status.EXCLUDED) {
          sources.add(path.toRealPath());
        }
      }
    }
    if (sources.contains(old.toRealPath())) {
      throw new FileSystemException(old.toString(), null, "the output is another input");
    }
    // What a killed run has left of a series is made again, byte for byte.
    if (resumes && Files.size(old) > 0 && Files.mismatch(old, next) >= 0) {
      throw new FileSystemException(
          old.toString(), null, "exists with other content, and --skip-existing leaves it alone");
    }
  }

  private void end(Conversion file, @Nullable Report report) {
    Result result = results.remove(file);
    List<Outputs.Written> written = result == null ? List.of() : result.outputs().written();
    boolean stale = report != null && report.isStale(file);
    String reason =
        stale ? "it or its output has changed since the output was written" : file.reason();
    if (file.status() == Conversion.Status.WRITTEN) {
      converted++;
    } else if (stale || file.status() == Conversion.Status.FAILED) {
      failed++;
      String label = new Input(file.input()).label();
      Throwable failure = file.failure().orElse(null);
      reason = failure == null ? reason : Failures.report(terminal, label, failure);
      if (failure == null) {
        terminal.error(label, reason);
      }
    } else {
      skipped++;
      if (file.status() == Conversion.Status.SKIPPED && named++ <= MOST_NAMED) {
        terminal.note(
            named > MOST_NAMED
                ? "skipped: more files; --report lists them all"
                : "skipped: " + file.input() + ": " + reason);
      }
    }
    for (Outputs.Written output : written) {
      if (output.verified() != null && Files.isRegularFile(Path.of(output.name()))) {
        folders.add(Path.of(output.name()).toAbsolutePath().resolveSibling("."));
      }
    }
    try {
      if (report != null) {
        report.add(
            file, result == null ? null : result.input(), written, terminal.withoutSecrets(reason));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
