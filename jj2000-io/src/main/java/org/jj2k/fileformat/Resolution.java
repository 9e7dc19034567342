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
  /** Returns the horizontal resolution in pixels per metre. */
  public double horizontalPixelsPerMeter() {
    return horizontalNumerator * Math.pow(10, horizontalExponent) / horizontalDenominator;
  }

  /** Returns the vertical resolution in pixels per metre. */
  public double verticalPixelsPerMeter() {
    return verticalNumerator * Math.pow(10, verticalExponent) / verticalDenominator;
  }
}
