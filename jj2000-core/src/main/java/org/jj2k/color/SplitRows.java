package org.jj2k.color;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A source that can give a row as the inverse wavelet leaves it: with its first, third, fifth and
 * further samples before the others.
 */
public interface SplitRows {
  /**
   * Returns a whole row of the current tile as an {@code int[]} or a {@code float[]}, or null if it
   * has none in that order.
   */
  @Nullable Object splitRow(int component, int y) throws IOException;

  /** Returns a whole row in its usual order, which unlike any block may be a {@code long[]}. */
  Object wholeRow(int component, int y) throws IOException;
}
