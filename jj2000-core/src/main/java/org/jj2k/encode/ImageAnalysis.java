package org.jj2k.encode;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.decode.Workspace;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.image.input.ImgReader;
import org.jj2k.parallel.Helpers;
import org.jj2k.parallel.Team;
import org.jj2k.row.RowReader;
import org.jspecify.annotations.Nullable;

/**
 * One run through a source, from its top row to its last, in strips, so that memory follows the
 * width.
 *
 * <p>One thread at a time reads a strip. It then leaves the source to the next thread, and takes
 * its strip through the wavelet of each tile-component in turn. A wavelet needs its rows in order,
 * so strips follow one another through them as on an assembly line. A thread that has to wait
 * visits code-blocks. The oldest strip never has to, so the run always gets on.
 */
final class ImageAnalysis {
  /** A strip has about so many samples, which stay in a processor's second-level cache. */
  private static final int STRIP_SAMPLES = 1 << 17;

  private static final int MOST_STRIP_ROWS = 32;

  private final BlkImgDataSrc source;
  private final Coding coding;
  private final BlockVisitor visitor;
  private final DoubleConsumer progress;
  private final Thread caller = Thread.currentThread();
  private final TileAnalysis.Context context;
  private final ImageGeometry geometry;
  private final Region area;
  private final int stripRows;

  /** The current row of tiles; only the thread that is reading touches the field. */
  private List<TileAnalysis> open = List.of();

  private final BlockQueue blocks = new BlockQueue();
  private int nextRow;
  private boolean reading;

  /** The strips that are being read or transformed. */
  private int stripsUnderWay;

  private boolean stopped;

  ImageAnalysis(
      BlkImgDataSrc source,
      Coding coding,
      BlockVisitor visitor,
      @Nullable SampleObserver observer,
      DoubleConsumer progress) {
    this.source = source;
    this.coding = coding;
    this.visitor = visitor;
    this.progress = progress;
    this.geometry = source.getGeometry();
    this.area = geometry.area();
    this.nextRow = area.y();
    this.stripRows =
        Math.max(1, Math.min(MOST_STRIP_ROWS, STRIP_SAMPLES / area.width() / source.getNumComps()));
    this.context =
        new TileAnalysis.Context(
            List.of(RowReader.ofFirst(source.getNumComps(), source)),
            source instanceof ImgReader,
            visitor.takesSomeRows(),
            Workspace.borrow(),
            observer,
            this::add);
  }

  void run(Helpers helpers) throws IOException {
    // Reading a little ahead keeps the other threads from running dry.
    int ahead = helpers.threads() == 1 ? 0 : 2 * source.getNumComps() + helpers.threads();
    Team.run(helpers, () -> new Worker(ahead).work(), this::stop);
    context.pools().giveBack();
    progress.accept(1);
  }

  /** What one thread does, and the memory that it does it in. */
  private final class Worker {
    private final BlockTools tools = new BlockTools();

    /** One for each tile of a row. */
    private final List<SampleStrip> strips = new ArrayList<>();

    /** The source is read on only while at most so many rows of code-blocks are waiting. */
    private final int ahead;

    private int told = area.y();

    Worker(int ahead) {
      this.ahead = ahead;
    }

    void work() throws IOException {
      while (true) {
        BlockQueue.Task task = null;
        int y;
        synchronized (ImageAnalysis.this) {
          Team.checkInterrupt();
          y = nextRow;
          if (stopped || (y == area.bottom() && stripsUnderWay == 0 && blocks.size() == 0)) {
            return;
          }
          if (!reading && y < area.bottom() && blocks.size() <= ahead) {
            reading = true;
            stripsUnderWay++;
          } else {
            task = claimOrWait();
            if (task == null) {
              continue;
            }
          }
        }
        if (task == null) {
          carryStrip(y);
        } else {
          visit(task);
        }
        if (y - told >= 64 && Thread.currentThread().equals(caller)) {
          told = y;
          progress.accept((y - area.y()) / (area.height() + 64.0));
        }
      }
    }

    private void carryStrip(int top) throws IOException {
      int firstTile = geometry.tileAt(area.x(), top);
      Region tileArea = geometry.tileArea(firstTile);
      int bottom = top + Math.min(stripRows, tileArea.bottom() - top);
      if (top == tileArea.y()) {
        open = openTiles(firstTile);
      }
      List<TileAnalysis> tiles = open;
      read(tiles, firstTile, top, bottom);
      endReading(bottom);
      for (int column = 0; column < tiles.size(); column++) {
        TileAnalysis tile = tiles.get(column);
        tile.prepare(strips.get(column));
        for (TileAnalysis.Lane<?> lane : tile.lanes()) {
          if (!awaitTurn(lane, top)) {
            return;
          }
          lane.add(strips.get(column));
          endTurn(lane, bottom);
        }
      }
      endStrip();
    }

    /** Reads each row across all tiles, since that order suits every kind of source. */
    private void read(List<TileAnalysis> tiles, int firstTile, int top, int bottom)
        throws IOException {
      while (strips.size() < tiles.size()) {
        strips.add(new SampleStrip(source.getNumComps(), stripRows));
      }
      for (SampleStrip strip : strips) {
        strip.clear();
      }
      for (int y = top; y < bottom; y++) {
        for (int column = 0; column < tiles.size(); column++) {
          source.setTileIdx(firstTile + column);
          tiles.get(column).readRow(y, strips.get(column));
        }
      }
    }

    /** Visits code-blocks until a lane has had the rows above; false if the run was stopped. */
    private boolean awaitTurn(TileAnalysis.Lane<?> lane, int top) throws IOException {
      while (true) {
        BlockQueue.Task task;
        synchronized (ImageAnalysis.this) {
          if (stopped || lane.nextRow == top) {
            return !stopped;
          }
          task = claimOrWait();
        }
        if (task != null) {
          visit(task);
        }
      }
    }

    private void visit(BlockQueue.Task task) throws IOException {
      task.run(tools);
      synchronized (ImageAnalysis.this) {
        task.finish();
      }
    }
  }

  private List<TileAnalysis> openTiles(int firstTile) throws IOException {
    List<TileAnalysis> tiles = new ArrayList<>();
    for (int column = 0; column < geometry.tilesAcross(); column++) {
      Tile tile = Tile.of(geometry, firstTile + column, coding);
      synchronized (this) {
        visitor.begin(tile);
      }
      tiles.add(new TileAnalysis(tile, geometry.tileArea(firstTile).y(), context));
    }
    return tiles;
  }

  /** Claims code-blocks, or if there are none waits for any change and returns null. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  private synchronized BlockQueue.@Nullable Task claimOrWait() throws InterruptedIOException {
    BlockQueue.Task task = blocks.claim();
    try {
      if (task == null) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Team.checkInterrupt();
    return task;
  }

  private synchronized void endReading(int bottom) {
    nextRow = bottom;
    reading = false;
    notifyAll();
  }

  private synchronized void endTurn(TileAnalysis.Lane<?> lane, int bottom) {
    lane.nextRow = bottom;
    notifyAll();
  }

  private synchronized void endStrip() {
    stripsUnderWay--;
    notifyAll();
  }

  private synchronized void add(CoefficientRow<?> row) {
    blocks.add(row, visitor.open(row));
    notifyAll();
  }

  private synchronized void stop() {
    stopped = true;
    notifyAll();
  }
}
