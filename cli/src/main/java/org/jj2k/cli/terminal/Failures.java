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
    } catch (UncheckedIOException e) {
      report(terminal, file, e.getCause());
    } catch (InvalidPathException e) {
      terminal.error(file, "not a usable file name (is the locale UTF-8?): " + e.getReason());
    } catch (IOException | IllegalArgumentException e) {
      report(terminal, file, e);
    } catch (OutOfMemoryError e) {
      terminal.error(file, "out of memory; give Java more, as with JAVA_OPTS=-Xmx4g");
    } catch (RuntimeException e) {
      terminal.error(file, "internal error, please report it: " + e);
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

  private static void report(Terminal terminal, String file, @Nullable Throwable failure) {
    if (failure instanceof FileSystemException problem) {
      terminal.error(Objects.requireNonNullElse(problem.getFile(), file), reason(problem));
    } else if (failure instanceof IIOException
        && failure.getCause() instanceof FileSystemException) {
      report(terminal, file, failure.getCause());
    } else {
      terminal.error(file, describe(failure));
    }
  }

  /** Returns the cause of a failure, with the option that lifts a limit. */
  public static String describe(@Nullable Throwable failure) {
    if (failure == null || failure.getMessage() == null) {
      return String.valueOf(failure);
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
