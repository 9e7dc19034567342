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
    store(rows, 0, half, to, at);
    store(rows, half, count, to, at + 3 - 6 * half);
  }

  private static void store(Object[] rows, int from, int end, byte[] to, int at) {
    if (rows[0] instanceof int[] luma) {
      int[] blue = (int[]) rows[1];
      int[] red = (int[]) rows[2];
      for (int i = from; i < end; i++) {
        int green = luma[i] + RgbPacker.LEVEL_SHIFT - ((blue[i] + red[i]) >> 2);
        storePixel(green + red[i], green, green + blue[i], to, at + 6 * i);
      }
    } else {
      float[] luma = (float[]) rows[0];
      float[] blue = (float[]) rows[1];
      float[] red = (float[]) rows[2];
      for (int i = from; i < end; i++) {
        storePixel(
            round(luma[i] + InverseComponentTransform.RED_PER_CR * red[i]),
            round(
                luma[i]
                    + InverseComponentTransform.GREEN_PER_CB * blue[i]
                    + InverseComponentTransform.GREEN_PER_CR * red[i]),
            round(luma[i] + InverseComponentTransform.BLUE_PER_CB * blue[i]),
            to,
            at + 6 * i);
      }
    }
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
