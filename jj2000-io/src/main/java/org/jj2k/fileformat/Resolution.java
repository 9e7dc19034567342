package org.jj2k.fileformat;

/**
 * A capture or display resolution box (T.800 I.5.3.7). Each direction has {@code numerator /
 * denominator * 10^exponent} points of the reference grid per metre.
 */
public record Resolution(
    int horizontalNumerator,
    int horizontalDenominator,
    int horizontalExponent,
    int verticalNumerator,
    int verticalDenominator,
    int verticalExponent) {
  /**
   * Returns the nearest that the box can state; a whole number of pixels per inch is exact.
   *
   * @throws IllegalArgumentException if a value is not between 1e-100 and 1e100
   */
  public static Resolution ofPixelsPerMeter(double horizontal, double vertical) {
    int[] x = fraction(horizontal);
    int[] y = fraction(vertical);
    return new Resolution(x[0], x[1], x[2], y[0], y[1], y[2]);
  }

  /** Returns the horizontal resolution in pixels per metre. */
  public double horizontalPixelsPerMeter() {
    return horizontalNumerator * Math.pow(10, horizontalExponent) / horizontalDenominator;
  }

  /** Returns the vertical resolution in pixels per metre. */
  public double verticalPixelsPerMeter() {
    return verticalNumerator * Math.pow(10, verticalExponent) / verticalDenominator;
  }

  /** Returns a numerator, a denominator and an exponent. */
  private static int[] fraction(double perMeter) {
    if (!(perMeter > 1e-100 && perMeter < 1e100)) {
      throw new IllegalArgumentException("not a resolution: " + perMeter + " pixels per metre");
    }
    double perInch = perMeter * 0.0254;
    long whole = Math.round(perInch);
    if (whole >= 1 && whole <= 0xFFFF && Math.abs(perInch - whole) < 1e-6 * whole) {
      // An inch is 254 / 10^4 metres.
      return new int[] {(int) whole, 254, 4};
    }
    int exponent = (int) Math.ceil(Math.log10(perMeter / 0xFFFF));
    int numerator = (int) Math.min(0xFFFF, Math.round(perMeter / Math.pow(10, exponent)));
    // GDAL 3.6 takes an exponent as unsigned, so a negative one goes into the denominator.
    int tenths = Math.max(0, Math.min(4, -exponent));
    return new int[] {numerator, (int) Math.pow(10, tenths), exponent + tenths};
  }
}
