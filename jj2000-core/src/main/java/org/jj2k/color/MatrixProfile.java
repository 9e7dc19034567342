package org.jj2k.color;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jj2k.color.srgb.Srgb;
import org.jj2k.fileformat.ColorSpecification;

/**
 * Makes the simplest ICC profiles (ICC.1:2001, 6.3.1), for colours that a file states in other
 * terms: a gamma, and for RGB a matrix. JP2 allows them.
 */
public final class MatrixProfile {
  private static final int HEADER_LENGTH = 128;
  private static final double[] D50 = {0.9642, 1, 0.8249};

  /** From XYZ to the cone responses in which a change of white is made, row by row. */
  private static final double[] BRADFORD = {
    0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296
  };

  private MatrixProfile() {}

  /** Returns a grey profile in which light is the sample, from 0 to 1, to a power. */
  public static byte[] gray(String name, double gamma) {
    return profile(name, "GRAY", Map.of("kTRC", curve(gamma)));
  }

  /**
   * Returns the profile of grey with the tone curve of sRGB, which is what JPEG 2000 means by grey.
   */
  public static byte[] srgbGray() {
    return srgbGray("Grey with the sRGB tone curve", false);
  }

  /** Returns the profile of such grey in which the least value is white. */
  public static byte[] negative() {
    return srgbGray("Grey in which the least value is white", true);
  }

  private static byte[] srgbGray(String name, boolean negative) {
    int points = 1024;
    byte[] curve =
        tag(
            "curv",
            4 + 2 * points,
            out -> {
              out.putInt(points);
              for (int i = 0; i < points; i++) {
                double level = i / (points - 1.0);
                out.putShort(
                    (short) Math.round(65535 * Srgb.toLinear(negative ? 1 - level : level)));
              }
            });
    byte[] profile = profile(name, "GRAY", Map.of("kTRC", curve));
    // Java 2D also converts to it, for which the profile must be of a display (ICC.1 7.2.5).
    return ByteBuffer.wrap(profile).put(12, ascii("mntr")).array();
  }

  /**
   * Returns an RGB profile.
   *
   * @param chromaticities x and y of the white, and then of red, green and blue
   */
  public static byte[] rgb(String name, double gamma, double... chromaticities) {
    double[] white = xyz(chromaticities[0], chromaticities[1]);
    double[] primaries = new double[9];
    for (int c = 0; c < 3; c++) {
      primaries[c] = chromaticities[2 + 2 * c];
      primaries[3 + c] = chromaticities[3 + 2 * c];
      primaries[6 + c] = 1 - primaries[c] - primaries[3 + c];
    }
    // Each primary is as strong as it must be for the three to add up to the white.
    double[] strengths = apply(inverse(primaries), white);
    return rgb(name, gamma, product(primaries, diagonal(strengths)), white);
  }

  /**
   * Returns the profile of digital cinema's X'Y'Z' (SMPTE ST 428-1), with D65 at 48 cd/m2 as white.
   */
  public static ColorSpecification.Icc cinema() {
    double scale = 52.37 / 48;
    return new ColorSpecification.Icc(
        2,
        0,
        0,
        rgb("DCI X'Y'Z'", 2.6, diagonal(new double[] {scale, scale, scale}), xyz(0.3127, 0.3290)));
  }

  /** Tells whether a profile is that of {@link #cinema}. */
  public static boolean isCinema(ColorSpecification.Icc icc) {
    return Arrays.equals(icc.profile(), cinema().profile());
  }

  /** Returns the profile of ROMM RGB (ISO 22028-2), without the straight piece near black. */
  public static byte[] romm() {
    return rgb("ROMM RGB", 1.8, 0.3457, 0.3585, 0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001);
  }

  private static byte[] rgb(String name, double gamma, double[] toXyz, double[] white) {
    double[] from = apply(BRADFORD, white);
    double[] to = apply(BRADFORD, D50);
    double[] gains = {to[0] / from[0], to[1] / from[1], to[2] / from[2]};
    double[] matrix =
        product(product(inverse(BRADFORD), product(diagonal(gains), BRADFORD)), toXyz);
    Map<String, byte[]> tags = new HashMap<>();
    for (int c = 0; c < 3; c++) {
      tags.put(
          "rgb".charAt(c) + "XYZ", xyzTag(new double[] {matrix[c], matrix[3 + c], matrix[6 + c]}));
      tags.put("rgb".charAt(c) + "TRC", curve(gamma));
    }
    return profile(name, "RGB ", tags);
  }

  private static byte[] profile(String name, String space, Map<String, byte[]> own) {
    Map<String, byte[]> tags = new TreeMap<>(own);
    // After the ASCII name come an empty Unicode one and an empty Macintosh one.
    tags.put(
        "desc",
        tag(
            "desc",
            4 + name.length() + 1 + 78,
            out -> out.putInt(name.length() + 1).put(ascii(name))));
    tags.put("cprt", tag("text", 16, out -> out.put(ascii("No copyright"))));
    tags.put("wtpt", xyzTag(D50));
    int at = HEADER_LENGTH + 4 + 12 * tags.size();
    ByteBuffer out =
        ByteBuffer.allocate(at + tags.values().stream().mapToInt(tag -> tag.length).sum());
    out.putInt(out.capacity()).putInt(0).putInt(0x02200000).put(ascii("scnr" + space + "XYZ "));
    // A fixed date, so that the same input always gives the same file.
    out.putShort((short) 2025).putShort((short) 1).putShort((short) 1);
    out.put(36, ascii("acsp")).put(68, xyzTag(D50), 8, 12);
    out.position(HEADER_LENGTH).putInt(tags.size());
    for (Map.Entry<String, byte[]> tag : tags.entrySet()) {
      out.put(ascii(tag.getKey())).putInt(at).putInt(tag.getValue().length).put(at, tag.getValue());
      at += tag.getValue().length;
    }
    return out.array();
  }

  private static byte[] curve(double gamma) {
    return tag("curv", 6, out -> out.putInt(1).putShort((short) Math.round(256 * gamma)));
  }

  private static byte[] xyzTag(double[] xyz) {
    return tag(
        "XYZ ",
        12,
        out -> Arrays.stream(xyz).forEach(value -> out.putInt((int) Math.round(65536 * value))));
  }

  private static byte[] tag(String type, int length, Consumer<ByteBuffer> content) {
    ByteBuffer out = ByteBuffer.allocate((8 + length + 3) & ~3);
    content.accept(out.put(ascii(type)).putInt(0));
    return out.array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private static double[] xyz(double x, double y) {
    return new double[] {x / y, 1, (1 - x - y) / y};
  }

  private static double[] diagonal(double[] values) {
    return new double[] {values[0], 0, 0, 0, values[1], 0, 0, 0, values[2]};
  }

  private static double[] apply(double[] matrix, double[] vector) {
    double[] result = new double[3];
    for (int i = 0; i < 9; i++) {
      result[i / 3] += matrix[i] * vector[i % 3];
    }
    return result;
  }

  private static double[] product(double[] left, double[] right) {
    double[] result = new double[9];
    for (int i = 0; i < 9; i++) {
      for (int k = 0; k < 3; k++) {
        result[i] += left[i / 3 * 3 + k] * right[3 * k + i % 3];
      }
    }
    return result;
  }

  private static double[] inverse(double[] matrix) {
    double[] cofactors = new double[9];
    for (int i = 0; i < 9; i++) {
      int row1 = (i % 3 + 1) % 3 * 3;
      int row2 = (i % 3 + 2) % 3 * 3;
      int column1 = (i / 3 + 1) % 3;
      int column2 = (i / 3 + 2) % 3;
      cofactors[i] =
          matrix[row1 + column1] * matrix[row2 + column2]
              - matrix[row1 + column2] * matrix[row2 + column1];
    }
    double determinant =
        matrix[0] * cofactors[0] + matrix[1] * cofactors[3] + matrix[2] * cofactors[6];
    return Arrays.stream(cofactors).map(value -> value / determinant).toArray();
  }
}
