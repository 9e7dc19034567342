package org.jj2k.picture;

import java.util.List;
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
import org.jj2k.stage.Upsampler;
import org.jj2k.strip.Strips;

/**
 * Samples that exist at one size only: of another format, of a program, or of an earlier picture.
 *
 * @param toChannels the stages that make channels of them
 */
record PlainOrigin(
    BlkImgDataSrc samples,
    UnaryOperator<BlkImgDataSrc> toChannels,
    Meaning meaning,
    Placement placement,
    Limits limits)
    implements Origin {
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
      Limits limits) {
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
    return new PlainOrigin(samples, stages, meaning, placement, limits);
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
}
