package org.jj2k.image;

import org.jspecify.annotations.Nullable;

/** A rectangle of integer samples. */
public final class DataBlkInt extends DataBlk {
  private static final int[] NONE = {};

  private int[] data = NONE;

  /** Creates an empty rectangle. */
  public DataBlkInt() {
    super(0, 0, 0, 0);
  }

  /** Creates a rectangle with an array of its own. */
  public DataBlkInt(int ulx, int uly, int w, int h) {
    super(ulx, uly, w, h);
    allocate();
  }

  @Override
  public int getDataType() {
    return TYPE_INT;
  }

  @Override
  public int @Nullable [] getData() {
    return data == NONE ? null : data;
  }

  /** Returns the array, which is empty if there is none yet. */
  public int[] getDataInt() {
    return data;
  }

  @Override
  public void setData(@Nullable Object array) {
    setDataInt((int[]) array);
  }

  /** Sets the array; a request may write to it. */
  public void setDataInt(int @Nullable [] array) {
    data = array == null ? NONE : array;
    lent = false;
  }

  /**
   * For sources: returns an array of the rectangle's own for the rectangle, packed from index 0.
   */
  public int[] allocate() {
    int size = pack();
    if (lent || data.length < size) {
      setDataInt(new int[size]);
    }
    return data;
  }

  /** For sources: points the rectangle at an array that stays theirs, and returns the rectangle. */
  public DataBlkInt lend(int[] array, int firstIndex, int rowDistance) {
    data = array;
    lent = true;
    setLayout(firstIndex, rowDistance);
    return this;
  }
}
