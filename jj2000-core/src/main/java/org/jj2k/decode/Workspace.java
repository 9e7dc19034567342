package org.jj2k.decode;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jj2k.wavelet.RowPool;
import org.jj2k.wavelet.RowType;

/**
 * The row pools and {@link BlockWorker}s of one read, or the rows of one run of the encoder. A few
 * workspaces are kept in between, so that a program which goes through thousands of images does not
 * allocate them anew for each.
 */
public final class Workspace {
  private static final long MAX_KEPT_BYTES = 16 << 20;

  /** Softly held, and without any content that a later read could observe. */
  private static final Queue<SoftReference<Workspace>> IDLE =
      new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors());

  public final RowPool<int[]> integers = new RowPool<>(RowType.INT);
  public final RowPool<long[]> longs = new RowPool<>(RowType.LONG);
  public final RowPool<float[]> floats = new RowPool<>(RowType.FLOAT);
  private final ArrayDeque<BlockWorker> workers = new ArrayDeque<>();

  public static Workspace borrow() {
    SoftReference<Workspace> reference = IDLE.poll();
    Workspace kept = reference == null ? null : reference.get();
    return kept == null ? new Workspace() : kept;
  }

  /** Offers the workspace to later work; no thread may use it any more. */
  public void giveBack() {
    if (integers.idleBytes() + longs.idleBytes() + floats.idleBytes() <= MAX_KEPT_BYTES) {
      IDLE.offer(new SoftReference<>(this));
    }
  }

  synchronized BlockWorker takeWorker() {
    return workers.isEmpty() ? new BlockWorker() : workers.removeLast();
  }

  synchronized void giveWorker(BlockWorker worker) {
    workers.addLast(worker);
  }
}
