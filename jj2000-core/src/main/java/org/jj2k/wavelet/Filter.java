package org.jj2k.wavelet;

import java.util.List;
import org.jj2k.image.Region;

/**
 * A wavelet as lifting steps (T.800 F.3.8). The samples at even coordinates of a signal become its
 * low-pass coefficients, and those at odd ones its high-pass coefficients. A step adds to every
 * sample of one kind a multiple of the sum of its two neighbours, so subtracting the same undoes
 * it.
 *
 * <p>Steps are numbered in the order of synthesis, the inverse transform: even steps change the
 * low-pass samples, and odd steps the high-pass ones.
 */
public sealed interface Filter<R> permits Reversible53, Wide53, Irreversible97 {
  RowType<R> rowType();

  /** Returns the number of lifting steps, which is also how far a sample's influence reaches. */
  int steps();

  /**
   * Applies a step of the synthesis to samples of {@code source}, whose two neighbours are at the
   * same index of {@code before} and {@code after}. The target may be the source.
   */
  void synthesize(int step, R source, R before, R after, R target, int from, int to);

  /**
   * Applies all steps of the synthesis down the columns, each to the row above that of the step
   * before.
   *
   * @param rows {@code steps() + 2} neighbouring rows from the bottom up, of which the first is a
   *     high-pass row that is not lifted yet
   */
  default void synthesizeColumns(List<R> rows, int count) {
    for (int step = 0; step < steps(); step++) {
      synthesize(
          step,
          rows.get(step + 1),
          rows.get(step + 2),
          rows.get(step),
          rows.get(step + 1),
          0,
          count);
    }
  }

  /** Does the same where the first row is zero, and the third is taken to be, whatever it holds. */
  default void synthesizeSmoothColumns(List<R> rows, int count) {
    rowType().clear(rows.get(2), 0, count);
    synthesizeColumns(rows, count);
  }

  /** Undoes a step of the synthesis. */
  void analyze(int step, R target, R before, R after, int count);

  /** Undoes {@link #synthesizeLone}. */
  void analyzeLone(R row, int count);

  /**
   * Synthesizes {@code count} signals that each consist of one sample at an odd coordinate. Such a
   * sample has no neighbours to be lifted by, and is halved instead (T.800 F.3.6).
   */
  void synthesizeLone(R row, int count);

  /**
   * Returns the factor by which coefficients must be scaled before a one-dimensional synthesis: K
   * or 1/K for the 9/7 wavelet. The filter does not apply it. Callers multiply it into the
   * quantisation step, which saves two multiplications per sample.
   *
   * @param length the length of the signal that results
   */
  default double gain(boolean highPass, int length) {
    return 1;
  }

  /** Returns the product of the gains of a sub-band in both directions of a resolution level. */
  default double gain(Orientation orientation, Region level) {
    return gain(orientation.highX(), level.width()) * gain(orientation.highY(), level.height());
  }

  /** Returns the first position whose coefficient affects the sample at {@code position}. */
  default int supportStart(int position) {
    return (position - steps()) | 1;
  }

  /** Returns the position after the last whose coefficient affects the samples before an end. */
  default int supportEnd(int end) {
    return ((end + steps() - 2) | 1) + 1;
  }

  /**
   * Returns the <em>support</em> of a window of a resolution level: the coefficients that affect
   * it, as an area of the level in which the four sub-bands are interleaved.
   */
  default Region support(Region window, Region level) {
    if (window.isEmpty()) {
      return window;
    }
    return Region.between(
        Math.max(level.x(), supportStart(window.x())),
        Math.max(level.y(), supportStart(window.y())),
        Math.min(level.right(), supportEnd(window.right())),
        Math.min(level.bottom(), supportEnd(window.bottom())));
  }
}
