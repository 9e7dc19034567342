package org.jj2k.cli.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.validation.Finding;
import org.jj2k.validation.Verdict;

/** The verdict on a file, for people and as JSON. */
public record VerdictReport(Verdict verdict) {
  public void print(String name, PrintWriter out) {
    Set<Verdict.Check> checks = verdict.checks();
    String word =
        verdict.has(Finding.Severity.ERROR)
            ? "not sound"
            : !verdict.isSound()
                ? "cannot be checked"
                : checks.contains(Verdict.Check.CODE_BLOCKS) ? "sound" : "sound, but not decoded";
    out.println(Terminal.printable(name) + ": " + word);
    verdict
        .findings()
        .forEach(finding -> out.println("  " + Terminal.printable(finding.toString())));
    if (verdict.isSound() && checks.contains(Verdict.Check.CHECKSUMS)) {
      out.println(
          "  the checksums hold of the header"
              + (checks.contains(Verdict.Check.SAMPLES)
                  ? ", the codestream and the samples"
                  : " and the codestream"));
    }
  }

  /** Only what keeps a file from being sound is among its findings; the rest are remarks. */
  public Json toJson(String name) {
    return new Json()
        .put("file", name)
        .put("sound", verdict.isSound())
        .put("findings", toJson(true))
        .put("checked", !verdict.has(Finding.Severity.UNDECIDED))
        .put("remarks", toJson(false))
        .put("checks", verdict.checks().stream().sorted().map(VerdictReport::lower).toList());
  }

  private List<Json> toJson(boolean objections) {
    return verdict.findings().stream()
        .filter(finding -> finding.isObjection() == objections)
        .map(
            finding ->
                new Json()
                    .put("offset", finding.offset())
                    .put("message", finding.found())
                    .put("required", finding.required())
                    .put("id", finding.id())
                    .put("severity", lower(finding.severity()))
                    .put("clause", finding.clause())
                    .put("mendable", finding.mendable()))
        .toList();
  }

  private static String lower(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
