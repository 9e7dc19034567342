package org.jj2k.decode;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jj2k.wavelet.RowPool;
import org.jj2k.wavelet.RowType;

/**
 * The row pools and {@link BlockWorker}s of one read. A few workspaces are kept between reads, so
 * that a program which decodes thousands of small images does not allocate them anew for each.
 */
final class Workspace {
  private static final long MAX_KEPT_BYTES = 16 << 20;

  /** Softly held, and without any content that a later read could observe. */
  private static final Queue<SoftReference<Workspace>> IDLE =
      new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors());

  final RowPool<int[]> integers = new RowPool<>(RowType.INT);
  final RowPool<long[]> longs = new RowPool<>(RowType.LONG);
  final RowPool<float[]> floats = new RowPool<>(RowType.FLOAT);
  private final ArrayDeque<BlockWorker> workers = new ArrayDeque<>();

  static Workspace borrow() {
    SoftReference<Workspace> reference = IDLE.poll();
    Workspace kept = reference == null ? null : reference.get();
    return kept == null ? new Workspace() : kept;
  }

  /** Offers the workspace to later reads; no thread may use it any more. */
  void giveBack() {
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
