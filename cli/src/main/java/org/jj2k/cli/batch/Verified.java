package org.jj2k.cli.batch;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.formats.Comparison;
import org.jj2k.io.FailOn;
import org.jj2k.io.Warning;

/**
 * What verifying an output has shown.
 *
 * @param compared what was compared
 * @param omitted what the options have asked to change or to leave out
 */
public record Verified(Comparison comparison, List<String> compared, List<String> omitted) {
  /** Returns all of the input that the output lacks, by the options and by some warnings. */
  List<String> notKept(List<Warning> warnings) {
    List<String> all = new ArrayList<>(omitted);
    warnings.stream().filter(FailOn.LOSS::covers).map(Warning::message).forEach(all::add);
    return all;
  }

  String describe(List<Warning> warnings) {
    List<String> lost = notKept(warnings);
    return ("verified: " + comparison + "; compared: " + String.join(", ", compared))
        + (lost.isEmpty() ? "" : "; not kept: " + String.join("; ", lost));
  }
}
