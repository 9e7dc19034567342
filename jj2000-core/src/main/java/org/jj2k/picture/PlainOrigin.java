package org.jj2k.picture;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.image.Tiler;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.stage.Fit;
import org.jj2k.stage.Upsampler;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/**
 * Samples that have no resolution levels: of another format, of a program, or of an earlier
 * picture.
 *
 * @param toChannels the stages that make channels of them
 * @param overviews smaller copies of the whole, or null
 */
record PlainOrigin(
    BlkImgDataSrc samples,
    UnaryOperator<BlkImgDataSrc> toChannels,
    Meaning meaning,
    Placement placement,
    Limits limits,
    Consumer<Warning> listener,
    Picture.@Nullable Overviews overviews)
    implements Origin {
  /** An overview's sides may have been rounded down, so it may fall just short of a size. */
  private static final double NEARLY = 0.99;

  /** Returns a source whose components are all full-size. */
  static BlkImgDataSrc upsampled(BlkImgDataSrc source) {
    ImageGeometry geometry = source.getGeometry();
    boolean subsampled = geometry.components().stream().anyMatch(ComponentFormat::isSubsampled);
    return subsampled ? new Upsampler(source, geometry.fullArea()) : source;
  }

  /** Returns the origin of samples whose meaning follows from metadata. */
  static PlainOrigin of(
      BlkImgDataSrc samples,
      FileMetadata metadata,
      List<String> comments,
      List<Warning> warnings,
      Placement placement,
      Limits limits,
      Consumer<Warning> listener) {
    ChannelMapping mapping =
        new ChannelMapping(metadata.header(), samples.getGeometry().components(), false, false);
    UnaryOperator<BlkImgDataSrc> stages = source -> mapping.apply(upsampled(source));
    List<ComponentFormat> channels = stages.apply(samples).getGeometry().components();
    Meaning meaning =
        new Meaning(
            channels,
            mapping.color(),
            mapping.statedColor(),
            comments,
            warnings,
            any -> metadata,
            mapping.isEncoded());
    return new PlainOrigin(samples, stages, meaning, placement, limits, listener, null);
  }

  @Override
  public Region area() {
    return samples.getGeometry().area();
  }

  @Override
  public BlkImgDataSrc components(Region window, int reduction) {
    return Tiler.crop(samples, window);
  }

  @Override
  public BlkImgDataSrc channels(Region window, int reduction) {
    return Tiler.crop(Strips.addStage(samples, toChannels), window);
  }

  @Override
  public Level level(Region window, Fit size) throws IOException {
    double width = NEARLY * size.width() * area().width() / window.width();
    double height = NEARLY * size.height() * area().height() / window.height();
    Picture smallest =
        (overviews == null ? List.<Picture>of() : overviews.open())
            .stream()
                .filter(each -> each.meaning().channels().equals(meaning.channels()))
                .filter(each -> each.width() >= width && each.height() >= height)
                .min(Comparator.comparingInt(Picture::width))
                .orElse(null);
    return smallest == null ? Level.of(channels(window, 0)) : Level.of(smallest, area(), window);
  }

  @Override
  public boolean isSubsampled() {
    return samples.getGeometry().components().stream().anyMatch(ComponentFormat::isSubsampled);
  }

  PlainOrigin withOverviews(Picture.Overviews smaller) {
    return new PlainOrigin(samples, toChannels, meaning, placement, limits, listener, smaller);
  }
}
