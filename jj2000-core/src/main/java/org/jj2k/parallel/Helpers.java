package org.jj2k.parallel;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads that may help a calling thread. Help is never waited for before it has begun, so a
 * busy or refusing executor only makes the caller do more itself.
 *
 * @param threads how many threads may work at once, the caller included
 * @param executor where helpers run; null for the library's own daemon threads
 */
public record Helpers(int threads, @Nullable Executor executor) {
  /** The system property that sets the default number of threads. */
  public static final String PROPERTY = "jj2k.threads";

  /** Below this many samples, waking a thread costs about what it saves. */
  private static final long SMALL_IMAGE = 1 << 18;

  /** Returns the value of {@link #PROPERTY}, or else the number of processors. */
  public static int defaultThreads() {
    int chosen = Integer.getInteger(PROPERTY, 0);
    return chosen > 0 ? chosen : Runtime.getRuntime().availableProcessors();
  }

  /** Returns as many of these as a job is worth, and as some memory can feed. */
  public Helpers limitedTo(long samples, long memory, long bytesPerThread) {
    long affordable = memory / Math.max(1, bytesPerThread);
    long worthwhile = samples < SMALL_IMAGE ? 1 : samples / (SMALL_IMAGE / 2);
    return new Helpers(
        (int) Math.max(1, Math.min(threads, Math.min(affordable, worthwhile))), executor);
  }

  /** Offers a task to another thread, and tells whether it was taken. */
  public boolean offer(Runnable task) {
    try {
      (executor == null ? Shared.POOL : executor).execute(task);
      return true;
    } catch (RejectedExecutionException busy) {
      return false;
    }
  }

  /** Loaded on first use. Its threads end when idle, and never keep the JVM alive. */
  private static final class Shared {
    static final Executor POOL =
        new ThreadPoolExecutor(
            0,
            Math.max(16, 2 * Runtime.getRuntime().availableProcessors()),
            2,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Shared::newThread);

    private static Thread newThread(Runnable task) {
      Thread thread = new Thread(null, task, "jj2k-helper", 0, false);
      thread.setDaemon(true);
      thread.setContextClassLoader(null);
      return thread;
    }
  }
}
