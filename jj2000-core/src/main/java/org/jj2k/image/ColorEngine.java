package org.jj2k.image;

import java.util.Optional;

/**
 * Applies the ICC profiles that are made of look-up tables. The core applies those of curves and a
 * matrix by itself, and the ImageIO plugin brings the JDK's engine for the rest.
 */
@FunctionalInterface
public interface ColorEngine {
  /** Turns colours into 8-bit sRGB. It is called by several threads at once. */
  @FunctionalInterface
  interface Converter {
    /**
     * Returns red, green and blue in the low three bytes. The channels run from 0 to 1, and those
     * that the colour space does not have are ignored.
     */
    int toRgb(float first, float second, float third, float fourth);
  }

  /** Returns the converter of a grey, RGB or CMYK profile, unless that cannot be applied. */
  Optional<Converter> toSrgb(byte[] profile);
}
