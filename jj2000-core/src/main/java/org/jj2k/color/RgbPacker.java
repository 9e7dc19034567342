package org.jj2k.color;

import org.jj2k.row.Rows;
import org.jj2k.row.SeparateCode;
import org.jj2k.row.Shuffles;

/**
 * Turns a {@linkplain SplitRows split row} of luma and chroma into 8-bit RGB bytes: the inverse RCT
 * or ICT, the rounding, the level shift and the clamping together. The results are exactly those of
 * the separate stages.
 *
 * <p>Vector loops gather each pixel in one number, with red in its lowest byte, and a last loop
 * stores those. It takes several to gather them, since HotSpot does not vectorise a longer one.
 */
final class RgbPacker extends SeparateCode<RuntimeException> {
  /** At this size a float has no fraction bits, so adding it rounds. */
  static final float ROUNDER = 1.5f * (1 << 23);

  static final int LEVEL_SHIFT = 128;
  private static final int WHITE = 255;

  private int[] integers = {};
  private float[] floats = {};

  // The rows of luma, blue and red, and where their pixels go.
  private final Object[] rows = new Object[3];
  private byte[] to = {};
  private int at;
  private int count;

  /** Stores a row of the RCT, given as {@code int[]}, or of the ICT, given as {@code float[]}. */
  void store(Object luma, Object blue, Object red, int width, byte[] pixels, int index) {
    rows[0] = luma;
    rows[1] = blue;
    rows[2] = red;
    count = width;
    to = pixels;
    at = index;
    // Keeps these loops out of the strip packer: 4% less code to optimise.
    runSeparately();
  }

  @Override
  protected void code() {
    if (Rows.FEW_VECTORS) {
      ScalarRgb.store(rows, count, to, at);
    } else if (rows[0] instanceof int[] luma) {
      integers = Rows.atLeast(integers, count);
      green(luma, (int[]) rows[1], (int[]) rows[2], integers, count);
      addRedAndBlue((int[]) rows[1], (int[]) rows[2], integers, count);
      Shuffles.zipTriples(integers, count, to, at);
    } else {
      floats = Rows.atLeast(floats, count);
      green((float[]) rows[0], (float[]) rows[1], (float[]) rows[2], floats, count);
      addRed((float[]) rows[0], (float[]) rows[2], floats, count);
      addBlue((float[]) rows[0], (float[]) rows[1], floats, count);
      Shuffles.zipTriples(floats, count, to, at);
    }
  }

  private static void green(int[] luma, int[] blue, int[] red, int[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      pixels[i] = luma[i] + LEVEL_SHIFT - ((blue[i] + red[i]) >> 2);
    }
  }

  private static void addRedAndBlue(int[] blue, int[] red, int[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      int green = pixels[i];
      pixels[i] = clamp(green + red[i]) | clamp(green) << 8 | clamp(green + blue[i]) << 16;
    }
  }

  /** JDK 17 vectorises shifts and masks, but not min and max. */
  static int clamp(int value) {
    return ((value & ~(value >> 31)) | (WHITE - value) >> 31) & WHITE;
  }

  /**
   * A float holds the 24 bits of a pixel exactly. Each channel is (spread + 255) / 2, so this and
   * the next two loops add up spreads, which gives twice the pixel less 0xFFFFFF.
   */
  private static void green(float[] luma, float[] blue, float[] red, float[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      float green =
          luma[i]
              + InverseComponentTransform.GREEN_PER_CB * blue[i]
              + InverseComponentTransform.GREEN_PER_CR * red[i];
      pixels[i] = (1 << 8) * spread(green);
    }
  }

  private static void addRed(float[] luma, float[] red, float[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      pixels[i] += spread(luma[i] + InverseComponentTransform.RED_PER_CR * red[i]);
    }
  }

  /**
   * Leaves each pixel in the low 24 bits of a float's bit pattern, since converting to an integer
   * is slow. The mantissa has 23 of them, and the exponent the last: a pixel below 2^23 gets 2^23
   * added, and another is doubled. Every step is exact.
   */
  private static void addBlue(float[] luma, float[] blue, float[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      float spreads =
          pixels[i] + (1 << 16) * spread(luma[i] + InverseComponentTransform.BLUE_PER_CB * blue[i]);
      float twiceExcess = spreads - 1;
      pixels[i] = 0.5f * (twiceExcess + 0.5f * (twiceExcess + Math.abs(twiceExcess))) + (1 << 24);
    }
  }

  /**
   * Rounds and clamps a sample that is centred on zero, and gives it on a scale from -255 to 255.
   * Absolute values are much quicker than Java's min and max of floats.
   */
  private static float spread(float sample) {
    float value = (sample + ROUNDER) - (ROUNDER - LEVEL_SHIFT);
    return Math.abs(value) - Math.abs(value - WHITE);
  }
}
