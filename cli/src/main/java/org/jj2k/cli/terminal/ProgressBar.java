package org.jj2k.cli.terminal;

import java.util.function.DoubleConsumer;

/** Shows how far long work has come, on a terminal only. Thread-safe. */
public final class ProgressBar implements AutoCloseable {
  private static final long QUIET_NANOS = 700_000_000;
  private static final long REFRESH_NANOS = 200_000_000;
  private static final int WIDTH = 30;

  private final Terminal terminal;
  private final int parts;
  private final boolean files;
  private final long start = System.nanoTime();
  private double done;
  private int finished;
  private long shownAt = start + QUIET_NANOS - REFRESH_NANOS;

  /** Creates the bar of work that has so many equal parts. */
  public ProgressBar(Terminal terminal, int parts) {
    this(terminal, parts, false);
  }

  /** Creates the bar of a batch, which also counts the files and tells the time left. */
  public static ProgressBar ofFiles(Terminal terminal, int files) {
    return new ProgressBar(terminal, files, true);
  }

  private ProgressBar(Terminal terminal, int parts, boolean files) {
    this.files = files;
    this.terminal = terminal;
    this.parts = parts;
  }

  /** Returns what is told how much of one part is done, from 0 to 1. */
  public DoubleConsumer part() {
    double[] counted = {0};
    return fraction -> advance(counted, fraction);
  }

  @Override
  public void close() {
    terminal.showBar("");
  }

  private synchronized void advance(double[] counted, double fraction) {
    finished += fraction >= 1 && counted[0] < 1 ? 1 : 0;
    done += Math.max(0, fraction - counted[0]);
    counted[0] = Math.max(counted[0], fraction);
    long now = System.nanoTime();
    if (now - shownAt >= REFRESH_NANOS) {
      shownAt = now;
      if (terminal.isInteractive()) {
        terminal.showBar(describe((now - start) / 1e9));
      }
    }
  }

  /** Returns the bar after so many seconds. */
  synchronized String describe(double seconds) {
    int percent = (int) Math.min(100, 100 * done / parts);
    int filled = WIDTH * percent / 100;
    String bar =
        String.format("[%s%s] %3d%%", "#".repeat(filled), " ".repeat(WIDTH - filled), percent);
    if (!files) {
      return bar;
    }
    long left = Math.round(seconds * (parts - done) / done);
    String time =
        left >= 3600
            ? String.format("%d:%02d:%02d", left / 3600, left / 60 % 60, left % 60)
            : String.format("%d:%02d", left / 60, left % 60);
    String counted = finished + " of " + parts + " files";
    return bar + "  " + counted + (done > 0 ? ", " + time + " left" : "");
  }
}
