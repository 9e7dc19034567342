package org.jj2k.encode;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jj2k.block.BlockSamples;
import org.jj2k.codestream.CellSize;
import org.jj2k.codestream.Coding;
import org.jj2k.codestream.Tile;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.parallel.Helpers;
import org.jj2k.parallel.Team;
import org.jj2k.stage.RowReader;
import org.jj2k.wavelet.CoefficientOverflowException;
import org.jj2k.wavelet.RowPool;
import org.jj2k.wavelet.RowType;
import org.jspecify.annotations.Nullable;

/**
 * One run through a source, from its top row to its last. One thread at a time reads and transforms
 * rows, and the others visit the code-blocks that come of them, so memory follows the width.
 */
final class ImageAnalysis {
  /** A row of code-blocks of which some are still to be visited. Threads claim a few at a time. */
  private static final class Pending {
    final CoefficientRow<?> row;
    final BlockVisitor.RowVisitor visitor;
    final int blocksPerTask;
    int next;
    int running;

    Pending(CoefficientRow<?> row, BlockVisitor.RowVisitor visitor) {
      CellSize size = row.band().subband().blockSize();
      this.row = row;
      this.visitor = visitor;
      this.blocksPerTask = BlockSamples.CAPACITY >> (size.exponentX() + size.exponentY());
    }
  }

  private final BlkImgDataSrc source;
  private final Coding coding;
  private final BlockVisitor visitor;
  private final DoubleConsumer progress;
  private final Thread caller = Thread.currentThread();
  private final TileAnalysis.Context context;
  private final Region area;

  /** The current row of tiles; only the thread that is reading touches it. */
  private final List<TileAnalysis> open = new ArrayList<>();

  private final ArrayDeque<Pending> pending = new ArrayDeque<>();
  private int nextRow;
  private boolean reading;
  private boolean stopped;

  ImageAnalysis(
      BlkImgDataSrc source,
      Coding coding,
      BlockVisitor visitor,
      @Nullable SampleSpans spans,
      DoubleConsumer progress) {
    this.source = source;
    this.coding = coding;
    this.visitor = visitor;
    this.progress = progress;
    this.area = source.getGeometry().area();
    this.nextRow = area.y();
    this.context =
        new TileAnalysis.Context(
            List.of(RowReader.ofFirst(source.getNumComps(), source)),
            new RowPool<>(RowType.INT),
            new RowPool<>(RowType.FLOAT),
            spans,
            this::add);
  }

  void run(Helpers helpers) throws IOException {
    // Reading a little ahead keeps the other threads from running dry.
    int ahead = helpers.threads() == 1 ? 0 : 2 * source.getNumComps() + helpers.threads();
    Team.run(helpers, () -> work(ahead), this::stop);
    progress.accept(1);
  }

  /**
   * What every thread runs. It reads the next row of the source if no other thread is reading and
   * at most {@code ahead} rows of code-blocks are waiting, and otherwise visits code-blocks.
   */
  private void work(int ahead) throws IOException {
    BlockTools tools = new BlockTools();
    int told = area.y();
    while (true) {
      Pending job = null;
      int first = 0;
      int y;
      synchronized (this) {
        awaitWork();
        y = nextRow;
        if (stopped || (pending.isEmpty() && y == area.bottom())) {
          return;
        }
        if (!reading && y < area.bottom() && pending.size() <= ahead) {
          reading = true;
        } else {
          job = pending.getFirst();
          first = claim(job);
        }
      }
      if (job == null) {
        read(y);
      } else {
        visit(job, first, tools);
      }
      if (y - told >= 64 && Thread.currentThread().equals(caller)) {
        told = y;
        progress.accept((y - area.y()) / (area.height() + 64.0));
      }
    }
  }

  private int claim(Pending job) {
    int first = job.next;
    job.next += job.blocksPerTask;
    job.running++;
    if (job.next >= job.row.blocks()) {
      pending.removeFirst();
    }
    return first;
  }

  private void visit(Pending job, int first, BlockTools tools) throws IOException {
    for (int block = first;
        block < Math.min(job.row.blocks(), first + job.blocksPerTask);
        block++) {
      int planes = job.row.load(block, tools.samples);
      if (planes == Integer.SIZE) {
        throw new CoefficientOverflowException();
      }
      job.visitor.visit(block, planes, tools);
    }
    synchronized (this) {
      if (--job.running == 0 && job.next >= job.row.blocks()) {
        job.row.release();
      }
    }
  }

  /** Reads one row across all tiles, since that order suits every kind of source. */
  private void read(int y) throws IOException {
    ImageGeometry geometry = source.getGeometry();
    int firstTile = geometry.tileAt(area.x(), y);
    if (y == geometry.tileArea(firstTile).y()) {
      open.clear();
      for (int column = 0; column < geometry.tilesAcross(); column++) {
        Tile tile = Tile.of(geometry, firstTile + column, coding);
        visitor.begin(tile);
        open.add(new TileAnalysis(tile, context));
      }
    }
    for (int column = 0; column < open.size(); column++) {
      source.setTileIdx(firstTile + column);
      open.get(column).addRow(y);
    }
    synchronized (this) {
      nextRow++;
      reading = false;
      if (nextRow == area.bottom()) {
        notifyAll();
      }
    }
  }

  private synchronized void add(CoefficientRow<?> row) {
    pending.addLast(new Pending(row, visitor.open(row)));
    notifyAll();
  }

  private synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  private void awaitWork() throws InterruptedIOException {
    try {
      while (!stopped && reading && pending.isEmpty()) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Team.checkInterrupt();
  }
}
