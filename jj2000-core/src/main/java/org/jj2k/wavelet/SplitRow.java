package org.jj2k.wavelet;

import java.io.IOException;
import org.jj2k.stage.SeparateLoops;
import org.jspecify.annotations.Nullable;

/**
 * The horizontal transform of one row, with its low-pass and high-pass samples in separate arrays.
 *
 * <p>A lifting step needs each sample's two neighbours, which are in the other array: one at the
 * same index, and one at the index before or after. The second is read from a copy moved by one
 * place, since only loops with a single index vectorise on JDK 17.
 *
 * @param <R> the array type of a row
 */
final class SplitRow<R> extends SeparateLoops {
  private final Filter<R> filter;
  private final RowType<R> type;
  private final RowPool<R> pool;
  private final R[] rows;
  private final R low;
  private final R high;
  private final R moved;
  private final int start;
  private final int lowCount;
  private final int highCount;

  /** The step that the synthesis of the current row begins with. */
  private int firstStep;

  /** Creates the row of the columns from {@code start} to before {@code end}. */
  SplitRow(Filter<R> filter, RowPool<R> pool, int start, int end) {
    this.filter = filter;
    this.type = filter.rowType();
    this.pool = pool;
    this.start = start;
    this.lowCount = ((end + 1) >> 1) - ((start + 1) >> 1);
    this.highCount = (end >> 1) - (start >> 1);
    this.rows = pool.take(3, capacity());
    this.low = rows[0];
    this.high = rows[1];
    this.moved = rows[2];
  }

  /**
   * Synthesizes the row from its low-pass and high-pass halves, null standing for zeros, and stores
   * {@code width} columns from column {@code x} on, still split: the first, third, fifth and so on,
   * and then the others.
   */
  void synthesize(@Nullable R lowPass, @Nullable R highPass, R out, int x, int width) {
    if (lowPass == null && highPass == null) {
      type.clear(out, 0, width);
      return;
    }
    load(lowPass, low, lowCount);
    load(highPass, high, highCount);
    if (lowCount == 0) {
      filter.synthesizeLone(high, 1);
    } else if (highCount > 0) {
      // The first step adds nothing when the high-pass half is zero.
      firstStep = highPass == null ? 1 : 0;
      runLoops();
    }
    int lowIndex = ((x + 1) >> 1) - ((start + 1) >> 1);
    int highIndex = (x >> 1) - (start >> 1);
    int firstCount = (width + 1) >> 1;
    if (x % 2 == 0) {
      type.copy(low, lowIndex, out, 0, firstCount);
      type.copy(high, highIndex, out, firstCount, width - firstCount);
    } else {
      type.copy(high, highIndex, out, 0, firstCount);
      type.copy(low, lowIndex, out, firstCount, width - firstCount);
    }
  }

  @Override
  protected void loops() {
    for (int step = firstStep; step < filter.steps(); step++) {
      boolean even = step % 2 == 0;
      R neighbours = even ? neighboursOfLow(high) : neighboursOfHigh(low);
      filter.synthesize(
          step, even ? low : high, even ? high : low, neighbours, even ? lowCount : highCount);
    }
  }

  /** Analyses a row straight into the next rows of two sub-bands, and leaves them uncommitted. */
  void analyze(R row, RowSink<R> lowSink, RowSink<R> highSink) throws IOException {
    R lowPass = lowCount == 0 ? low : lowSink.next();
    R highPass = highCount == 0 ? high : highSink.next();
    type.deinterleave(
        row,
        lowCount + highCount,
        start % 2 == 0 ? lowPass : highPass,
        start % 2 == 0 ? highPass : lowPass);
    if (lowCount == 0) {
      filter.analyzeLone(highPass, 1);
    }
    for (int step = filter.steps() - 1; step >= 0 && lowCount > 0 && highCount > 0; step--) {
      // One call for both kinds of step, so that the loop in it is compiled here only once.
      boolean ofLow = step % 2 == 0;
      filter.analyze(
          step,
          ofLow ? lowPass : highPass,
          ofLow ? highPass : lowPass,
          ofLow ? neighboursOfLow(highPass) : neighboursOfHigh(lowPass),
          ofLow ? lowCount : highCount);
    }
  }

  boolean hasLowPass() {
    return lowCount > 0;
  }

  boolean hasHighPass() {
    return highCount > 0;
  }

  void release() {
    pool.give(rows, capacity());
  }

  private int capacity() {
    return Math.max(lowCount, highCount);
  }

  private void load(@Nullable R from, R to, int count) {
    if (from == null) {
      type.clear(to, 0, count);
    } else {
      type.copy(from, 0, to, 0, count);
    }
  }

  private R neighboursOfLow(R highPass) {
    return start % 2 == 0
        ? moveRight(highPass, highCount, lowCount)
        : moveLeft(highPass, highCount, lowCount);
  }

  private R neighboursOfHigh(R lowPass) {
    return start % 2 == 0
        ? moveLeft(lowPass, lowCount, highCount)
        : moveRight(lowPass, lowCount, highCount);
  }

  /**
   * Returns the left neighbours of the half that begins the row: the other half, moved right. The
   * ends are mirrored (T.800 F.3.7), for which {@code other} may get one more sample.
   */
  private R moveRight(R other, int otherCount, int count) {
    type.copyOne(other, 0, moved, 0);
    type.copy(other, 0, moved, 1, count - 1);
    if (count > otherCount) {
      type.copyOne(other, otherCount - 1, other, otherCount);
    }
    return moved;
  }

  /** Returns the right neighbours of the half that does not begin the row, mirrored at the end. */
  private R moveLeft(R other, int otherCount, int count) {
    type.copy(other, 1, moved, 0, otherCount - 1);
    if (count == otherCount) {
      type.copyOne(other, otherCount - 1, moved, count - 1);
    }
    return moved;
  }
}
