package org.jj2k.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import javax.imageio.IIOException;
import org.jj2k.io.LimitExceededException;
import org.jspecify.annotations.Nullable;

/** Runs the work on one file, and reports a failure as one line that names its cause. */
public final class Failures {
  /** Work that can fail. */
  public interface Work {
    void run() throws IOException;
  }

  private Failures() {}

  /** Runs the work, and tells whether it succeeded. */
  public static boolean attempt(Terminal terminal, String file, Work work) {
    try {
      work.run();
      return true;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      report(terminal, file, e);
    }
    return false;
  }

  /** Returns a failure as one that names a file, unless it names one already. */
  public static IOException about(String file, IOException failure) {
    if (failure instanceof FileSystemException) {
      return failure;
    }
    IOException named = new FileSystemException(file, null, describe(failure));
    named.initCause(failure);
    return named;
  }

  /**
   * Reports a failure of the work on a file, and returns its cause, with any other file to blame.
   */
  public static String report(Terminal terminal, String file, Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null
        && (failure instanceof UncheckedIOException
            || (failure instanceof IIOException && cause instanceof FileSystemException))) {
      return report(terminal, file, cause);
    }
    String blamed =
        failure instanceof FileSystemException problem
            ? Objects.requireNonNullElse(problem.getFile(), file)
            : file;
    String reason = explain(failure);
    terminal.error(blamed, reason);
    return blamed.equals(file) ? reason : blamed + ": " + reason;
  }

  private static String explain(Throwable failure) {
    if (failure instanceof FileSystemException problem) {
      return reason(problem);
    } else if (failure instanceof InvalidPathException invalid) {
      return "not a usable file name (is the locale UTF-8?): " + invalid.getReason();
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java more, as with JAVA_OPTS=-Xmx4g";
    }
    return failure instanceof IOException || failure instanceof IllegalArgumentException
        ? describe(failure)
        : "internal error, please report it: " + failure;
  }

  /** Returns the cause of a failure, with the option that lifts a limit or is a way out. */
  public static String describe(@Nullable Throwable failure) {
    if (failure == null || failure.getMessage() == null) {
      return String.valueOf(failure);
    }
    if (failure.getMessage().endsWith("with a greatest error")) {
      return failure.getMessage() + "; here, --max-error E";
    }
    // With a cause, it is the heap that has run out, and no limit.
    return failure instanceof LimitExceededException past && past.getCause() == null
        ? past.getMessage() + "; here, --limit " + past.limit().key() + "=N"
        : failure.getMessage();
  }

  private static String reason(FileSystemException problem) {
    if (problem.getReason() != null) {
      return problem.getReason();
    }
    if (problem instanceof NoSuchFileException) {
      return "no such file";
    }
    return problem instanceof AccessDeniedException ? "permission denied" : problem.toString();
  }
}
