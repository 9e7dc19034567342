package org.jj2k.cli.terminal;

import java.util.function.DoubleConsumer;

/** Shows how far long work has come, on a terminal only. Thread-safe. */
public final class ProgressBar implements AutoCloseable {
  private static final long QUIET_NANOS = 700_000_000;
  private static final int WIDTH = 40;

  private final Terminal terminal;
  private final int parts;
  private final long start = System.nanoTime();
  private double done;
  private int shownPercent = -1;

  /** Creates the bar of work that has so many equal parts. */
  public ProgressBar(Terminal terminal, int parts) {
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
    done += Math.max(0, fraction - counted[0]);
    counted[0] = Math.max(counted[0], fraction);
    int percent = (int) Math.min(100, 100 * done / parts);
    if (percent != shownPercent && System.nanoTime() - start > QUIET_NANOS) {
      shownPercent = percent;
      int filled = WIDTH * percent / 100;
      if (terminal.isInteractive()) {
        terminal.showBar(
            String.format("[%s%s] %3d%%", "#".repeat(filled), " ".repeat(WIDTH - filled), percent));
      }
    }
  }
}
