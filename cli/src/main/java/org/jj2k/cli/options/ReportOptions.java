package org.jj2k.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.DoubleConsumer;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.ProgressBar;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.batch.Batch;
import org.jj2k.formats.batch.Conversion;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a command that prints something about each file. */
public final class ReportOptions {
  /** Prints the report of one file, and tells whether all is well with it. */
  public interface Reporter {
    boolean report(Input input, PrintWriter out, int threads, DoubleConsumer progress)
        throws IOException;
  }

  /** What is to be printed of a file, and whether all is well with it. */
  private record Outcome(String text, boolean well) {}

  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "Files, folders, HTTP(S) addresses, or - for standard input.")
  private List<String> inputs = List.of();

  @Option(names = "--json", description = "Print a JSON object per file, each on one line.")
  public boolean json;

  /**
   * Reports on every file in order, and tells whether all went well.
   *
   * @param threads how many may work on all files together
   */
  public boolean run(Terminal terminal, int threads, Reporter reporter) {
    List<Conversion> files = new ArrayList<>();
    String all = String.join(" ", inputs);
    if (!Failures.attempt(
        terminal, all, () -> files.addAll(Batch.of(InputFiles::isJpeg2000).find(inputs)))) {
      return false;
    }
    files.removeIf(file -> file.status() == Conversion.Status.SKIPPED);
    if (files.isEmpty()) {
      terminal.error(all, "there are no JPEG 2000 files");
      return false;
    }
    int atOnce = Math.min(threads, files.size());
    ExecutorService pool = atOnce == 1 ? null : Executors.newFixedThreadPool(atOnce);
    Queue<CompletableFuture<Outcome>> running = new ArrayDeque<>();
    boolean well = true;
    try (ProgressBar bar =
        files.size() == 1
            ? new ProgressBar(terminal, 1)
            : ProgressBar.ofFiles(terminal, files.size())) {
      Iterator<Conversion> waiting = files.iterator();
      while ((waiting.hasNext() || !running.isEmpty()) && !terminal.text().checkError()) {
        // Some files ahead keep the threads busy while a large one is awaited.
        while (pool != null && waiting.hasNext() && running.size() < 16 * atOnce) {
          Conversion file = waiting.next();
          running.add(
              CompletableFuture.supplyAsync(
                  () -> report(terminal, file, threads / atOnce, bar.part(), reporter), pool));
        }
        Outcome outcome =
            pool == null
                ? report(terminal, waiting.next(), threads, bar.part(), reporter)
                : running.remove().join();
        terminal.print(outcome.text());
        well &= outcome.well();
      }
    } finally {
      if (pool != null) {
        pool.shutdownNow();
      }
    }
    return well;
  }

  private static Outcome report(
      Terminal terminal, Conversion file, int threads, DoubleConsumer progress, Reporter reporter) {
    Input input = new Input(file.input(), file.reason());
    StringWriter text = new StringWriter();
    boolean[] well = {false};
    Failures.attempt(
        terminal,
        input.label(),
        () -> well[0] = reporter.report(input, new PrintWriter(text), threads, progress));
    progress.accept(1);
    return new Outcome(text.toString(), well[0]);
  }
}
