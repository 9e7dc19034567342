package org.jj2k.image;

import org.jspecify.annotations.Nullable;

/**
 * A rectangle of samples of one component. Its position counts from the top left of that component
 * in the current tile, and sample (x, y) is at index {@code offset + (y - uly) * scanw + (x -
 * ulx)}.
 */
public abstract sealed class DataBlk permits DataBlkInt, DataBlkFloat {
  /** The data type of {@link DataBlkInt}. */
  public static final int TYPE_INT = 3;

  /** The data type of {@link DataBlkFloat}. */
  public static final int TYPE_FLOAT = 4;

  /** The first column. */
  public int ulx;

  /** The first row. */
  public int uly;

  /** The width. */
  public int w;

  /** The height. */
  public int h;

  /** The index of the first sample. */
  public int offset;

  /** The distance between the starts of two rows. */
  public int scanw;

  /** Whether asking again may give better samples. The sources of this library never set it. */
  public boolean progressive;

  /** Whether the array belongs to a source, so that the next request must not write to it. */
  boolean lent;

  DataBlk(int ulx, int uly, int w, int h) {
    setBounds(ulx, uly, w, h);
    this.scanw = w;
  }

  /** Sets the rectangle to ask for. */
  public final void setBounds(int ulx, int uly, int w, int h) {
    this.ulx = ulx;
    this.uly = uly;
    this.w = w;
    this.h = h;
  }

  /**
   * For sources: throws {@link IllegalArgumentException} unless the rectangle is in a tile of a
   * size.
   */
  public final void checkWithin(int width, int height) {
    if ((ulx | uly | w | h) < 0 || w > width - ulx || h > height - uly) {
      throw new IllegalArgumentException(
          this + " is outside the tile's " + width + "x" + height + " samples");
    }
  }

  /** Returns {@link #TYPE_INT} or {@link #TYPE_FLOAT}. */
  public abstract int getDataType();

  /** Returns the array, or null if there is none yet. */
  public abstract @Nullable Object getData();

  /** Sets the array, which must be of this rectangle's type; a request may write to it. */
  public abstract void setData(@Nullable Object data);

  /** Lays the rectangle out from index 0 without gaps, and returns the number of samples. */
  final int pack() {
    long size = (long) w * h;
    if (w < 0 || h < 0 || size > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException("no array can hold a rectangle of " + w + "x" + h);
    }
    setLayout(0, w);
    return (int) size;
  }

  final void setLayout(int newOffset, int newScanw) {
    offset = newOffset;
    scanw = newScanw;
    progressive = false;
  }

  @Override
  public String toString() {
    return getClass().getSimpleName() + " " + w + "x" + h + " at (" + ulx + "," + uly + ")";
  }
}
