package org.jj2k.validation;

import java.util.Locale;

/**
 * What checking a file found.
 *
 * @param id names the rule, as in {@code icc-class}, and is the same in every later version
 * @param severity what the finding means for the verdict
 * @param clause where the rule is laid down, as in {@code T.800 I.3.2}
 * @param offset the position in the file, or -1 if there is none
 * @param found what the file has, for people
 * @param required what it should have, for people
 * @param mendable whether rewriting the file mends this, with no loss of samples or metadata
 */
public record Finding(
    String id,
    Severity severity,
    String clause,
    long offset,
    String found,
    String required,
    boolean mendable) {
  /** What a finding means for the verdict. */
  public enum Severity {
    /** The file is not sound. */
    ERROR,
    /** The file cannot be checked in full, so it is not called sound. */
    UNDECIDED,
    /** The file may still be sound, but someone should know. */
    WARNING,
    /** A constraint that was not checked. */
    NOTE
  }

  /** Tells whether this keeps the file from being called sound. */
  public boolean isObjection() {
    return severity == Severity.ERROR || severity == Severity.UNDECIDED;
  }

  /** Returns all of it in a line. */
  @Override
  public String toString() {
    return severity.name().toLowerCase(Locale.ROOT)
        + (": " + found + (offset < 0 ? "" : " (at byte " + offset + ")"))
        + (severity == Severity.ERROR || severity == Severity.WARNING
            ? "; required: " + required
            : "")
        + (" [" + id + ", " + clause + (mendable ? ", mendable]" : "]"));
  }
}
