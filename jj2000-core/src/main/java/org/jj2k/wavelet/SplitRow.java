package org.jj2k.wavelet;

import java.io.IOException;
import org.jj2k.row.SeparateCode;
import org.jspecify.annotations.Nullable;

/**
 * The horizontal transform of one row, with its low-pass and high-pass samples in separate arrays.
 *
 * <p>A lifting step needs each sample's two neighbours, which are in the other array: one at the
 * same index, and one at the index before or after. The second is read from a copy moved by one
 * place, since only loops with a single index vectorise on JDK 17.
 */
final class SplitRow<R> extends SeparateCode<RuntimeException> {
  private final Filter<R> filter;
  private final RowType<R> type;
  private final RowPool<R> pool;
  private final R[] rows;
  private final R low;
  private final R high;
  private final R moved;
  private final R zeros;
  private final int start;
  private final int lowCount;
  private final int highCount;

  /** The step that the synthesis of the current row begins with. */
  private int firstStep;

  // The halves of the current row as they come, and where the low-pass one is lifted to.
  private R lowSource;
  private R highSource;
  private R lowTarget;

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
    this.zeros = pool.zeros(capacity());
    this.lowSource = low;
    this.highSource = high;
    this.lowTarget = low;
  }

  /**
   * Synthesizes the row from its low-pass and high-pass halves, null standing for zeros, and stores
   * {@code width} columns from column {@code x} on, still split: the first, third, fifth and so on,
   * and then the others.
   */
  void synthesize(@Nullable R lowPass, @Nullable R highPass, R out, int x, int width) {
    int lowIndex = ((x + 1) >> 1) - ((start + 1) >> 1);
    int highIndex = (x >> 1) - (start >> 1);
    lowSource = lowPass == null ? zeros : lowPass;
    highSource = highPass == null ? zeros : highPass;
    // As a rule the low-pass half can be lifted straight into its place.
    boolean inPlace = x % 2 == 0 && lowIndex == 0 && capacity() <= width;
    lowTarget = inPlace ? out : low;
    // The first step adds nothing when the high-pass half is zero. The 5/3 still needs it, as its
    // only step that takes the low-pass half to its target.
    firstStep = highPass == null && filter.steps() > 2 ? 1 : 0;
    if (lowCount > 0 && highCount > 0) {
      // This saves little itself, but is as frequent as Synthesis, and so keeps that separate.
      runSeparately();
    } else {
      type.copy(lowSource, 0, lowTarget, 0, lowCount);
      type.copy(highSource, 0, high, 0, highCount);
      filter.synthesizeLone(high, highCount);
    }
    int firstCount = (width + 1) >> 1;
    if (x % 2 != 0) {
      type.copy(high, highIndex, out, 0, firstCount);
      type.copy(low, lowIndex, out, firstCount, width - firstCount);
      return;
    }
    if (!inPlace) {
      type.copy(low, lowIndex, out, 0, firstCount);
    }
    type.copy(high, highIndex, out, firstCount, width - firstCount);
  }

  @Override
  protected void code() {
    R lowPass = lowSource;
    R highPass = highSource;
    for (int step = firstStep; step < filter.steps(); step++) {
      boolean ofLow = step % 2 == 0;
      R source = ofLow ? lowPass : highPass;
      R other = ofLow ? highPass : lowPass;
      R target = ofLow ? lowTarget : high;
      int count = ofLow ? lowCount : highCount;
      int paired = Math.min(lowCount, highCount);
      filter.synthesize(step, source, other, neighbours(ofLow, other), target, 0, paired);
      if (count > paired) {
        filter.synthesize(step, source, moved, moved, target, paired, count);
      }
      lowPass = ofLow ? target : lowPass;
      highPass = ofLow ? highPass : target;
    }
  }

  /**
   * Analyses a row straight into the next rows of two sub-bands, and leaves them uncommitted.
   *
   * @param split whether the row is already as {@link #synthesize} leaves one
   */
  void analyze(R row, boolean split, RowSink<R> lowSink, RowSink<R> highSink) throws IOException {
    R lowPass = lowCount == 0 ? low : lowSink.next();
    R highPass = highCount == 0 ? high : highSink.next();
    R first = start % 2 == 0 ? lowPass : highPass;
    R second = start % 2 == 0 ? highPass : lowPass;
    int width = lowCount + highCount;
    if (split) {
      type.copy(row, 0, first, 0, (width + 1) >> 1);
      type.copy(row, (width + 1) >> 1, second, 0, width >> 1);
    } else {
      type.deinterleave(row, width, first, second);
    }
    if (lowCount == 0) {
      filter.analyzeLone(highPass, 1);
    }
    for (int step = filter.steps() - 1; step >= 0 && lowCount > 0 && highCount > 0; step--) {
      // One call for both kinds of step, so that the loop in it is compiled here only once.
      boolean ofLow = step % 2 == 0;
      R other = ofLow ? highPass : lowPass;
      int count = ofLow ? lowCount : highCount;
      int otherCount = ofLow ? highCount : lowCount;
      if (count > otherCount) {
        type.copyOne(other, otherCount - 1, other, otherCount);
      }
      filter.analyze(step, ofLow ? lowPass : highPass, other, neighbours(ofLow, other), count);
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

  /**
   * Returns the neighbours of a half that are not at the same index of the other half. For the half
   * that begins the row they are one place to the left, and else one to the right. The ends are
   * mirrored (T.800 F.3.7), so the last sample of the longer half has this neighbour on both sides.
   */
  private R neighbours(boolean ofLow, R other) {
    int count = ofLow ? lowCount : highCount;
    int otherCount = ofLow ? highCount : lowCount;
    if (ofLow == (start % 2 == 0)) {
      type.copyOne(other, 0, moved, 0);
      type.copy(other, 0, moved, 1, count - 1);
    } else {
      type.copy(other, 1, moved, 0, otherCount - 1);
      type.copyOne(other, otherCount - 1, moved, otherCount - 1);
    }
    return moved;
  }
}
