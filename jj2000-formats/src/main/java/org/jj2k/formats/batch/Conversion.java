package org.jj2k.formats.batch;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** One file that a {@link Batch} has met, and what became of it. It is thread-safe. */
public final class Conversion {
  /** What became of a file. */
  public enum Status {
    /** It is still to be converted. */
    PENDING,
    /** Its output was written. */
    WRITTEN,
    /** Its output was there before, and is left alone. */
    EXISTING,
    /** A pattern leaves it out. */
    EXCLUDED,
    /** It is hidden, or is not taken for an image. */
    SKIPPED,
    /** It has no output, or only a part of it. */
    FAILED
  }

  private final String input;
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private String output;
  private boolean inBatch;
  private Status status = Status.PENDING;
  private String reason = "";
  private @Nullable Throwable failure;

  Conversion(String input, String output) {
    this.input = input;
    this.output = output;
  }

  /** Returns the name that was given, or the path of a file in a folder that was. */
  public String input() {
    return input;
  }

  /** Returns the path to write. */
  public synchronized String output() {
    return output;
  }

  /** Returns what has become of it so far. */
  public synchronized Status status() {
    return status;
  }

  /** Returns for people why it was not written, or else nothing. */
  public synchronized String reason() {
    return reason;
  }

  /** Returns what its converter threw. */
  public synchronized Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  /** Notes a warning; this is the listener for the options of its converter. */
  public synchronized void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Returns the warnings so far, once each. */
  public synchronized List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  synchronized void setOutput(String path) {
    output = path;
    inBatch = true;
  }

  /** Tells whether the output mirrors a folder, whose sub-folders are then to be made. */
  synchronized boolean isInBatch() {
    return inBatch;
  }

  synchronized Conversion end(Status result, String why) {
    status = result;
    reason = why;
    return this;
  }

  synchronized void fail(Throwable cause) {
    failure = cause;
    end(Status.FAILED, Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }
}
