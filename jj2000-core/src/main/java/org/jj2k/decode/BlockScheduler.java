package org.jj2k.decode;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.parallel.Helpers;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Shares the decoding of code-blocks among the threads of one read.
 *
 * <p>A cursor {@link #hold}s each {@link BlockRow} that it is about to need, and {@link #release}s
 * it afterwards. Cursors that hold the same row share it, so it is decoded once, by whichever
 * threads claim its tasks. A thread that has to wait for anything runs such tasks in the meantime.
 */
final class BlockScheduler {
  private final RandomAccessIO source;
  private final Workspace workspace;
  private final Helpers helpers;

  /** The rows that are held, by {@link SubbandWindow#identity} and then by their number. */
  private final Map<Long, Map<Integer, BlockRow<?>>> held = new HashMap<>();

  /** Held rows that may have tasks, oldest first; unused by a single thread. */
  private final ArrayDeque<BlockRow<?>> pending = new ArrayDeque<>();

  /** How many more threads may be woken just to decode ahead. */
  private int spareThreads;

  private int waiting;
  private volatile boolean stopped;

  /** What ended a helper outside any task, such as an executor that threw. */
  private volatile @Nullable Throwable helperFailure;

  BlockScheduler(RandomAccessIO source, Workspace workspace, Helpers helpers) {
    this.source = source;
    this.workspace = workspace;
    this.helpers = helpers;
  }

  /**
   * Lets helper threads decode held rows before they are needed. This is for a read with a single
   * cursor, where no other cursor's thread would do so.
   */
  synchronized void decodeAhead() {
    spareThreads = helpers.threads() - 1;
  }

  /** Returns a row of code-blocks, which is kept until every holder has released it. */
  @SuppressWarnings("unchecked") // All windows of one sub-band have one row type.
  synchronized <R> BlockRow<R> hold(SubbandWindow<R> window, int number) {
    Map<Integer, BlockRow<?>> rows =
        held.computeIfAbsent(window.identity(), key -> new HashMap<>(4));
    BlockRow<R> row = (BlockRow<R>) rows.get(number);
    if (row == null) {
      row = new BlockRow<>(window, number);
      rows.put(number, row);
      if (helpers.threads() > 1) {
        pending.addLast(row);
        signal();
      }
    }
    row.holders++;
    return row;
  }

  /** Gives up a row. When its last holder has, its arrays go back to the pool. */
  synchronized void release(BlockRow<?> row) {
    if (--row.holders > 0) {
      return;
    }
    Map<Integer, BlockRow<?>> rows = Objects.requireNonNull(held.get(row.window().identity()));
    rows.remove(row.number());
    if (rows.isEmpty()) {
      held.remove(row.window().identity());
    }
    if (row.isIdle()) {
      row.recycle();
    }
    while (!pending.isEmpty() && pending.getFirst().holders == 0) {
      pending.removeFirst();
    }
  }

  /** Returns when a held row is done. */
  void await(BlockRow<?> row, BlockWorker worker) throws IOException {
    help(row, row::isDone, worker);
    Team.rethrow(helperFailure);
  }

  /**
   * Decodes code-blocks, or sleeps, until a condition holds; {@link #signal} has it tested again.
   */
  void helpUntil(BooleanSupplier condition, BlockWorker worker) throws IOException {
    help(null, condition, worker);
  }

  synchronized void signal() {
    if (waiting > 0) {
      notifyAll();
    }
  }

  /** Makes every thread's next step fail. */
  void stop() {
    stopped = true;
    signal();
  }

  void checkRunning() throws IOException {
    Team.rethrow(helperFailure);
    Team.checkInterrupt();
    if (stopped) {
      throw new InterruptedIOException("the read was stopped");
    }
  }

  /** Wakes a spare thread if there is work for it; that one wakes the next. */
  void wakeHelper() {
    synchronized (this) {
      if (spareThreads == 0 || nextWithTask() == null) {
        return;
      }
      spareThreads--;
    }
    if (!helpers.offer(this::runHelper)) {
      synchronized (this) {
        spareThreads++;
      }
    }
  }

  /**
   * Runs tasks, those of {@code preferred} first, until a condition holds; sleeps if there are
   * none.
   */
  private void help(@Nullable BlockRow<?> preferred, BooleanSupplier condition, BlockWorker worker)
      throws IOException {
    while (true) {
      BlockRow<?> row;
      int task;
      synchronized (this) {
        while (true) {
          if (condition.getAsBoolean()) {
            return;
          }
          checkRunning();
          row = preferred != null && preferred.hasTask() ? preferred : nextWithTask();
          if (row != null) {
            break;
          }
          waiting++;
          try {
            wait();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          } finally {
            waiting--;
          }
        }
        task = row.claim();
      }
      run(row, task, worker);
    }
  }

  private void runHelper() {
    try {
      drain();
    } catch (Throwable e) {
      helperFailure = e;
      stop();
    }
  }

  /** Runs tasks until there are none left. */
  private void drain() {
    BlockWorker worker = workspace.takeWorker();
    while (true) {
      BlockRow<?> row;
      int task;
      synchronized (this) {
        row = stopped ? null : nextWithTask();
        if (row == null) {
          workspace.giveWorker(worker);
          spareThreads++;
          return;
        }
        task = row.claim();
      }
      run(row, task, worker);
    }
  }

  private void run(BlockRow<?> row, int task, BlockWorker worker) {
    Throwable thrown = null;
    try {
      row.run(task, source, worker);
    } catch (Throwable e) {
      // The failure is kept with the row, and thrown in the thread that reads the row.
      thrown = e;
    }
    boolean helperWanted;
    synchronized (this) {
      row.finish(task, thrown);
      if (thrown != null) {
        // Helpers decode no further ahead; a cursor still runs the tasks that it waits for.
        pending.clear();
      }
      if (row.holders == 0 && row.isIdle()) {
        row.recycle();
      }
      signal();
      helperWanted = spareThreads > 0;
    }
    if (helperWanted) {
      wakeHelper();
    }
  }

  private @Nullable BlockRow<?> nextWithTask() {
    for (Iterator<BlockRow<?>> rows = pending.iterator(); rows.hasNext(); ) {
      BlockRow<?> row = rows.next();
      if (row.holders > 0 && row.hasTask()) {
        return row;
      }
      if (!row.isLookingUp()) {
        rows.remove();
      }
    }
    return null;
  }
}
