package org.jj2k.color.srgb;

import java.util.Arrays;

/** The sRGB colour space (IEC 61966-2-1), as seen from the D50 white of ICC profiles. */
public final class Srgb {
  /** D50 in XYZ. */
  static final double[] WHITE = {0.9642, 1, 0.8249};

  /** From XYZ to linear sRGB, row by row, with Bradford adaptation. */
  static final float[] FROM_XYZ = {
    3.133856f, -1.6168667f, -0.4906146f, //
    -0.9787684f, 1.9161415f, 0.0334540f, //
    0.0719453f, -0.2289914f, 1.4052427f,
  };

  /**
   * The size of the table from linear light to 8-bit sRGB. Even near black, where the curve is
   * steepest, it is then wrong by only a tenth of an 8-bit step.
   */
  private static final int STEPS = 1 << 14;

  private Srgb() {}

  /** Undoes the tone curve. */
  public static double toLinear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : Math.pow((encoded + 0.055) / 1.055, 2.4);
  }

  /** Applies a matrix that gives linear sRGB, clips, and encodes. */
  static int encode(float[] matrix, float a, float b, float c) {
    return encode(matrix[0] * a + matrix[1] * b + matrix[2] * c) << 16
        | encode(matrix[3] * a + matrix[4] * b + matrix[5] * c) << 8
        | encode(matrix[6] * a + matrix[7] * b + matrix[8] * c);
  }

  /** Applies such a matrix alone. */
  static void multiply(float[] matrix, float a, float b, float c, float[] rgb) {
    for (int row = 0; row < 3; row++) {
      rgb[row] = matrix[3 * row] * a + matrix[3 * row + 1] * b + matrix[3 * row + 2] * c;
    }
  }

  static int encode(float linear) {
    return Codes.TABLE[Math.max(0, Math.min(STEPS, (int) (linear * STEPS + 0.5f)))] & 0xFF;
  }

  private static final class Codes {
    static final byte[] TABLE = new byte[STEPS + 1];

    static {
      for (int code = 1; code < 256; code++) {
        int from = (int) Math.ceil(toLinear((code - 0.5) / 255) * STEPS);
        Arrays.fill(TABLE, from, TABLE.length, (byte) code);
      }
    }
  }
}
