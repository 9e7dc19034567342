package org.jj2k.block;

import org.jj2k.wavelet.Orientation;

/**
 * What the code-blocks of one sub-band have in common.
 *
 * @param orientation the sub-band's orientation
 * @param style the code-block style
 * @param magnitudeBits the bit-planes that a coefficient may need, Mb (T.800 E.1.1.1)
 * @param regionShift the planes by which a region of interest was scaled up (T.800 H.1)
 * @param reversible whether coefficients must be exact
 */
public record BlockFormat(
    Orientation orientation,
    BlockStyle style,
    int magnitudeBits,
    int regionShift,
    boolean reversible) {
  /** Returns the number of bit-planes that a code-block may have: Mb plus the region shift. */
  public int planes() {
    return magnitudeBits + regionShift;
  }
}
