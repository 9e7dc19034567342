package org.jj2k.wavelet;

import java.io.IOException;

/** Takes the rows of a sub-band or resolution level from top to bottom. */
public interface RowSink<R> {
  /** Returns the array to fill with the next row, which has room for one sample more. */
  R next();

  /**
   * Tells whether a row must have its first, third, fifth and further samples before the others.
   */
  default boolean takesSplitRows() {
    return false;
  }

  /** Tells whether the next row will be thrown away, so that it may hold anything. */
  default boolean dropsNext() {
    return false;
  }

  /** Takes the row that {@link #next} returned. */
  void commit() throws IOException;
}
