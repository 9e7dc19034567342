package org.jj2k.wavelet;

import java.io.IOException;
import java.util.List;
import org.jj2k.image.Region;

/**
 * One level of the forward wavelet transform (T.800 F.4), holding only the last few rows. It takes
 * the rows of a resolution level from the top, filters down the columns as they arrive, and splits
 * each finished row between two sub-bands. {@link Synthesis} undoes it.
 *
 * @param <R> the array type of a row
 */
public final class Analysis<R> implements RowSink<R> {
  private final Filter<R> filter;
  private final RowPool<R> pool;
  private final Region area;
  private final List<RowSink<R>> subbands;
  private final SplitRow<R> splitRow;
  private final RowRing<R> ring;

  /** The row that comes next. After the last it runs on, to finish the steps that lag behind. */
  private int next;

  /**
   * Creates a level over an area that is not empty.
   *
   * @param subbands LL, HL, LH and HH; an empty one gets no rows
   */
  public Analysis(Filter<R> filter, RowPool<R> pool, Region area, List<RowSink<R>> subbands) {
    this.filter = filter;
    this.pool = pool;
    this.area = area;
    this.subbands = subbands;
    this.splitRow = new SplitRow<>(filter, pool, area.x(), area.right());
    this.ring = new RowRing<>(pool, area.height(), area.width() + 1);
    this.next = area.y();
  }

  @Override
  public R next() {
    return ring.get(next);
  }

  @Override
  public void commit() throws IOException {
    if (area.height() == 1 && next % 2 != 0) {
      filter.analyzeLone(ring.get(next), area.width());
    }
    int end = next + 1 < area.bottom() ? next + 1 : area.bottom() + filter.steps();
    for (; next < end; next++) {
      if (next % 2 == 0) {
        liftAbove(next);
        split(next - filter.steps());
        split(next - filter.steps() + 1);
      }
    }
    if (next >= area.bottom()) {
      splitRow.release();
      ring.release(pool);
    }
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
            ring.above(y, area.y()),
            ring.below(y, last),
            area.width());
      }
    }
  }

  /** Filters a finished row horizontally: an even one into LL and HL, an odd one into LH and HH. */
  private void split(int y) throws IOException {
    if (y >= area.y() && y < area.bottom()) {
      int pair = 2 * (y % 2);
      splitRow.analyze(ring.get(y), subbands.get(pair), subbands.get(pair + 1));
    }
  }
}
