package org.jj2k.wavelet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.image.Region;
import org.jj2k.row.SeparateCode;

/**
 * One level of the inverse wavelet transform over a window, holding only the last few rows.
 *
 * <p>It works on the window's support, the coefficients that affect it, as if that were the whole
 * signal. The error of mirroring at the wrong place dies out before it reaches the window, so every
 * sample is exactly that of a full transform. For the same reason it can start afresh at any row.
 */
public final class Synthesis<R> extends SeparateCode<IOException> implements RowSource<R> {
  private final Filter<R> filter;
  private final RowPool<R> pool;
  private final Region window;
  private final Region support;
  private final List<RowSource<R>> subbands;
  private final SplitRow<R> horizontal;
  private final RowRing<R> ring;
  private final R[] interleaved;
  private final R zeros;
  private final List<R> lifted = new ArrayList<>();

  /** The row that is being asked for. */
  private int wanted;

  /** The row at which the signal is taken to begin. */
  private int top;

  /** The next row to be synthesized horizontally, which runs past the end to flush the steps. */
  private int next;

  /**
   * One bit for each row of the ring, by its number modulo 32. It is set for a high-pass row that
   * is all zero and has not been cleared yet, as most are in the finer levels of a lossy image.
   */
  private int blank;

  /**
   * Creates a level.
   *
   * @param window the samples wanted
   * @param support the window's {@link Filter#support}
   * @param subbands LL, HL, LH and HH, each over its share of the support
   */
  public Synthesis(
      Filter<R> filter,
      RowPool<R> pool,
      Region window,
      Region support,
      List<RowSource<R>> subbands) {
    this.filter = filter;
    this.pool = pool;
    this.window = window;
    this.support = support;
    this.subbands = subbands;
    this.horizontal = new SplitRow<>(filter, pool, support.x(), support.right());
    this.ring = new RowRing<>(pool, support.height(), window.width());
    this.zeros = pool.zeros(window.width());
    this.interleaved = pool.take(1, window.width());
    this.top = support.y();
    this.next = top;
  }

  @Override
  public R row(int y) throws IOException {
    R split = splitRow(y);
    int width = window.width();
    filter.rowType().interleave(split, 0, split, (width + 1) >> 1, interleaved[0], width);
    return interleaved[0];
  }

  /**
   * Returns a row with its first, third, fifth and further samples before the others. The columns
   * do not mind their order, and a caller who packs pixels gets the interleaving for nothing.
   */
  public R splitRow(int y) throws IOException {
    wanted = y;
    // Inlined into the stages above, this adds a fifth to all the code that HotSpot optimises.
    runSeparately();
    return ring.get(y);
  }

  /** Synthesizes rows until the wanted one is finished. */
  @Override
  protected void code() throws IOException {
    int y = wanted;
    int first = Math.max(support.y(), filter.supportStart(y));
    if (first < top || first > next || y < Math.min(next, support.bottom()) - ring.size()) {
      top = first;
      next = first;
      blank = 0;
    }
    for (int end = filter.supportEnd(y + 1); next < end; next++) {
      if (next < support.bottom()) {
        synthesizeHorizontally(next);
      }
      if (next % 2 != 0) {
        liftAbove(next);
      }
    }
    filled(y);
  }

  /** Returns a row of the ring, cleared if it was blank. */
  private R filled(int y) {
    if ((blank >> y & 1) != 0) {
      blank ^= 1 << y;
      filter.rowType().clear(ring.get(y), 0, window.width());
    }
    return ring.get(y);
  }

  /** Returns the rows to their pool; the level is not used afterwards. */
  public void release() {
    horizontal.release();
    ring.release(pool);
    pool.give(interleaved, window.width());
  }

  private void synthesizeHorizontally(int y) throws IOException {
    int pair = 2 * (y % 2);
    R low = subbands.get(pair).row(y >> 1);
    R high = subbands.get(pair + 1).row(y >> 1);
    if (low == null && high == null) {
      blank |= 1 << y;
      if (y % 2 == 0) {
        filled(y);
      }
      return;
    }
    blank &= ~(1 << y);
    horizontal.synthesize(low, high, ring.get(y), window.x(), window.width());
    if (support.height() == 1 && y % 2 != 0) {
      filter.synthesizeLone(ring.get(y), window.width());
    }
  }

  /**
   * Applies the vertical lifting steps that a new odd row makes possible: the first step to the row
   * above it, the second to the row above that, and so on.
   */
  private void liftAbove(int highPassRow) {
    int last = support.bottom() - 1;
    if (highPassRow <= last && highPassRow - filter.steps() > top) {
      // Away from the edges no row is a mirror image, and all steps go in one loop.
      liftAllSteps(highPassRow);
      return;
    }
    for (int step = 0; step < filter.steps() && top < last; step++) {
      int y = highPassRow - 1 - step;
      if (y >= top && y <= last) {
        R above = filled(RowRing.above(y, top));
        R below = filled(RowRing.below(y, last));
        filter.synthesize(step, filled(y), above, below, filled(y), 0, window.width());
      }
    }
  }

  private void liftAllSteps(int highPassRow) {
    boolean newestIsBlank = (blank >> highPassRow & 1) != 0;
    boolean smooth = newestIsBlank && (blank >> (highPassRow - 2) & 1) != 0;
    if (smooth) {
      blank ^= 1 << (highPassRow - 2);
    }
    lifted.clear();
    lifted.add(newestIsBlank ? zeros : ring.get(highPassRow));
    for (int y = highPassRow - 1; y >= highPassRow - filter.steps() - 1; y--) {
      lifted.add(filled(y));
    }
    if (smooth) {
      filter.synthesizeSmoothColumns(lifted, window.width());
    } else {
      filter.synthesizeColumns(lifted, window.width());
    }
  }
}
