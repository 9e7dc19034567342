package org.jj2k.validation;

import java.util.List;
import java.util.Set;

/**
 * The result of checking a file.
 *
 * @param findings all that was found, by offset; of one rule, the first ten in each codestream
 * @param checks what was checked
 */
public record Verdict(List<Finding> findings, Set<Check> checks) {
  /** A part of the work. */
  public enum Check {
    /** The boxes and the headers. */
    STRUCTURE,
    /** The header of every packet. */
    PACKETS,
    /** Every code-block, by decoding it. */
    CODE_BLOCKS,
    /** The stored checksums of the header box and the codestream. */
    CHECKSUMS,
    /** The stored checksum of the samples. */
    SAMPLES
  }

  /** Copies both. */
  public Verdict {
    findings = List.copyOf(findings);
    checks = Set.copyOf(checks);
  }

  /** Tells whether the file is whole and conforming, as far as the checks reach. */
  public boolean isSound() {
    return findings.stream().noneMatch(Finding::isObjection);
  }

  /** Tells whether any finding has a severity. */
  public boolean has(Finding.Severity severity) {
    return findings.stream().anyMatch(finding -> finding.severity() == severity);
  }
}
