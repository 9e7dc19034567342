package org.jj2k.testimages;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One component's true sample values, row by row: after the inverse component transform and the
 * level shift, with nothing from the JP2 boxes applied. Planes are equal when their content is.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Plane(int width, int height, int depth, boolean signed, int[] samples) {
  /** Checks that there is one sample per position. */
  public Plane {
    if (samples.length != (long) width * height) {
      throw new IllegalArgumentException(samples.length + " samples for " + width + "x" + height);
    }
  }

  /** Returns the sample in column {@code x} of row {@code y}, counted from the top left. */
  public int sample(int x, int y) {
    return samples[y * width + x];
  }

  /** Returns a copy of a rectangle, for checking a decoded window. */
  public Plane crop(int x, int y, int cropWidth, int cropHeight) {
    Objects.checkFromIndexSize(x, cropWidth, width);
    Objects.checkFromIndexSize(y, cropHeight, height);
    int[] window = new int[cropWidth * cropHeight];
    for (int row = 0; row < cropHeight; row++) {
      System.arraycopy(samples, (y + row) * width + x, window, row * cropWidth, cropWidth);
    }
    return new Plane(cropWidth, cropHeight, depth, signed, window);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plane plane
        && width == plane.width
        && height == plane.height
        && depth == plane.depth
        && signed == plane.signed
        && Arrays.equals(samples, plane.samples);
  }

  @Override
  public int hashCode() {
    return Objects.hash(width, height, depth, signed, Arrays.hashCode(samples));
  }

  @Override
  public String toString() {
    return width + "x" + height + (signed ? " signed " : " unsigned ") + depth + "-bit";
  }
}
