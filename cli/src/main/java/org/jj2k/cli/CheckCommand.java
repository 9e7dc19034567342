package org.jj2k.cli;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.options.ReportOptions;
import org.jj2k.cli.report.Json;
import org.jj2k.cli.terminal.ProgressBar;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Warning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code jj2k check}. */
@Command(
    name = "check",
    description = {
      "Tells whether files are whole and conforming, by checking their structure and decoding every"
          + " code-block. The exit status is 0 if all are sound, and 1 if not.",
      ""
    },
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  jj2k check scan.jp2", "  jj2k check masters/ --json"})
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private ReportOptions files;
  @Mixin private ReadingOptions reading;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    return files.run(terminal, this::report);
  }

  private boolean report(Input input) throws IOException {
    List<Warning> findings = examine(input);
    if (files.json) {
      List<Map<String, Object>> listed =
          findings.stream()
              .map(each -> Json.object("offset", each.offset(), "message", each.message()))
              .toList();
      Json.print(
          Json.object("file", input.name(), "sound", findings.isEmpty(), "findings", listed),
          terminal.text());
    } else {
      terminal
          .text()
          .println(
              Terminal.printable(input.label()) + (findings.isEmpty() ? ": sound" : ": not sound"));
      findings.forEach(each -> terminal.text().println("  " + Terminal.printable(each.toString())));
    }
    return findings.isEmpty();
  }

  private List<Warning> examine(Input input) throws IOException {
    Set<Warning> findings = new LinkedHashSet<>();
    try (Jpeg2000Image image = reading.open(input, terminal);
        ProgressBar bar = new ProgressBar(terminal, image.codestreamCount())) {
      for (int number = 0; number < image.codestreamCount(); number++) {
        Jpeg2000Image each = number == 0 ? image : image.codestream(number);
        findings.addAll(each.check(DecodeOptions.defaults().withProgressListener(bar.part())));
      }
    } catch (LimitExceededException unjudged) {
      throw unjudged;
    } catch (Jpeg2000Exception refusal) {
      findings.add(new Warning(refusal.reason(), refusal.offset()));
    }
    return List.copyOf(findings);
  }
}
