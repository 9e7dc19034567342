package org.jj2k.picture;

import java.io.IOException;

/**
 * The values that are shown as black and as white. They are {@linkplain PhysicalValues physical}
 * ones, such as Hounsfield units, if the picture states a scale or an offset, and else samples.
 *
 * @param low the value that becomes black
 * @param high the value that becomes white; one below {@code low} gives a negative
 */
public record ValueRange(double low, double high) {
  /**
   * Checks the values.
   *
   * @throws IllegalArgumentException unless they are finite and differ
   */
  public ValueRange {
    if (!Double.isFinite(high - low) || low == high) {
      throw new IllegalArgumentException(
          "a value range needs two different numbers, not " + low + " and " + high);
    }
  }

  /**
   * Reads a picture to find the least and the greatest value of its colours, before any rendering.
   * Clear pixels and those with no data do not count. A picture of one value is shown as black.
   *
   * @throws IllegalArgumentException unless the picture is grey or RGB
   * @throws IOException if it cannot be read, or is past a limit
   */
  public static ValueRange of(Picture picture) throws IOException {
    return picture.findValueRange();
  }
}
