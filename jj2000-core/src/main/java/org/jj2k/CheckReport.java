package org.jj2k;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jj2k.io.Warning;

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

  /** Returns the faults and the unsupported feature together, by offset. */
  public List<Warning> findings() {
    return Stream.concat(faults.stream(), unsupported.stream())
        .sorted(Comparator.comparingLong(Warning::offset))
        .toList();
  }
}
