package org.jj2k.color;

import org.jj2k.stage.Rows;

/** The RCT and the ICT (T.800 G.2.1, G.3.1), on rows of samples centred on zero. */
public final class ForwardComponentTransform {
  private ForwardComponentTransform() {}

  /** The RCT: turns red, green and blue into luma, blue less green, and red less green. */
  public static void reversible(
      int[] red, int[] green, int[] blue, int[] luma, int[] toBlue, int[] toRed, int count) {
    subtract(blue, green, toBlue, count);
    subtract(red, green, toRed, count);
    for (int i = 0; i < count; i++) {
      luma[i] = green[i] + InverseComponentTransform.quarterOfSum(toBlue[i], toRed[i]);
    }
  }

  /** The ICT: turns red, green and blue into Y, Cb and Cr. */
  public static void irreversible(
      int[] red, int[] green, int[] blue, float[] luma, float[] toBlue, float[] toRed, int count) {
    Rows.toFloats(red, 0, toRed, 0, count);
    Rows.toFloats(green, 0, luma, 0, count);
    Rows.toFloats(blue, 0, toBlue, 0, count);
    for (int i = 0; i < count; i++) {
      luma[i] = 0.299f * toRed[i] + 0.587f * luma[i] + 0.114f * toBlue[i];
    }
    toDifference(toBlue, luma, 1 / 1.772f, count);
    toDifference(toRed, luma, 1 / 1.402f, count);
  }

  private static void subtract(int[] first, int[] second, int[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = first[i] - second[i];
    }
  }

  private static void toDifference(float[] color, float[] luma, float scale, int count) {
    for (int i = 0; i < count; i++) {
      color[i] = (color[i] - luma[i]) * scale;
    }
  }
}
