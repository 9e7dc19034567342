package org.jj2k.cli.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.ProgressBar;
import org.jj2k.cli.terminal.Terminal;

/** Converts many files side by side. One that fails does not stop the others. */
public final class Batch {
  private final Terminal terminal;
  private final int threads;
  private final Predicate<String> done;
  private final Converter converter;
  private final AtomicInteger converted = new AtomicInteger();
  private final AtomicInteger failed = new AtomicInteger();

  /** Creates a batch that skips the outputs for which {@code done} holds. */
  public Batch(Terminal terminal, int threads, Predicate<String> done, Converter converter) {
    this.terminal = terminal;
    this.threads = threads;
    this.done = done;
    this.converter = converter;
  }

  /**
   * Converts the inputs into a folder, prints a summary, and tells whether all went well.
   *
   * @param suffix that of the outputs, or empty if each keeps its input's
   */
  public boolean run(List<String> names, Predicate<Path> wanted, String folder, String suffix) {
    Map<String, Input> inputsByOutput = new LinkedHashMap<>();
    if (!Failures.attempt(
        terminal, folder, () -> inputsByOutput.putAll(plan(names, wanted, folder, suffix)))) {
      return false;
    }
    int planned = inputsByOutput.size();
    inputsByOutput.keySet().removeIf(done);
    convertAll(inputsByOutput);
    int skipped = planned - inputsByOutput.size();
    terminal.note(converted + " converted, " + skipped + " skipped, " + failed + " failed");
    return failed.get() == 0;
  }

  private Map<String, Input> plan(
      List<String> names, Predicate<Path> wanted, String folder, String suffix) throws IOException {
    List<InputFiles.Found> found =
        InputFiles.expand(names, wanted, Path.of(folder), this::unreadable);
    if (found.isEmpty() && failed.get() == 0) {
      throw new FileSystemException(
          String.join(" ", names), null, "there are no images to convert");
    }
    Map<String, Input> inputsByOutput = new LinkedHashMap<>();
    // Names that differ only in case are one file on many systems.
    Map<String, Input> claimed = new HashMap<>();
    for (InputFiles.Found each : found) {
      String name = suffix.isEmpty() ? each.relative() : Suffixes.replace(each.relative(), suffix);
      String output = Path.of(folder).resolve(name).toString();
      Input rival = claimed.putIfAbsent(output.toLowerCase(Locale.ROOT), each.input());
      if (rival == null) {
        inputsByOutput.put(output, each.input());
      } else if (!rival.equals(each.input()) && !isEarlierOutput(output, rival, each.input())) {
        throw new FileSystemException(
            output,
            null,
            "both " + rival.name() + " and " + each.input().name() + " would be written to it");
      }
    }
    return inputsByOutput;
  }

  /** A batch that is resumed inside its own folder finds its outputs among the inputs. */
  private boolean isEarlierOutput(String output, Input first, Input second) {
    Path file = Path.of(output).toAbsolutePath().normalize();
    return done.test(output)
        && Stream.of(first, second)
            .flatMap(input -> input.path().stream())
            .anyMatch(path -> path.toAbsolutePath().normalize().equals(file));
  }

  private void unreadable(String folder, String cause) {
    failed.incrementAndGet();
    terminal.error(folder, cause);
  }

  private void convertAll(Map<String, Input> inputsByOutput) {
    int atOnce = Math.max(1, Math.min(threads, inputsByOutput.size()));
    ExecutorService pool = Executors.newFixedThreadPool(atOnce);
    try (ProgressBar bar = ProgressBar.ofFiles(terminal, inputsByOutput.size())) {
      List<Callable<Object>> tasks = new ArrayList<>();
      inputsByOutput.forEach(
          (output, input) -> {
            Job job = new Job(terminal, List.of(input), output, threads / atOnce, bar.part());
            tasks.add(Executors.callable(() -> convert(job)));
          });
      pool.invokeAll(tasks);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      pool.shutdownNow();
    }
  }

  private void convert(Job job) {
    boolean succeeded = false;
    try {
      succeeded =
          Failures.attempt(
              terminal,
              job.input().label(),
              () -> {
                Files.createDirectories(
                    new File(job.output()).getCanonicalFile().getParentFile().toPath());
                converter.convert(job);
              });
    } finally {
      (succeeded ? converted : failed).incrementAndGet();
      job.progress().accept(1);
    }
  }
}
