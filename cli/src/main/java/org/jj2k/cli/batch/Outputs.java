package org.jj2k.cli.batch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.batch.Conversion;
import org.jj2k.formats.batch.FileDigest;
import org.jj2k.io.FailOn;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** The outputs of one input. They take their names together, unless a warning forbids that. */
public final class Outputs implements Closeable {
  /** An output that has its name; the digest is known only for a file, and only if it is wanted. */
  record Written(String name, @Nullable FileDigest digest, @Nullable Verified verified) {}

  /** Throws if a finished output must not replace the file that has its name. */
  interface Guard {
    void check(Path old, Path next) throws IOException;
  }

  private final Terminal terminal;
  private final Conversion conversion;
  private final @Nullable FailOn failOn;
  private final boolean digested;
  private final Guard guard;

  /** In the order in which they will take their names. */
  private final List<Output> open = new ArrayList<>();

  /** How many of them belong to parts that have ended. */
  private int ended;

  private volatile boolean damaged;

  private final Map<Output, Verified> verified = new HashMap<>();
  private final Map<Output, FileDigest> digests = new HashMap<>();
  private final List<Written> written = new ArrayList<>();

  Outputs(
      Terminal terminal,
      Conversion conversion,
      @Nullable FailOn failOn,
      boolean digested,
      Guard guard) {
    this.guard = guard;
    this.terminal = terminal;
    this.conversion = conversion;
    this.failOn = failOn;
    this.digested = digested;
  }

  /** Tells whether a loss would end the work, so that even one which goes without saying counts. */
  public boolean failsOnLoss() {
    return failOn != null;
  }

  /** Notes what verifying an output has shown, to be said once that has its name. */
  public void verified(Output output, Verified result) {
    verified.put(output, result);
  }

  /**
   * Ends one of several things in the input. Its outputs take their names, or if it has failed are
   * removed. Where a later warning could forbid them, they wait.
   */
  public void endPart(boolean succeeded) throws IOException {
    if (!succeeded) {
      close();
    } else if (failOn == null) {
      finish();
      commit(() -> {});
    }
    while (ended < open.size()) {
      open.get(ended++).finish();
    }
  }

  public void warn(Warning warning) {
    if (FailOn.DAMAGE.covers(warning)) {
      damaged = true;
    }
    conversion.warn(warning);
  }

  public boolean hasMetDamage() {
    return damaged;
  }

  Output open(String name) throws IOException {
    requireNoForbiddenWarning();
    // The first comes last, so that its presence tells a resumed batch that all are there.
    open.add(ended, new Output(name, terminal, failOn != null));
    return open.get(ended);
  }

  List<Written> written() {
    return written;
  }

  /** Ends the writing and takes the digests, which leaves nothing to compute for the commit. */
  void finish() throws IOException {
    requireNoForbiddenWarning();
    for (Output output : open) {
      output.finish();
      if (digested && !output.isStream()) {
        digests.put(output, FileDigest.of(output.file()));
      }
    }
  }

  /** Names the finished outputs, and calls back before the last, when all is known of them. */
  void commit(Runnable beforeLast) throws IOException {
    for (Output output : open) {
      if (!output.isStream() && Files.isRegularFile(Path.of(output.name()))) {
        guard.check(Path.of(output.name()), output.file());
      }
    }
    for (Output output : open) {
      Verified result = verified.get(output);
      written.add(new Written(output.name(), digests.get(output), result));
      if (output.equals(open.get(open.size() - 1))) {
        beforeLast.run();
      }
      try {
        output.commit();
      } catch (IOException e) {
        written.remove(written.size() - 1);
        throw e;
      }
      if (result != null && output.isStream()) {
        terminal.note(result.describe(conversion.warnings()));
      } else if (result != null) {
        terminal.result(output.name() + ": " + result.describe(conversion.warnings()));
      }
    }
    close();
  }

  private void requireNoForbiddenWarning() throws IOException {
    FailOn level = failOn != null ? failOn : verified.isEmpty() ? null : FailOn.DAMAGE;
    for (Warning warning : level == null ? List.<Warning>of() : conversion.warnings()) {
      if (level != null && level.covers(warning)) {
        String option =
            failOn == null ? "--verify" : "--fail-on " + failOn.name().toLowerCase(Locale.ROOT);
        throw new IOException("nothing is written, because of " + option + ": " + warning);
      }
    }
  }

  /** Removes what has no name yet. */
  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (Output output : open) {
      try {
        output.close();
      } catch (IOException e) {
        failure = failure == null ? e : failure;
      }
    }
    open.clear();
    ended = 0;
    verified.clear();
    digests.clear();
    if (failure != null) {
      throw failure;
    }
  }
}
