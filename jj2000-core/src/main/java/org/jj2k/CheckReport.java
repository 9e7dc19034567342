package org.jj2k;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jj2k.check.Rule;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.validation.Finding;
import org.jj2k.validation.Verdict;

/**
 * What {@link Jpeg2000Image#examine} found.
 *
 * @param faults what is damaged or breaks the standard, by offset
 * @param unsupported the feature that this library lacks, if one kept it from checking everything
 */
public record CheckReport(List<Warning> faults, Optional<Warning> unsupported) {
  /** Creates a report. */
  public CheckReport {
    faults = List.copyOf(faults);
  }

  static CheckReport of(Verdict verdict) {
    List<Warning> faults = new ArrayList<>();
    Optional<Warning> unsupported = Optional.empty();
    for (Finding each : verdict.findings()) {
      if (each.severity() == Finding.Severity.ERROR) {
        faults.add(Rule.withId(each.id()).kind().warning(each.found(), each.offset()));
      } else if (each.severity() == Finding.Severity.UNDECIDED && unsupported.isEmpty()) {
        unsupported = Optional.of(WarningKind.UNSUPPORTED.warning(each.found(), each.offset()));
      }
    }
    return new CheckReport(faults, unsupported);
  }

  /** Returns the faults and the unsupported feature together, by offset. */
  public List<Warning> findings() {
    return Stream.concat(faults.stream(), unsupported.stream())
        .sorted(Comparator.comparingLong(Warning::offset))
        .toList();
  }
}
