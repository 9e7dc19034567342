package org.jj2k.formats;

import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jj2k.DecodeOptions;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.validation.Finding;
import org.jj2k.validation.Verdict;

/** Joins the verdicts on a container's codestreams with what is wrong with the container. */
final class ContainerCheck {
  /** A slide may have a million tiles that break one rule. */
  private static final int MOST_OF_A_RULE = 1000;

  private final Container container;
  private final Set<Finding> findings = new LinkedHashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Set<Verdict.Check> checks = EnumSet.allOf(Verdict.Check.class);

  ContainerCheck(Container container) {
    this.container = container;
  }

  Verdict run(List<Integer> indices, Container.Checker checker) throws IOException {
    for (Warning fault : container.warnings()) {
      boolean other = fault.kind() == WarningKind.UNREADABLE_IMAGES;
      add(
          "",
          finding(
              other ? Finding.Severity.NOTE : Finding.Severity.ERROR,
              fault.offset(),
              fault.message()));
    }
    for (int index : indices) {
      check(index, checker);
    }
    if (indices.isEmpty()) {
      checks.retainAll(Set.of(Verdict.Check.STRUCTURE));
    }
    String unchecked =
        container.isSearched()
            ? "the "
                + container.format()
                + " file is only searched, so it cannot be known whether an image is missing"
            : "but for its list of images, the " + container.format() + " file is not checked";
    add("", finding(Finding.Severity.NOTE, -1, unchecked));
    return new Verdict(List.copyOf(findings), checks);
  }

  private void check(int index, Container.Checker checker) throws IOException {
    String where = "codestream " + index + ": ";
    try {
      Verdict part = checker.check(index, container.bytes(index));
      checks.retainAll(part.checks());
      part.findings().forEach(each -> add(where, each));
      if (part.isSound()) {
        container.picture(
            index,
            DecodeOptions.defaults()
                .withWarningListener(
                    warning -> {
                      if (warning.kind() == WarningKind.NONCONFORMANCE && warning.offset() < 0) {
                        add(where, finding(Finding.Severity.WARNING, -1, warning.message()));
                      }
                    }));
      }
    } catch (LimitExceededException e) {
      throw e;
    } catch (Jpeg2000Exception unusable) {
      boolean lacking = unusable instanceof UnsupportedFeatureException;
      add(
          where,
          finding(
              lacking ? Finding.Severity.UNDECIDED : Finding.Severity.ERROR,
              unusable.offset(),
              unusable.reason()));
    }
  }

  /** What is not checked of one frame is not checked of any, and rewriting takes no container. */
  private void add(String where, Finding each) {
    boolean note = each.severity() == Finding.Severity.NOTE;
    if (note || counts.merge(each.id() + each.severity(), 1, Integer::sum) <= MOST_OF_A_RULE) {
      findings.add(
          new Finding(
              each.id(),
              each.severity(),
              each.clause(),
              each.offset(),
              (note ? "" : where) + each.found(),
              each.required(),
              false));
    }
  }

  private static Finding finding(Finding.Severity severity, long offset, String found) {
    return new Finding(
        "container",
        severity,
        "docs/containers.md",
        offset,
        found,
        "the images that it lists are there, as it states them",
        false);
  }
}
