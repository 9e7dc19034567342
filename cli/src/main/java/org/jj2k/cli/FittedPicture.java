package org.jj2k.cli;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Optional;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;

/**
 * A picture that has been fitted to a format, ready to be streamed.
 *
 * @param color what the channels mean
 * @param geometry the size and the channels
 * @param significantBits the depth before samples were stretched, or else their depth
 */
record FittedPicture(
    Jpeg2000Image image,
    DecodeOptions options,
    ColorInfo color,
    ImageGeometry geometry,
    int significantBits) {
  int width() {
    return geometry.area().width();
  }

  int height() {
    return geometry.area().height();
  }

  int channels() {
    return geometry.components().size();
  }

  /** Returns the format that all channels share. */
  ComponentFormat format() {
    return geometry.components().get(0);
  }

  /** Returns the pixels per metre across and down, after any reduction. */
  Optional<double[]> density() {
    return image
        .resolution()
        .map(
            stated ->
                new double[] {
                  Math.scalb(stated.horizontalPixelsPerMeter(), -options.reduce()),
                  Math.scalb(stated.verticalPixelsPerMeter(), -options.reduce())
                })
        .filter(both -> both[0] >= 1 && both[0] < 1e9 && both[1] >= 1 && both[1] < 1e9);
  }

  /** Streams interleaved samples of 1, 2 or 4 bytes each. */
  void stream(ByteOrder order, SampleBytes.Consumer consumer) throws IOException {
    SampleBytes.pixels(image, options, SampleBytes.sizeOf(format().depth()), order, consumer);
  }
}
