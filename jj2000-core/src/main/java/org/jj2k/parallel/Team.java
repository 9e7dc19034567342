package org.jj2k.parallel;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Runs one job on the calling thread and on helpers at once, and returns when all have left it. */
public final class Team {
  /** What each thread does. It must be complete even if only one thread ever runs it. */
  @FunctionalInterface
  public interface Job {
    /** Works until there is nothing left to do. */
    void run() throws IOException;
  }

  private final Job job;
  private final Runnable stop;
  private int working;
  private boolean closed;
  private @Nullable Throwable failure;

  private Team(Job job, Runnable stop) {
    this.job = job;
    this.stop = stop;
  }

  /**
   * Runs a job, and throws the first failure of any thread.
   *
   * @param stop is called after a failure, and must make the other threads leave the job soon
   */
  public static void run(Helpers helpers, Job job, Runnable stop) throws IOException {
    Team team = new Team(job, stop);
    team.work(helpers);
    rethrow(team.close());
  }

  /**
   * Throws what another thread caught, unless that is null. It is thrown as it is even if it is a
   * checked exception of another kind, which code in Kotlin or Scala can throw and expects to
   * catch.
   */
  public static void rethrow(@Nullable Throwable failure) throws IOException {
    if (failure != null) {
      Team.<IOException>throwAs(failure);
    }
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  private static <T extends Throwable> void throwAs(Throwable failure) throws T {
    throw (T) failure;
  }

  /** Throws if the current thread has been interrupted, and leaves its flag set. */
  public static void checkInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("the thread was interrupted");
    }
  }

  /** What the caller runs. An executor that throws must not leave earlier helpers at work. */
  private void work(Helpers helpers) {
    try {
      int offered = 1;
      while (offered < helpers.threads() && helpers.offer(this::work)) {
        offered++;
      }
    } catch (Throwable e) {
      fail(e);
    }
    work();
  }

  private void fail(Throwable thrown) {
    synchronized (this) {
      failure = failure == null ? thrown : failure;
    }
    stop.run();
  }

  private void work() {
    synchronized (this) {
      if (closed || failure != null) {
        return;
      }
      working++;
    }
    try {
      job.run();
    } catch (Throwable e) {
      fail(e);
    } finally {
      synchronized (this) {
        working--;
        notifyAll();
      }
    }
  }

  /** Waits even through an interrupt, so that no helper touches the caller's data afterwards. */
  private synchronized @Nullable Throwable close() {
    closed = true;
    boolean interrupted = false;
    while (working > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return failure;
  }
}
