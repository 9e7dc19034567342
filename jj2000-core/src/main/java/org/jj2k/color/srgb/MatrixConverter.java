package org.jj2k.color.srgb;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jj2k.image.ColorEngine.Converter;
import org.jspecify.annotations.Nullable;

/** Converts by tone curves and a matrix: the restricted ICC profiles of JP2 (T.800 I.3.2). */
final class MatrixConverter implements Converter {
  private static final int TAG_TABLE = 128;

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
    Map<String, ByteBuffer> tags = readTags(bytes);
    // A look-up table (A2B0) overrides curves and matrix. They also need the connection space,
    // named at byte 20, to be XYZ and not CIELab (ICC.1 7.2).
    if (tags.isEmpty() || tags.containsKey("A2B0") || bytes[20] != 'X') {
      return null;
    }
    if (colors == 1) {
      ToneCurve curve = ToneCurve.read(tags.get("kTRC"));
      return curve == null
          ? null
          : (gray, second, third, fourth) -> Srgb.encode(curve.apply(gray)) * 0x010101;
    }
    ToneCurve[] curves = new ToneCurve[3];
    double[] primaries = new double[9];
    for (int c = 0; c < 3; c++) {
      ToneCurve curve = ToneCurve.read(tags.get("rgb".charAt(c) + "TRC"));
      ByteBuffer primary = tags.get("rgb".charAt(c) + "XYZ");
      if (colors != 3 || curve == null || primary == null || primary.limit() < 20) {
        return null;
      }
      curves[c] = curve;
      for (int k = 0; k < 3; k++) {
        primaries[3 * c + k] = primary.getInt(8 + 4 * k) / 65536.0;
      }
    }
    return new MatrixConverter(curves[0], curves[1], curves[2], primaries);
  }

  @Override
  public int toRgb(float first, float second, float third, float fourth) {
    return Srgb.encode(matrix, red.apply(first), green.apply(second), blue.apply(third));
  }

  private static Map<String, ByteBuffer> readTags(byte[] bytes) {
    ByteBuffer profile = ByteBuffer.wrap(bytes);
    Map<String, ByteBuffer> tags = new HashMap<>();
    int count = profile.limit() < TAG_TABLE + 4 ? 0 : profile.getInt(TAG_TABLE);
    for (int at = TAG_TABLE + 4; count-- > 0 && at + 12 <= profile.limit(); at += 12) {
      int offset = profile.getInt(at + 4);
      int length = profile.getInt(at + 8);
      if (offset >= 0 && length >= 0 && length <= profile.limit() - offset) {
        String name = new String(bytes, at, 4, StandardCharsets.ISO_8859_1);
        tags.put(name, profile.slice(offset, length));
      }
    }
    return tags;
  }
}
