package org.jj2k.color;

/**
 * The RCT and the ICT (T.800 G.2.1, G.3.1), on rows of samples centred on zero. Each component is
 * made by itself, so that threads can make different ones at once.
 */
public final class ForwardComponentTransform {
  /** The weights of red, green and blue in Y, Cb and Cr. */
  private static final float[][] WEIGHTS = {
    {0.299f, 0.587f, 0.114f},
    {-0.299f / 1.772f, -0.587f / 1.772f, 0.5f},
    {0.5f, -0.587f / 1.402f, -0.114f / 1.402f}
  };

  private ForwardComponentTransform() {}

  /** The RCT: makes component 0, luma; 1, blue less green; or 2, red less green. */
  public static void reversible(
      int component, int[] red, int[] green, int[] blue, int[] to, int count) {
    subtract(component == 2 ? red : blue, green, to, count);
    if (component == 0) {
      toLuma(red, green, to, count);
    }
  }

  /** The RCT of 32-bit samples, whose differences have 33. */
  public static void reversible(
      int component, int[] red, int[] green, int[] blue, long[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] =
          component == 0
              ? (red[i] + 2L * green[i] + blue[i]) >> 2
              : (long) (component == 2 ? red : blue)[i] - green[i];
    }
  }

  /** The ICT: makes component 0, Y; 1, Cb; or 2, Cr. */
  public static void irreversible(
      int component, float[] red, float[] green, float[] blue, float[] to, int count) {
    float ofRed = WEIGHTS[component][0];
    float ofGreen = WEIGHTS[component][1];
    float ofBlue = WEIGHTS[component][2];
    for (int i = 0; i < count; i++) {
      to[i] = ofRed * red[i] + ofGreen * green[i] + ofBlue * blue[i];
    }
  }

  private static void subtract(int[] first, int[] second, int[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = first[i] - second[i];
    }
  }

  /** Turns a row of blue less green into luma. */
  private static void toLuma(int[] red, int[] green, int[] row, int count) {
    for (int i = 0; i < count; i++) {
      row[i] = green[i] + InverseComponentTransform.quarterOfSum(row[i], red[i] - green[i]);
    }
  }
}
