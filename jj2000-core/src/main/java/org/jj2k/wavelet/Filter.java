package org.jj2k.wavelet;

import org.jj2k.image.Region;

/**
 * A wavelet as lifting steps. In the order of synthesis, even steps change the low-pass samples and
 * odd steps the high-pass ones, each from its two neighbours of the other kind.
 *
 * @param <R> the array type of a row
 */
public sealed interface Filter<R> permits Reversible53, CheckedReversible53, Irreversible97 {
  /** Returns the type of the rows. */
  RowType<R> rowType();

  /** Returns the number of lifting steps, which is also how far a sample's influence reaches. */
  int steps();

  /** Applies a step of the synthesis to {@code target}. */
  void synthesize(int step, R target, R before, R after, int count);

  /** Undoes a step of the synthesis. */
  void analyze(int step, R target, R before, R after, int count);

  /** Undoes {@link #synthesizeLone}. */
  void analyzeLone(R row, int count);

  /** Synthesizes signals that are one high-pass sample long (T.800 F.3.6). */
  void synthesizeLone(R row, int count);

  /**
   * Returns the factor by which samples must be scaled before a one-dimensional synthesis. Leaving
   * it to the quantiser saves two multiplications per sample.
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

  /** Returns the interleaved coefficients of a resolution level that affect a window of it. */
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
