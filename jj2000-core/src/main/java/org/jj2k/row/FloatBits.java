package org.jj2k.row;

import java.util.List;
import org.jj2k.image.ComponentFormat;

/**
 * The bits of IEEE 754 floats of 16 and 32 bits, each sign-extended to an {@code int}.
 *
 * <p>JPEG 2000 codes a float as its <em>rank</em>: the integer that counts floats in the order of
 * their values, with 0.0 at 0 and -0.0 at -1. Stages pass ranks on, as they do centred integers.
 */
public final class FloatBits {
  private static final int HALF_INFINITY = 0x7C00;
  private static final int HALF_LEAST_NORMAL = 0x400;
  private static final int INFINITY = 0x7F800000;

  /** How many more bits of mantissa a float has than a half. */
  private static final int MORE_MANTISSA = 13;

  /** The difference of the two biases, in the place of a half's exponent. */
  private static final int MORE_BIAS = (127 - 15) << 10;

  private FloatBits() {}

  /** Tells whether any of some components is of floats. */
  public static boolean areIn(List<ComponentFormat> formats) {
    for (ComponentFormat format : formats) {
      if (format.floating()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the number that a true value of any format stands for. */
  public static double valueOf(ComponentFormat format, int sample) {
    if (format.floating()) {
      return toFloat(sample, format.depth());
    }
    return format.signed() || format.depth() < Integer.SIZE
        ? sample
        : Integer.toUnsignedLong(sample);
  }

  /** Returns it as a float, which unlike a double keeps every bit of a NaN. */
  public static float floatOf(ComponentFormat format, int sample) {
    return format.floating() ? toFloat(sample, format.depth()) : (float) valueOf(format, sample);
  }

  /** Returns a no-data value as a format holds it: floats round it, as GDAL does. */
  public static double asStored(ComponentFormat format, double value) {
    return format.floating() ? toFloat(nearest(value, format.depth()), format.depth()) : value;
  }

  /** Turns a float's bits into its rank, or back: the nonlinearity of type 3 (T.801 Annex K). */
  public static int flip(int sample, int depth) {
    return sample ^ (sample >> 31 & ~(-1 << (depth - 1)));
  }

  /** Does so to a row. */
  public static void flip(int[] row, int count, int depth) {
    for (int i = 0; i < count; i++) {
      row[i] = flip(row[i], depth);
    }
  }

  /** Returns the float of some bits. A NaN keeps its payload. */
  public static float toFloat(int bits, int depth) {
    if (depth == Float.SIZE) {
      return Float.intBitsToFloat(bits);
    }
    int magnitude = bits & Short.MAX_VALUE;
    int wider =
        magnitude >= HALF_INFINITY
            ? INFINITY | magnitude << MORE_MANTISSA
            : magnitude >= HALF_LEAST_NORMAL
                ? (magnitude + MORE_BIAS) << MORE_MANTISSA
                : Float.floatToRawIntBits(magnitude * 0x1p-24f);
    return Float.intBitsToFloat((bits << Short.SIZE & Integer.MIN_VALUE) | wider);
  }

  /** Returns the bits of the float nearest to a number. A finite number stays finite. */
  public static int nearest(double value, int depth) {
    boolean finite = Double.isFinite(value);
    if (depth == Float.SIZE) {
      return Float.floatToRawIntBits(
          (float) (finite ? Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)) : value));
    }
    int bits = Float.floatToRawIntBits((float) value);
    int magnitude;
    if (finite) {
      // A mantissa that rounds up to the next power of two carries into the exponent.
      int exponent = Math.max(-14, Math.getExponent(value));
      int mantissa = (int) Math.rint(Math.scalb(Math.abs(value), 10 - exponent));
      magnitude = Math.min(HALF_INFINITY - 1, ((exponent + 14) << 10) + mantissa);
    } else {
      int payload = bits >> MORE_MANTISSA & (HALF_LEAST_NORMAL - 1);
      magnitude = HALF_INFINITY | Math.max(payload, Double.isNaN(value) ? 1 : 0);
    }
    return (bits >> Short.SIZE & Short.MIN_VALUE) | magnitude;
  }
}
