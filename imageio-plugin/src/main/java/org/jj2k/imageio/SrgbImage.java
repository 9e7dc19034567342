package org.jj2k.imageio;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.util.Map;
import javax.imageio.ImageTypeSpecifier;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.color.Picture;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.stage.Fit;
import org.jj2k.stage.ParallelSource;
import org.jj2k.stage.Resampler;
import org.jj2k.stage.Strips;

/** Makes the image of {@link Rendering#toImage(java.nio.file.Path)}. */
final class SrgbImage {
  private final Jpeg2000Image image;
  private final DecodeOptions options;
  private final ColorInfo color;
  private final Fit size;
  private final boolean resampled;
  private final int reduction;

  /**
   * Works out the size, and the resolution to decode.
   *
   * @param options options that give 8-bit sRGB
   */
  SrgbImage(Jpeg2000Image image, DecodeOptions options, Fit bounds) throws IOException {
    ImageGeometry asked = image.geometry(options);
    Region area = asked.area();
    if (area.isEmpty()) {
      throw new IllegalArgumentException("the region has no pixel at this reduction");
    }
    this.image = image;
    // A spare channel may be infrared or the like, and taken for alpha it would hide the picture.
    ColorInfo shown = Rendering.srgbColor(image);
    this.color = statesAlpha(image) ? shown : shown.withAlpha(ColorInfo.Alpha.NONE);
    int[] channels = Destinations.allBands(color.channels());
    this.options = options.withStage(all -> ImgDataJoiner.select(all, channels));
    this.size = bounds.shapedLike(area);
    this.resampled = size.width() < area.width() || size.height() < area.height();
    boolean indexed = image.fileFormat().getHeader().palette().isPresent();
    int enough = size.reduction(image.geometry().crop(asked.fullArea()), image.levels(), indexed);
    this.reduction = resampled ? Math.max(enough, options.reduce()) : options.reduce();
  }

  BufferedImage render() throws IOException {
    Limits limits = ((ParallelSource) image.pipeline(options.withReduce(reduction))).limits();
    int type = color.hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB;
    try {
      BufferedImage result =
          Destinations.newImage(
              ImageTypeSpecifier.createFromBufferedImageType(type),
              new Rectangle(size.width(), size.height()),
              Map.of(),
              limits);
      int[] pixels = ((DataBufferInt) result.getRaster().getDataBuffer()).getData();
      Reductions.tryFirst(
          reduction > options.reduce(),
          reduced -> Strips.pixels(source(reduced), SampleType.BYTE, strip -> pack(strip, pixels)));
      return result;
    } catch (OutOfMemoryError heapIsShared) {
      throw new LimitExceededException(heapIsShared);
    }
  }

  private static boolean statesAlpha(Jpeg2000Image image) {
    return new Picture(
            image.fileFormat().getHeader(), image.components(), image.coding().componentTransform())
        .statedColor()
        .hasAlpha();
  }

  private BlkImgDataSrc source(boolean reduced) throws IOException {
    BlkImgDataSrc source = image.pipeline(reduced ? options.withReduce(reduction) : options);
    return resampled
        ? Resampler.resize(source, size, color.alpha(), color.space().colors())
        : source;
  }

  private void pack(Strip<byte[]> strip, int[] pixels) {
    byte[] samples = strip.samples();
    int channels = color.channels();
    // Grey serves as red, green and blue.
    int step = color.space() == ColorInfo.Space.GRAY ? 0 : 1;
    boolean opaque = !color.hasAlpha();
    int to = strip.y() * size.width();
    for (int from = 0; from < strip.length(); from += channels) {
      pixels[to++] =
          (opaque ? 0xFF : samples[from + channels - 1]) << 24
              | (samples[from] & 0xFF) << 16
              | (samples[from + step] & 0xFF) << 8
              | (samples[from + 2 * step] & 0xFF);
    }
  }
}
