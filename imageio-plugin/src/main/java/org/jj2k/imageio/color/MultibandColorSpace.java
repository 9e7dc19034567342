package org.jj2k.imageio.color;

import java.awt.color.ColorSpace;
import java.util.Arrays;

/** A colour space followed by bands that have no bearing on the colour. */
final class MultibandColorSpace extends ColorSpace {
  private static final long serialVersionUID = 1L;

  private final ColorSpace colors;

  MultibandColorSpace(ColorSpace colors, int bands) {
    super(Math.min(TYPE_FCLR, TYPE_2CLR + bands - 2), bands);
    this.colors = colors;
  }

  @Override
  public float[] toRGB(float[] bands) {
    return colors.toRGB(bands);
  }

  @Override
  public float[] fromRGB(float[] rgb) {
    return Arrays.copyOf(colors.fromRGB(rgb), getNumComponents());
  }

  @Override
  public float[] toCIEXYZ(float[] bands) {
    return colors.toCIEXYZ(bands);
  }

  @Override
  public float[] fromCIEXYZ(float[] xyz) {
    return Arrays.copyOf(colors.fromCIEXYZ(xyz), getNumComponents());
  }
}
