package org.jj2k.cli.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a command that prints something about each file. */
public final class ReportOptions {
  /** Prints the report of one file, and tells whether all is well with it. */
  public interface Reporter {
    boolean report(Input input) throws IOException;
  }

  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "Files, folders, HTTP(S) addresses, or - for standard input.")
  private List<String> inputs = List.of();

  @Option(names = "--json", description = "Print a JSON object per file, each on one line.")
  public boolean json;

  /** Reports on every file, and tells whether all went well. */
  public boolean run(Terminal terminal, Reporter reporter) {
    boolean[] well = {true};
    List<InputFiles.Found> files = new ArrayList<>();
    BiConsumer<String, String> unreadable =
        (folder, cause) -> {
          terminal.error(folder, cause);
          well[0] = false;
        };
    String all = String.join(" ", inputs);
    if (!Failures.attempt(
        terminal,
        all,
        () -> files.addAll(InputFiles.expand(inputs, InputFiles::isJpeg2000, null, unreadable)))) {
      return false;
    }
    if (files.isEmpty()) {
      terminal.error(all, "there are no JPEG 2000 files");
      return false;
    }
    for (InputFiles.Found file : files) {
      boolean done =
          Failures.attempt(
              terminal, file.input().label(), () -> well[0] &= reporter.report(file.input()));
      well[0] &= done;
      if (terminal.text().checkError()) {
        break;
      }
    }
    return well[0];
  }
}
