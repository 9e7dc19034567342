package org.jj2k.color;

/**
 * Does the work of {@link RgbPacker} pixel by pixel, with the same results. Where that class's
 * loops are not vectorised, this takes a third to two thirds of their time.
 */
final class ScalarRgb {
  private static final int ROUNDED_BLACK =
      Float.floatToRawIntBits(RgbPacker.ROUNDER) - RgbPacker.LEVEL_SHIFT;

  private ScalarRgb() {}

  /** Stores a split row of the RCT or the ICT, whose first pixel goes to index {@code at}. */
  static void store(Object[] rows, int count, byte[] to, int at) {
    int half = (count + 1) >> 1;
    // The pixels go in pairs, and an odd width leaves one over at the end of the first half.
    if (rows[0] instanceof int[] luma) {
      int[] blue = (int[]) rows[1];
      int[] red = (int[]) rows[2];
      for (int i = 0; i < count >> 1; i++) {
        store(luma[i], blue[i], red[i], to, at + 6 * i);
        store(luma[half + i], blue[half + i], red[half + i], to, at + 6 * i + 3);
      }
      store(luma[half - 1], blue[half - 1], red[half - 1], to, at + 6 * (half - 1));
    } else {
      float[] luma = (float[]) rows[0];
      float[] blue = (float[]) rows[1];
      float[] red = (float[]) rows[2];
      for (int i = 0; i < count >> 1; i++) {
        store(luma[i], blue[i], red[i], to, at + 6 * i);
        store(luma[half + i], blue[half + i], red[half + i], to, at + 6 * i + 3);
      }
      store(luma[half - 1], blue[half - 1], red[half - 1], to, at + 6 * (half - 1));
    }
  }

  private static void store(int luma, int blue, int red, byte[] to, int at) {
    int green = luma + RgbPacker.LEVEL_SHIFT - ((blue + red) >> 2);
    storePixel(green + red, green, green + blue, to, at);
  }

  private static void store(float luma, float blue, float red, byte[] to, int at) {
    storePixel(
        round(luma + InverseComponentTransform.RED_PER_CR * red),
        round(
            luma
                + InverseComponentTransform.GREEN_PER_CB * blue
                + InverseComponentTransform.GREEN_PER_CR * red),
        round(luma + InverseComponentTransform.BLUE_PER_CB * blue),
        to,
        at);
  }

  private static int round(float sample) {
    return Float.floatToRawIntBits(sample + RgbPacker.ROUNDER) - ROUNDED_BLACK;
  }

  private static void storePixel(int red, int green, int blue, byte[] to, int at) {
    if ((red | green | blue) >>> Byte.SIZE != 0) {
      red = RgbPacker.clamp(red);
      green = RgbPacker.clamp(green);
      blue = RgbPacker.clamp(blue);
    }
    to[at] = (byte) red;
    to[at + 1] = (byte) green;
    to[at + 2] = (byte) blue;
  }
}
