package org.jj2k.encode;

import java.util.OptionalLong;
import org.jj2k.coding.Target;
import org.jj2k.image.ImageGeometry;

/**
 * Turns targets into what they mean for one image: a number of bytes, a squared error, or a
 * quantisation step in sample units.
 *
 * @param depth that of the deepest component
 */
public record Goals(ImageGeometry geometry, int depth) {
  /** See {@link #slopeAt}. */
  private static final double SLOPE_PER_SQUARED_STEP = 1.4;

  /**
   * Returns the slope at which truncating code-blocks is about as coarse as quantising with a step.
   */
  static double slopeAt(double step) {
    return SLOPE_PER_SQUARED_STEP * step * step;
  }

  /** Returns the bytes that a target allows, if it is one of size. */
  OptionalLong budget(Target target) {
    return budget(target, geometry);
  }

  /** Returns the same for any image. */
  public static OptionalLong budget(Target target, ImageGeometry geometry) {
    if (target instanceof Target.BitsPerPixel rate) {
      return OptionalLong.of((long) (rate.value() * geometry.area().size() / Byte.SIZE));
    }
    if (target instanceof Target.Ratio ratio) {
      double bits = 0;
      for (int c = 0; c < geometry.components().size(); c++) {
        bits += (double) geometry.componentArea(c).size() * geometry.components().get(c).depth();
      }
      return OptionalLong.of((long) (bits / Byte.SIZE / ratio.value()));
    }
    return OptionalLong.empty();
  }

  /** Returns the squared error of all samples that a PSNR allows. */
  double squaredError(Target.Psnr psnr) {
    double peak = Math.scalb(1.0, depth) - 1;
    return peak * peak / StrictMath.pow(10, psnr.decibels() / 10) * samples();
  }

  /** Returns the PSNR that a squared error of all samples comes to. */
  double decibels(double squaredError) {
    double peak = Math.scalb(1.0, depth) - 1;
    return 10 * StrictMath.log10(peak * peak * samples() / squaredError);
  }

  /**
   * Returns about the PSNR that a quality would stand for if the samples had so many bits fewer.
   */
  long decibelsLike(Target.Quality quality, int fewerBits) {
    // The error of rounding to a step is step^2 / 12.
    return Math.round(
        20 * StrictMath.log10(Math.scalb(Math.sqrt(12), depth + fewerBits) / step(quality)));
  }

  /** Returns the step of a quality; the scale has the shape of the usual one for JPEG. */
  double step(Target.Quality quality) {
    double coarseness = quality.value() < 50 ? 50 / quality.value() : 2 - quality.value() / 50;
    return Math.scalb(0.5 + 14 * coarseness, depth - 8);
  }

  double samples() {
    double samples = 0;
    for (int c = 0; c < geometry.components().size(); c++) {
      samples += (double) geometry.componentArea(c).size();
    }
    return samples;
  }
}
