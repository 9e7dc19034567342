package org.jj2k.color.srgb;

import org.jj2k.image.ColorEngine.Converter;

/** A converter that can also give colours before they are clipped to sRGB and rounded. */
interface LinearConverter extends Converter {
  /** Gives linear red, green and blue, which lie outside 0 to 1 for a colour that sRGB lacks. */
  void toLinear(float first, float second, float third, float[] rgb);
}
