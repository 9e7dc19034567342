package org.jj2k.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jj2k.CheckReport;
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
import org.jj2k.io.UnsupportedFeatureException;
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
    CheckReport report = examine(input);
    List<Warning> findings = report.findings();
    if (files.json) {
      List<Map<String, Object>> listed =
          findings.stream()
              .map(each -> Json.object("offset", each.offset(), "message", each.message()))
              .toList();
      Json.print(
          Json.object(
              "file",
              input.name(),
              "sound",
              findings.isEmpty(),
              "findings",
              listed,
              "checked",
              report.unsupported().isEmpty()),
          terminal.text());
    } else {
      terminal.text().println(Terminal.printable(input.label()) + ": " + verdict(report));
      findings.forEach(each -> terminal.text().println("  " + Terminal.printable(each.toString())));
    }
    return findings.isEmpty();
  }

  private static String verdict(CheckReport report) {
    if (!report.faults().isEmpty()) {
      return "not sound";
    }
    return report.unsupported().isPresent() ? "cannot be checked" : "sound";
  }

  private CheckReport examine(Input input) throws IOException {
    Set<Warning> faults = new LinkedHashSet<>();
    List<Warning> unsupported = new ArrayList<>();
    try (Jpeg2000Image image = reading.open(input, terminal);
        ProgressBar bar = new ProgressBar(terminal, image.codestreamCount())) {
      for (int number = 0; number < image.codestreamCount(); number++) {
        Jpeg2000Image each = number == 0 ? image : image.codestream(number);
        CheckReport report =
            each.examine(DecodeOptions.defaults().withProgressListener(bar.part()));
        faults.addAll(report.faults());
        report.unsupported().ifPresent(unsupported::add);
      }
    } catch (LimitExceededException unjudged) {
      throw unjudged;
    } catch (UnsupportedFeatureException feature) {
      unsupported.add(new Warning(feature.reason(), feature.offset()));
    } catch (Jpeg2000Exception refusal) {
      faults.add(new Warning(refusal.reason(), refusal.offset()));
    }
    return new CheckReport(List.copyOf(faults), unsupported.stream().findFirst());
  }
}
