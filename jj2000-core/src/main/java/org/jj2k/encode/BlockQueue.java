package org.jj2k.encode;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jj2k.block.BlockSamples;
import org.jj2k.codestream.parameters.CellSize;
import org.jspecify.annotations.Nullable;

/**
 * The rows of code-blocks that wait to be visited. Its owner's lock guards all but a task's run.
 */
final class BlockQueue {
  /** A row of code-blocks, of which threads claim a few at a time. */
  private static final class Pending {
    final CoefficientRow<?> row;
    final BlockVisitor.RowVisitor visitor;
    int next;
    int running;

    Pending(CoefficientRow<?> row, BlockVisitor.RowVisitor visitor) {
      this.row = row;
      this.visitor = visitor;
    }
  }

  /** Code-blocks that one thread has claimed. */
  record Task(Pending pending, int first, int end) {
    void run(BlockTools tools) throws IOException {
      for (int block = first; block < end; block++) {
        pending.visitor.visit(block, tools);
      }
    }

    /** Gives the row's memory back if no other thread needs it. */
    void finish() {
      if (--pending.running == 0 && pending.next == pending.row.blocks()) {
        pending.row.release();
      }
    }
  }

  private final ArrayDeque<Pending> rows = new ArrayDeque<>();

  void add(CoefficientRow<?> row, BlockVisitor.RowVisitor visitor) {
    rows.addLast(new Pending(row, visitor));
  }

  /** Returns the number of rows that have unclaimed code-blocks. */
  int size() {
    return rows.size();
  }

  /** Claims as many code-blocks as make up one of the greatest size, or none if none is waiting. */
  @Nullable Task claim() {
    Pending pending = rows.peekFirst();
    if (pending == null) {
      return null;
    }
    CellSize size = pending.row.band().subband().blockSize();
    int count = BlockSamples.CAPACITY >> (size.exponentX() + size.exponentY());
    int first = pending.next;
    pending.next = Math.min(pending.row.blocks(), first + count);
    pending.running++;
    if (pending.next == pending.row.blocks()) {
      rows.removeFirst();
    }
    return new Task(pending, first, pending.next);
  }
}
