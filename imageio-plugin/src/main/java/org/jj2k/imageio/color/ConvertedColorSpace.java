package org.jj2k.imageio.color;

import java.awt.color.ColorSpace;
import org.jj2k.image.ColorEngine.Converter;

/**
 * The colour space of stored samples that a converter shows. Every component runs from 0 to 1, and
 * there is no way back from sRGB.
 */
public final class ConvertedColorSpace extends ColorSpace {
  private final transient Converter converter;

  public ConvertedColorSpace(int type, int components, Converter converter) {
    super(type, components);
    this.converter = converter;
  }

  @Override
  public float[] toRGB(float[] samples) {
    boolean three = getNumComponents() == 3;
    int rgb = converter.toRgb(samples[0], three ? samples[1] : 0, three ? samples[2] : 0, 0);
    return new float[] {(rgb >> 16 & 0xFF) / 255f, (rgb >> 8 & 0xFF) / 255f, (rgb & 0xFF) / 255f};
  }

  @Override
  public float[] toCIEXYZ(float[] samples) {
    return getInstance(CS_sRGB).toCIEXYZ(toRGB(samples));
  }

  @Override
  public float[] fromRGB(float[] rgb) {
    throw new UnsupportedOperationException("colours cannot be converted to this space");
  }

  @Override
  public float[] fromCIEXYZ(float[] xyz) {
    return fromRGB(xyz);
  }
}
