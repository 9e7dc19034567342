package org.jj2k.image;

import org.jspecify.annotations.Nullable;

/** A rectangle of floating-point samples. */
public final class DataBlkFloat extends DataBlk {
  private static final float[] NONE = {};

  private float[] data = NONE;

  /** Creates an empty rectangle. */
  public DataBlkFloat() {
    super(0, 0, 0, 0);
  }

  /** Creates a rectangle with an array of its own. */
  public DataBlkFloat(int ulx, int uly, int w, int h) {
    super(ulx, uly, w, h);
    allocate();
  }

  @Override
  public int getDataType() {
    return TYPE_FLOAT;
  }

  @Override
  public float @Nullable [] getData() {
    return data == NONE ? null : data;
  }

  /** Returns the array, which is empty if there is none yet. */
  public float[] getDataFloat() {
    return data;
  }

  @Override
  public void setData(@Nullable Object array) {
    setDataFloat((float[]) array);
  }

  /** Sets the array; a request may write to it. */
  public void setDataFloat(float @Nullable [] array) {
    data = array == null ? NONE : array;
    lent = false;
  }

  /**
   * For sources: returns an array of the rectangle's own for the rectangle, packed from index 0.
   */
  public float[] allocate() {
    int size = pack();
    if (lent || data.length < size) {
      setDataFloat(new float[size]);
    }
    return data;
  }

  /** For sources: points the rectangle at an array that stays theirs, and returns the rectangle. */
  public DataBlkFloat lend(float[] array, int firstIndex, int rowDistance) {
    data = array;
    lent = true;
    setLayout(firstIndex, rowDistance);
    return this;
  }
}
