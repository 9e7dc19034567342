package org.jj2k.color.srgb;

import java.util.List;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ComponentFormat;

/** Converts CIELab (T.801 M.11.7.4.1), taking the white of its illuminant to that of sRGB. */
final class LabConverter implements Converter {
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
    float y = ((first - offsets[0]) * ranges[0] + 16) / 116;
    float x = y + (second - offsets[1]) * ranges[1] / 500;
    float z = y - (third - offsets[2]) * ranges[2] / 200;
    return Srgb.encode(
        Srgb.FROM_XYZ,
        (float) Srgb.WHITE[0] * linear(x),
        linear(y),
        (float) Srgb.WHITE[2] * linear(z));
  }

  private static float linear(float value) {
    return value > 6f / 29 ? value * value * value : 108f / 841 * (value - 4f / 29);
  }
}
