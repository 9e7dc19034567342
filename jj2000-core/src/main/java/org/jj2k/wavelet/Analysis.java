package org.jj2k.wavelet;

import java.io.IOException;
import java.util.List;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/**
 * One level of the forward wavelet transform (T.800 F.4), holding only the last few rows. It takes
 * the rows of a resolution level from the top, filters down the columns as they arrive, and splits
 * each finished row between two sub-bands. {@link Synthesis} undoes it.
 */
public final class Analysis<R> implements RowSink<R> {
  private final Filter<R> filter;
  private final RowPool<R> pool;
  private final Region area;
  private final List<RowSink<R>> subbands;
  private final SplitRow<R> splitRow;
  private final RowRing<R> ring;
  private final boolean takesSplitRows;

  /** The level that takes this one's LL sub-band, and the level whose LL this one takes. */
  private final @Nullable Analysis<R> coarser;

  private @Nullable Analysis<R> finer;

  /** The row that comes next. After the last it runs on, to finish the steps that lag behind. */
  private int next;

  /** How far {@link #next} can go with the rows that have come. */
  private int end;

  /**
   * Creates a level over an area that is not empty.
   *
   * @param subbands LL, HL, LH and HH; an empty one gets no rows
   * @param takesSplitRows see {@link #takesSplitRows}; false for a level that another one feeds
   */
  public Analysis(
      Filter<R> filter,
      RowPool<R> pool,
      Region area,
      List<RowSink<R>> subbands,
      boolean takesSplitRows) {
    this.filter = filter;
    this.pool = pool;
    this.area = area;
    this.subbands = subbands;
    this.takesSplitRows = takesSplitRows;
    this.splitRow = new SplitRow<>(filter, pool, area.x(), area.right());
    this.ring = new RowRing<>(pool, area.height(), area.width() + 1);
    this.next = area.y();
    this.end = next;
    this.coarser = subbands.get(0) instanceof Analysis<R> level ? level : null;
    if (coarser != null) {
      coarser.finer = this;
    }
  }

  @Override
  public R next() {
    return ring.get(next);
  }

  @Override
  public boolean takesSplitRows() {
    return takesSplitRows;
  }

  /**
   * Takes a row through this level and the coarser ones. They are walked in a loop: if each called
   * the next, HotSpot would inline them into one another, and spend a second compiling that while
   * the block coder waits.
   */
  @Override
  public void commit() throws IOException {
    receive();
    Analysis<R> level = this;
    while (level != null) {
      if (level.next == level.end) {
        level = level.finer;
      } else if (level.advance()) {
        level = level.coarser;
      }
    }
  }

  private void receive() throws IOException {
    if (area.height() == 1 && next % 2 != 0) {
      filter.analyzeLone(ring.get(next), area.width());
    }
    end = next + 1 < area.bottom() ? next + 1 : area.bottom() + filter.steps();
  }

  /** Moves on by a row, and tells whether the coarser level has received one. */
  private boolean advance() throws IOException {
    if (next % 2 == 0) {
      liftAbove(next);
    }
    int finished = next++ - filter.steps();
    boolean passedOn = finished >= area.y() && split(finished);
    if (finished == area.bottom() - 1) {
      splitRow.release();
      ring.release(pool);
    }
    return passedOn;
  }

  /**
   * Applies the vertical lifting steps that a new even row makes possible: the first step to the
   * row above it, the second to the row above that, and so on.
   */
  private void liftAbove(int lowPassRow) {
    int last = area.bottom() - 1;
    for (int done = 0; done < filter.steps() && area.y() < last; done++) {
      int y = lowPassRow - 1 - done;
      if (y >= area.y() && y <= last) {
        filter.analyze(
            filter.steps() - 1 - done,
            ring.get(y),
            ring.get(RowRing.above(y, area.y())),
            ring.get(RowRing.below(y, last)),
            area.width());
      }
    }
  }

  /**
   * Filters a finished row horizontally: an even one into LL and HL, an odd one into LH and HH.
   * Tells whether the coarser level has received a row.
   */
  private boolean split(int y) throws IOException {
    RowSink<R> low = subbands.get(2 * (y % 2));
    RowSink<R> high = subbands.get(2 * (y % 2) + 1);
    if (!low.dropsNext() || !high.dropsNext()) {
      splitRow.analyze(ring.get(y), takesSplitRows, low, high);
    }
    if (splitRow.hasHighPass()) {
      high.commit();
    }
    if (!splitRow.hasLowPass()) {
      return false;
    }
    if (coarser != null && y % 2 == 0) {
      coarser.receive();
      return true;
    }
    low.commit();
    return false;
  }
}
