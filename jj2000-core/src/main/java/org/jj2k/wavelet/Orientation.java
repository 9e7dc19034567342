package org.jj2k.wavelet;

import org.jj2k.image.Region;

/** Which filters made a sub-band, the horizontal one being named first (T.800 F.2). */
public enum Orientation {
  LL(false, false),
  HL(true, false),
  LH(false, true),
  HH(true, true);

  private final boolean highX;
  private final boolean highY;

  Orientation(boolean highX, boolean highY) {
    this.highX = highX;
    this.highY = highY;
  }

  /** Tells whether the rows were high-pass filtered. */
  public boolean highX() {
    return highX;
  }

  /** Tells whether the columns were high-pass filtered. */
  public boolean highY() {
    return highY;
  }

  /**
   * Returns the bits by which the sub-band's nominal range exceeds the samples': log2 of gain_b in
   * T.800 Table E.1.
   */
  public int gainBits() {
    return (highX ? 1 : 0) + (highY ? 1 : 0);
  }

  /**
   * Returns the coefficients of this sub-band that lie in an area of its resolution level, in the
   * sub-band's own coordinates (T.800 B.5). Low-pass ones come from even coordinates, and high-pass
   * ones from odd.
   */
  public Region shareOf(Region area) {
    int roundX = highX ? 0 : 1;
    int roundY = highY ? 0 : 1;
    return Region.between(
        (area.x() + roundX) >>> 1,
        (area.y() + roundY) >>> 1,
        (area.right() + roundX) >>> 1,
        (area.bottom() + roundY) >>> 1);
  }
}
