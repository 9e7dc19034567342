package org.jj2k.decode;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jj2k.block.BlockSamples;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.image.Region;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.packet.CodeBlock;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * One row of code-blocks of a {@link SubbandWindow}, decoded into rows of coefficients.
 *
 * <p>The work comes in tasks that any thread may {@link #claim}, {@link #run} and {@link #finish}.
 * The first task looks the code-blocks up in the packet index. Each of the others decodes a few of
 * them, and is named by the index of its first. The lock of the {@link BlockScheduler} guards all
 * but {@link #run}.
 */
final class BlockRow<R> {
  private static final int LOOK_UP = -1;

  private final SubbandWindow<R> window;
  private final int number;
  private final Region area;
  private final Region grid;
  private final int blocksPerTask;
  private final List<Warning> warnings = new ArrayList<>(0);

  /** The code-blocks from left to right, once looked up; null for one without data. */
  private @Nullable CodeBlock[] blocks = {};

  /** The rows of coefficients, or null as long as no code-block is known to have data. */
  private R @Nullable [] rows;

  private int nextTask = LOOK_UP;

  /** The bound on tasks: 0 until the look-up is done, and then the number of code-blocks. */
  private int taskEnd;

  /** The number of tasks that are claimed but not finished. */
  private int running;

  private @Nullable Throwable failure;

  /** The number of {@link SubbandCursor}s that still need the row. */
  int holders;

  BlockRow(SubbandWindow<R> window, int number) {
    CellSize size = window.subband().blockSize();
    this.window = window;
    this.number = number;
    this.area = window.areaOf(number);
    this.grid = size.cellsOver(area);
    this.blocksPerTask = BlockSamples.CAPACITY >> (size.exponentX() + size.exponentY());
  }

  SubbandWindow<R> window() {
    return window;
  }

  int number() {
    return number;
  }

  boolean hasTask() {
    return nextTask < taskEnd;
  }

  /**
   * Tells whether the look-up is running, so that tasks may come although none can be claimed now.
   */
  boolean isLookingUp() {
    return running > 0 && taskEnd == 0;
  }

  boolean isIdle() {
    return running == 0;
  }

  boolean isDone() {
    return !hasTask() && running == 0;
  }

  /** Takes a task, which is the look-up or the index of a first code-block. */
  int claim() {
    int task = nextTask;
    nextTask = task == LOOK_UP ? 0 : skipEmpty(task + blocksPerTask);
    running++;
    return task;
  }

  void run(int task, RandomAccessIO source, BlockWorker worker) throws IOException {
    if (task == LOOK_UP) {
      lookUp();
      return;
    }
    for (int i = task; i < Math.min(blocks.length, task + blocksPerTask); i++) {
      CodeBlock block = blocks[i];
      if (block != null) {
        decode(block, cell(i), source, worker);
      }
    }
  }

  void finish(int task, @Nullable Throwable thrown) {
    running--;
    if (thrown != null) {
      failure = failure == null ? thrown : failure;
      nextTask = taskEnd;
    } else if (task == LOOK_UP) {
      taskEnd = blocks.length;
      nextTask = skipEmpty(0);
    }
  }

  /** Throws what went wrong in a row that is done, and passes on its warnings. */
  void report(Warnings to) throws IOException {
    Team.rethrow(failure);
    if (!warnings.isEmpty()) {
      to.add(warnings);
    }
  }

  /** Returns the coefficients of a row that is done, or null for zeros. */
  @Nullable R row(int y) {
    return rows == null ? null : rows[y - area.y()];
  }

  void recycle() {
    if (rows != null) {
      window.arithmetic().pool().give(rows, area.width());
      rows = null;
    }
  }

  private int skipEmpty(int from) {
    int index = from;
    while (index < blocks.length && blocks[index] == null) {
      index++;
    }
    return index;
  }

  private void lookUp() throws IOException {
    blocks = new CodeBlock[grid.width()];
    window
        .index()
        .findBlocks(
            window.level(),
            window.subband(),
            grid,
            window.layers(),
            window.sparse(),
            blocks,
            warnings);
    if (skipEmpty(0) < blocks.length) {
      R[] taken = window.arithmetic().pool().take(area.height(), area.width());
      // Rows from the pool hold old values. Clear the columns of code-blocks without data; the
      // others will overwrite theirs, unless the dequantiser skips zeros.
      int first = 0;
      while (first < blocks.length) {
        int end = window.arithmetic().dequantizer().skipsZeros() ? blocks.length : skipEmpty(first);
        if (end > first) {
          clear(taken, cell(first).x(), cell(end - 1).right());
        }
        first = end + 1;
      }
      rows = taken;
    }
  }

  private void clear(R[] taken, int left, int right) {
    int from = Math.max(0, left - area.x());
    int to = Math.min(area.width(), right - area.x());
    for (R row : taken) {
      window.arithmetic().filter().rowType().clear(row, from, to);
    }
  }

  private Region cell(int index) {
    return window.subband().blockSize().cell(grid.x() + index, grid.y(), window.subband().area());
  }

  private void decode(CodeBlock block, Region samples, RandomAccessIO source, BlockWorker worker)
      throws IOException {
    Subband subband = window.subband();

    if (!worker.decode(source, block, subband.format(), samples, window)) {
      String problem = "tile " + window.index().tile().index() + ": a code-block is damaged";
      synchronized (warnings) {
        warnings.add(DAMAGE.warning(problem, block.offset()));
      }
    }
    window
        .arithmetic()
        .dequantizer()
        .store(worker.samples(), samples, window.step(), Objects.requireNonNull(rows), area);
  }
}
