package org.jj2k.image;

/**
 * A rectangle of samples or of grid points.
 *
 * @param x the first column
 * @param y the first row
 * @param width the number of columns, which may be zero
 * @param height the number of rows, which may be zero
 */
public record Region(int x, int y, int width, int height) {
  /** Checks that the rectangle lies within the non-negative range of {@code int}. */
  public Region {
    if ((x | y | width | height | (x + width) | (y + height)) < 0) {
      throw new IllegalArgumentException(
          "not a valid region: " + x + "," + y + "," + width + "," + height);
    }
  }

  /** Returns the rectangle between two corners, the second being exclusive. */
  public static Region between(int left, int top, int right, int bottom) {
    return new Region(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  }

  /** Returns the column after the last. */
  public int right() {
    return x + width;
  }

  /** Returns the row after the last. */
  public int bottom() {
    return y + height;
  }

  /** Returns the number of samples. */
  public long size() {
    return (long) width * height;
  }

  /** Tells whether there are no samples. */
  public boolean isEmpty() {
    return width == 0 || height == 0;
  }

  /** Returns the part that lies in both rectangles, which may be empty. */
  public Region intersect(Region other) {
    if (other.x <= x && other.y <= y && other.right() >= right() && other.bottom() >= bottom()) {
      return this;
    }
    return between(
        Math.max(x, other.x),
        Math.max(y, other.y),
        Math.min(right(), other.right()),
        Math.min(bottom(), other.bottom()));
  }

  /** Returns this rectangle on a coarser grid: every edge is divided and rounded up (T.800 B.2). */
  public Region subsample(long factorX, long factorY) {
    if (factorX == 1 && factorY == 1) {
      return this;
    }
    return between(
        divideUp(x, factorX),
        divideUp(y, factorY),
        divideUp(right(), factorX),
        divideUp(bottom(), factorY));
  }

  /** Returns this rectangle with each side halved {@code levels} times. */
  public Region reduce(int levels) {
    return subsample(1L << levels, 1L << levels);
  }

  private static int divideUp(int value, long divisor) {
    return (int) ((value + divisor - 1) / divisor);
  }
}
