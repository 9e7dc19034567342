package org.jj2k.decode;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.parallel.Team;
import org.jj2k.row.RowPacker;
import org.jj2k.strip.StripPacker;
import org.jj2k.strip.StripPlan;
import org.jj2k.strip.StripTarget;

/**
 * Reads a whole window on several threads. Each has a pipeline of its own and takes the next strip
 * when it is free, so every stage runs in parallel; the code-blocks between strips are shared.
 */
public final class StripReader<A> {
  private final Decoding decoding;
  private final UnaryOperator<BlkImgDataSrc> stages;
  private final Region area;
  private final StripPlan plan;
  private final RowPacker<A> packer;
  private final StripTarget<A> target;
  private final Thread caller = Thread.currentThread();
  private final AtomicInteger rowsDone = new AtomicInteger();

  /**
   * Prepares a read.
   *
   * @param stages adds the stages that follow the component transform
   * @param result the geometry that those stages give
   */
  public StripReader(
      CodestreamIndex index,
      Request request,
      Footprint footprint,
      Warnings warnings,
      UnaryOperator<BlkImgDataSrc> stages,
      ImageGeometry result,
      RowPacker<A> packer,
      StripTarget<A> target) {
    this.decoding = new Decoding(index, request, footprint, warnings, Workspace.borrow());
    this.stages = stages;
    this.area = result.area();
    this.plan =
        footprint == Footprint.USUAL
            ? new StripPlan(result)
            : new StripPlan(result, Footprint.LOW_STRIP);
    this.packer = packer;
    this.target = target;
  }

  /** Reads, telling progress and warnings on the calling thread. */
  public void read(DoubleConsumer progress) throws IOException {
    Team.run(decoding.request().helpers(), () -> work(progress), decoding.scheduler()::stop);
    // After a failure its pools may be in any state, so only a read that went well passes it on.
    decoding.workspace().giveBack();
    decoding.warnings().tell();
    progress.accept(1);
  }

  private void work(DoubleConsumer progress) throws IOException {
    BlockScheduler scheduler = decoding.scheduler();
    BlockWorker worker = decoding.workspace().takeWorker();
    WaveletSource source = new WaveletSource(decoding, worker, false);
    StripPacker<A> strips =
        new StripPacker<>(
            stages.apply(source.withComponentTransform()), packer, target, scheduler::checkRunning);
    for (Region strip = plan.next(); strip != null; strip = plan.next()) {
      source.hold(strip);
      strips.pack(strip);
      if (target instanceof StripTarget.Streamed<A> streamed) {
        StripTarget.Delivery delivery = strips.prepare(strip, streamed.consumer());
        // Strips are delivered in order, so wait until all rows above this one have been.
        int above = strip.y() - area.y();
        scheduler.helpUntil(() -> rowsDone.get() == above, worker);
        delivery.run();
      }
      int done = rowsDone.addAndGet(strip.height());
      scheduler.signal();
      if (Thread.currentThread().equals(caller) && done < area.height()) {
        decoding.warnings().tell();
        progress.accept((double) done / area.height());
      }
    }
    scheduler.helpUntil(() -> area.isEmpty() || rowsDone.get() == area.height(), worker);
    source.close();
    decoding.workspace().giveWorker(worker);
  }
}
