package org.jj2k.color.srgb;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.jj2k.fileformat.content.IccHeader;
import org.jj2k.image.ColorEngine.Converter;
import org.jspecify.annotations.Nullable;

/** Converts by tone curves and a matrix: the restricted ICC profiles of JP2 (T.800 I.3.2). */
final class MatrixConverter implements LinearConverter {
  private record Gray(ToneCurve curve) implements LinearConverter {
    @Override
    public int toRgb(float gray, float second, float third, float fourth) {
      return Srgb.encode(curve.apply(gray)) * 0x010101;
    }

    @Override
    public void toLinear(float gray, float second, float third, float[] rgb) {
      Arrays.fill(rgb, curve.apply(gray));
    }
  }

  /** The primaries of ROMM RGB in XYZ, one after another. */
  private static final double[] ROMM = {
    0.7977, 0.2880, 0, 0.1352, 0.7119, 0, 0.0313, 0.0001, 0.8249
  };

  private final ToneCurve red;
  private final ToneCurve green;
  private final ToneCurve blue;
  private final float[] matrix = new float[9];

  private MatrixConverter(ToneCurve red, ToneCurve green, ToneCurve blue, double[] primaries) {
    this.red = red;
    this.green = green;
    this.blue = blue;
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k < 3; k++) {
        matrix[i] += (float) (Srgb.FROM_XYZ[i / 3 * 3 + k] * primaries[i % 3 * 3 + k]);
      }
    }
  }

  static Converter romm() {
    ToneCurve curve = new ToneCurve(x -> x < 1.0 / 32 ? x / 16 : Math.pow(x, 1.8));
    return new MatrixConverter(curve, curve, curve, ROMM);
  }

  /** Returns the converter of a profile, or null if that is not made of curves and a matrix. */
  static @Nullable Converter ofProfile(byte[] bytes, int colors) {
    Map<String, ByteBuffer> tags = IccHeader.tags(bytes);
    // A look-up table (A2B0) overrides curves and matrix. They also need the connection space,
    // named at byte 20, to be XYZ and not CIELab (ICC.1 7.2).
    if (tags.isEmpty() || tags.containsKey("A2B0") || bytes[20] != 'X') {
      return null;
    }
    if (colors == 1) {
      ToneCurve curve = ToneCurve.read(tags.get("kTRC"));
      return curve == null ? null : new Gray(curve);
    }
    ToneCurve[] curves = new ToneCurve[3];
    for (int c = 0; c < 3; c++) {
      ToneCurve curve = ToneCurve.read(tags.get("rgb".charAt(c) + "TRC"));
      if (colors != 3 || curve == null) {
        return null;
      }
      curves[c] = curve;
    }
    double[] primaries = IccHeader.primaries(tags);
    return primaries == null
        ? null
        : new MatrixConverter(curves[0], curves[1], curves[2], primaries);
  }

  @Override
  public int toRgb(float first, float second, float third, float fourth) {
    return Srgb.encode(matrix, red.apply(first), green.apply(second), blue.apply(third));
  }

  @Override
  public void toLinear(float first, float second, float third, float[] rgb) {
    Srgb.multiply(matrix, red.apply(first), green.apply(second), blue.apply(third), rgb);
  }
}
