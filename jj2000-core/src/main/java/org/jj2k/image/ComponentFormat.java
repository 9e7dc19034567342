package org.jj2k.image;

/**
 * How the samples of one component are represented.
 *
 * <p>An {@code int} holds any sample. That of a float holds its bits, and an unsigned one of 32
 * bits may read as negative; {@link SampleType#FLOAT} gives the number in either case.
 *
 * @param depth the bits per sample, 1 to 32, the sign included
 * @param signed whether the true values are signed
 * @param subsamplingX the grid points between two samples of a row, 1 to 255
 * @param subsamplingY the grid points between two samples of a column, 1 to 255
 * @param floating whether the samples are IEEE 754 floats, which are signed and of 16 or 32 bits
 */
public record ComponentFormat(
    int depth, boolean signed, int subsamplingX, int subsamplingY, boolean floating) {
  /** The greatest depth that is written as Part 1. Only HTJ2K takes 32 bits. */
  public static final int MAX_DEPTH = 31;

  /** Floats of half precision. */
  public static final ComponentFormat FLOAT16 = new ComponentFormat(Short.SIZE, true, 1, 1, true);

  /** Floats of single precision. */
  public static final ComponentFormat FLOAT32 = new ComponentFormat(Float.SIZE, true, 1, 1, true);

  /** Checks the ranges. */
  public ComponentFormat {
    if (depth < 1 || depth > Integer.SIZE) {
      throw new IllegalArgumentException("the depth must be 1 to 32 bits, not " + depth);
    }
    if (floating && (!signed || (depth != Short.SIZE && depth != Float.SIZE))) {
      throw new IllegalArgumentException("floats are signed, and have 16 or 32 bits");
    }
    if (subsamplingX < 1 || subsamplingX > 255 || subsamplingY < 1 || subsamplingY > 255) {
      throw new IllegalArgumentException(
          "subsampling must be 1 to 255, not " + subsamplingX + "x" + subsamplingY);
    }
  }

  /** Creates the format of integers. */
  public ComponentFormat(int depth, boolean signed, int subsamplingX, int subsamplingY) {
    this(depth, signed, subsamplingX, subsamplingY, false);
  }

  /** Creates the format of integers that are not subsampled. */
  public ComponentFormat(int depth, boolean signed) {
    this(depth, signed, 1, 1);
  }

  /** Returns the same kind of samples with another subsampling. */
  public ComponentFormat withSubsampling(int acrossFactor, int downFactor) {
    return new ComponentFormat(depth, signed, acrossFactor, downFactor, floating);
  }

  /** Returns what is added to a sample centred on zero to give its true value (T.800 G.1.2). */
  public int levelShift() {
    return signed ? 0 : 1 << (depth - 1);
  }

  /** Returns the least true value of integers. */
  public int minValue() {
    return levelShift() - (1 << (depth - 1));
  }

  /** Returns the greatest true value of integers, which is -1 for 32 bits with no sign. */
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
