package org.jj2k.color.srgb;

import java.util.List;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.image.ComponentFormat;

/** Converts CIELab (T.801 M.11.7.4.1), taking the white of its illuminant to that of sRGB. */
final class LabConverter implements LinearConverter {
  private final float[] ranges = new float[3];
  private final float[] offsets = new float[3];

  LabConverter(LabParameters lab, List<ComponentFormat> channels) {
    long[] codeRanges = {lab.rangeL(), lab.rangeA(), lab.rangeB()};
    long[] codeOffsets = {lab.offsetL(), lab.offsetA(), lab.offsetB()};
    for (int c = 0; c < 3; c++) {
      ranges[c] = (float) codeRanges[c];
      offsets[c] = (float) (codeOffsets[c] / (Math.scalb(1.0, channels.get(c).depth()) - 1));
    }
  }

  @Override
  public int toRgb(float first, float second, float third, float fourth) {
    float y = lightness(first);
    return Srgb.encode(Srgb.FROM_XYZ, toX(y, second), linear(y), toZ(y, third));
  }

  @Override
  public void toLinear(float first, float second, float third, float[] rgb) {
    float y = lightness(first);
    Srgb.multiply(Srgb.FROM_XYZ, toX(y, second), linear(y), toZ(y, third), rgb);
  }

  private float lightness(float first) {
    return ((first - offsets[0]) * ranges[0] + 16) / 116;
  }

  private float toX(float lightness, float second) {
    return (float) Srgb.WHITE[0] * linear(lightness + (second - offsets[1]) * ranges[1] / 500);
  }

  private float toZ(float lightness, float third) {
    return (float) Srgb.WHITE[2] * linear(lightness - (third - offsets[2]) * ranges[2] / 200);
  }

  private static float linear(float value) {
    return value > 6f / 29 ? value * value * value : 108f / 841 * (value - 4f / 29);
  }
}
