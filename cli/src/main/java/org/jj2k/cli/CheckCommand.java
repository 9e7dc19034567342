package org.jj2k.cli;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.UNSUPPORTED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.CheckReport;
import org.jj2k.DecodeOptions;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.options.Index;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.options.ReportOptions;
import org.jj2k.cli.report.Json;
import org.jj2k.cli.terminal.ProgressBar;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.Container;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k check}. */
@Command(
    name = "check",
    description = {
      "Tells whether files are whole and conforming, by checking their structure and decoding every"
          + " code-block. The exit status is 0 if all are sound, and 1 if not.",
      ""
    },
    footer = {"  jj2k check scan.jp2", "  jj2k check masters/ --json"})
final class CheckCommand implements Subcommand {
  @Mixin private ReportOptions files;

  @Option(
      names = "--index",
      paramLabel = "N",
      converter = Index.class,
      description =
          "Check only this codestream of a JPX, DICOM, GRIB2, NITF, MXF, MJ2, MOV or PDF file,"
              + " counted from 0 (default: all).")
  private @Nullable Integer index;

  @Mixin private ReadingOptions reading;

  @Override
  public boolean run(Terminal terminal) {
    return files.run(terminal, input -> report(input, terminal));
  }

  private boolean report(Input input, Terminal terminal) throws IOException {
    CheckReport report = examine(input, terminal);
    List<Warning> findings = report.findings();
    if (files.json) {
      new Json()
          .put("file", input.name())
          .put("sound", findings.isEmpty())
          .put("findings", findings.stream().map(CheckCommand::toJson).toList())
          .put("checked", report.unsupported().isEmpty())
          .print(terminal.text());
    } else {
      terminal.text().println(Terminal.printable(input.label()) + ": " + verdict(report));
      findings.forEach(each -> terminal.text().println("  " + Terminal.printable(each.toString())));
    }
    return findings.isEmpty();
  }

  private static Json toJson(Warning finding) {
    return new Json().put("offset", finding.offset()).put("message", finding.message());
  }

  private static String verdict(CheckReport report) {
    if (!report.faults().isEmpty()) {
      return "not sound";
    }
    return report.unsupported().isPresent() ? "cannot be checked" : "sound";
  }

  private CheckReport examine(Input input, Terminal terminal) throws IOException {
    Set<Warning> faults = new LinkedHashSet<>();
    List<Warning> unsupported = new ArrayList<>();
    try (Codestreams all = reading.open(input, terminal)) {
      Container container = all.container().orElse(null);
      if (container != null) {
        faults.addAll(container.warnings());
      }
      int first = index == null ? 0 : index;
      int count = index == null ? all.count() : 1;
      try (ProgressBar bar = new ProgressBar(terminal, count)) {
        for (int number = first; number - first < count; number++) {
          String where = container == null ? "" : "codestream " + number + ": ";
          CheckReport report = examine(all, number, bar);
          for (Warning fault : report.faults()) {
            faults.add(within(where, fault));
          }
          report.unsupported().ifPresent(why -> unsupported.add(within(where, why)));
        }
      }
    } catch (Jpeg2000Exception refusal) {
      return reportOf(refusal);
    }
    return new CheckReport(List.copyOf(faults), unsupported.stream().findFirst());
  }

  private static CheckReport examine(Codestreams all, int number, ProgressBar bar)
      throws IOException {
    try {
      return all.image(number).examine(DecodeOptions.defaults().withProgressListener(bar.part()));
    } catch (Jpeg2000Exception refusal) {
      return reportOf(refusal);
    }
  }

  private static Warning within(String where, Warning finding) {
    return finding.kind().warning(where + finding.message(), finding.offset());
  }

  private static CheckReport reportOf(Jpeg2000Exception refusal) throws LimitExceededException {
    if (refusal instanceof LimitExceededException unjudged) {
      throw unjudged;
    }
    return refusal instanceof UnsupportedFeatureException
        ? new CheckReport(
            List.of(), Optional.of(UNSUPPORTED.warning(refusal.reason(), refusal.offset())))
        : new CheckReport(
            List.of(DAMAGE.warning(refusal.reason(), refusal.offset())), Optional.empty());
  }
}
