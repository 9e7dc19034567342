package org.jj2k.image;

import java.io.IOException;

/**
 * A source of samples: a cursor for one thread.
 *
 * <p>Any rectangle of the current tile may be asked for, in any order; full-width strips from top
 * to bottom are the fast way. Samples are centred on zero, also those of unsigned components, and
 * those of a lossy image may overshoot their range a little.
 *
 * <p>Of a {@linkplain ComponentFormat#floating floating-point} component, a {@link DataBlkFloat}
 * holds the values. A {@link DataBlkInt} holds their ranks, which is what JPEG 2000 codes: the bits
 * as a signed integer, with all but the sign flipped if that is set.
 */
public interface BlkImgDataSrc extends ImgData {
  /**
   * Copies the samples of a rectangle into the array of {@code blk}, which is made or replaced if
   * it is too small.
   *
   * @param blk the rectangle, and by its class the type of samples wanted
   * @param c the component
   * @return the object that holds the samples, which is {@code blk} for this library's sources
   * @throws IllegalArgumentException if the rectangle is not within the current tile
   */
  DataBlk getCompData(DataBlk blk, int c) throws IOException;

  /**
   * Like {@link #getCompData}, but {@code blk} may be pointed at an array of the source's own. That
   * array must not be changed, and holds the samples only until the next call to this source.
   *
   * @throws IllegalArgumentException if the rectangle is not within the current tile
   * @throws IOException if the samples cannot be read or decoded
   */
  default DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    return getCompData(blk, c);
  }

  /** Returns the number of fraction bits in the integer samples of a component, normally none. */
  default int getFixedPoint(int c) {
    return 0;
  }

  /** Tells whether a component's true values are signed, so that no level shift applies. */
  default boolean isSigned(int c) {
    return getCompFormat(c).signed();
  }
}
