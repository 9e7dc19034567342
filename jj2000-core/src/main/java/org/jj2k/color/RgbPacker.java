package org.jj2k.color;

import org.jj2k.stage.Rows;
import org.jj2k.stage.SeparateLoops;
import org.jj2k.stage.Shuffles;

/**
 * Turns a {@linkplain SplitRows split row} of luma and chroma into 8-bit RGB bytes: the inverse RCT
 * or ICT, the rounding, the level shift and the clamping together. The results are exactly those of
 * the separate stages.
 *
 * <p>Vector loops gather each pixel in one number, with red in its lowest byte, and a last loop
 * stores those. Green has a loop of its own, since HotSpot does not vectorise a longer one.
 */
final class RgbPacker extends SeparateLoops {
  /** At this size a float has no fraction bits, so adding it rounds. */
  private static final float ROUNDER = 1.5f * (1 << 23);

  private static final int LEVEL_SHIFT = 128;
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
    runLoops();
  }

  @Override
  protected void loops() {
    if (rows[0] instanceof int[] luma) {
      integers = Rows.atLeast(integers, count);
      green(luma, (int[]) rows[1], (int[]) rows[2], integers, count);
      addRedAndBlue((int[]) rows[1], (int[]) rows[2], integers, count);
      Shuffles.best().zipTriples(integers, count, to, at, 0);
    } else {
      // A float holds the 24 bits of a pixel exactly.
      floats = Rows.atLeast(floats, count);
      green((float[]) rows[0], (float[]) rows[1], (float[]) rows[2], floats, count);
      addRedAndBlue((float[]) rows[0], (float[]) rows[1], (float[]) rows[2], floats, count);
      Shuffles.best().zipTriples(floats, count, to, at, 0);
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
  private static int clamp(int value) {
    return ((value & ~(value >> 31)) | (WHITE - value) >> 31) & WHITE;
  }

  private static void green(float[] luma, float[] blue, float[] red, float[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      pixels[i] =
          (1 << 7)
              * spread(
                  luma[i]
                      + InverseComponentTransform.GREEN_PER_CB * blue[i]
                      + InverseComponentTransform.GREEN_PER_CR * red[i]);
    }
  }

  /** Each channel is (spread + 255) / 2, and in this order every sum is exact. */
  private static void addRedAndBlue(
      float[] luma, float[] blue, float[] red, float[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      pixels[i] =
          (pixels[i]
                  + (1 << 15) * spread(luma[i] + InverseComponentTransform.BLUE_PER_CB * blue[i]))
              + (0.5f * spread(luma[i] + InverseComponentTransform.RED_PER_CR * red[i])
                  + 0xFFFFFF / 2f);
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
