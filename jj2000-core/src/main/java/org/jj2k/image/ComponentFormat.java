package org.jj2k.image;

/**
 * How the samples of one component are represented.
 *
 * @param depth the bits per sample, 1 to 31, the sign included
 * @param signed whether the true values are signed
 * @param subsamplingX the grid points between two samples of a row, 1 to 255
 * @param subsamplingY the grid points between two samples of a column, 1 to 255
 */
public record ComponentFormat(int depth, boolean signed, int subsamplingX, int subsamplingY) {
  /** The greatest supported depth. */
  public static final int MAX_DEPTH = 31;

  /** Checks the ranges. */
  public ComponentFormat {
    if (depth < 1 || depth > MAX_DEPTH) {
      throw new IllegalArgumentException("the depth must be 1 to 31 bits, not " + depth);
    }
    if (subsamplingX < 1 || subsamplingX > 255 || subsamplingY < 1 || subsamplingY > 255) {
      throw new IllegalArgumentException(
          "subsampling must be 1 to 255, not " + subsamplingX + "x" + subsamplingY);
    }
  }

  /** Creates the format of a component that is not subsampled. */
  public ComponentFormat(int depth, boolean signed) {
    this(depth, signed, 1, 1);
  }

  /** Returns what is added to a sample centred on zero to give its true value (T.800 G.1.2). */
  public int levelShift() {
    return signed ? 0 : 1 << (depth - 1);
  }

  /** Returns the least true value. */
  public int minValue() {
    return levelShift() - (1 << (depth - 1));
  }

  /** Returns the greatest true value. */
  public int maxValue() {
    return levelShift() + ((1 << (depth - 1)) - 1);
  }

  /** Tells whether there are fewer samples than grid points. */
  public boolean isSubsampled() {
    return subsamplingX > 1 || subsamplingY > 1;
  }

  /** Tells whether the samples of both components lie at the same grid points. */
  public boolean isSampledLike(ComponentFormat other) {
    return subsamplingX == other.subsamplingX && subsamplingY == other.subsamplingY;
  }

  /** Returns the samples of this component that lie in an area of the grid. */
  public Region samplesIn(Region area) {
    return area.subsample(subsamplingX, subsamplingY);
  }
}
