package org.jj2k.formats.batch;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jj2k.parallel.Helpers;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one thread in their order, while that thread goes on. It is never more than one
 * task ahead, so a slow disk cannot make unfinished files pile up.
 */
final class Background implements Closeable {
  private final Helpers helpers;

  /** Has its permit while no task runs. */
  private final Semaphore idle = new Semaphore(1);

  /** The first that a task has thrown, until it is thrown again. */
  private volatile @Nullable Throwable failure;

  Background(Helpers helpers) {
    this.helpers = helpers;
  }

  /**
   * Waits for the task before, and starts another even if that has failed.
   *
   * @param aside whether it is worth another thread
   */
  void run(Runnable task, boolean aside) throws IOException {
    idle.acquireUninterruptibly();
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (Throwable e) {
            failure = failure == null ? e : failure;
          } finally {
            idle.release();
          }
        };
    boolean taken = false;
    try {
      taken = aside && helpers.offer(guarded);
    } finally {
      // Also if the system has no thread to give, which is an error and not a refusal.
      if (!taken) {
        guarded.run();
      }
    }
    if (failure != null) {
      close();
    }
  }

  /** Waits for the last task, even through an interrupt, and throws what any has thrown. */
  @Override
  public void close() throws IOException {
    idle.acquireUninterruptibly();
    Throwable thrown = failure;
    failure = null;
    idle.release();
    Team.rethrow(thrown);
  }
}
