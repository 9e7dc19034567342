package org.jj2k.formats;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.nio.channels.Channels;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;
import org.jj2k.metadata.Windows;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.Fit;
import org.jj2k.stage.Resampler;
import org.jj2k.stage.Strips;

/**
 * A picture made smaller. What it stores are its channels, with the palette and YCbCr applied.
 *
 * @param keepsDepth whether shallow samples keep their range, as numbers must
 */
record ResizedContent(Content whole, Fit size, boolean keepsDepth) implements Content {
  /** Shallower samples have no room for the shades that resampling makes. */
  private static final int LEAST_DEPTH = 8;

  /**
   * Returns the largest picture within a size that has an image's shape and is no larger than it.
   */
  static Content of(Content image, Fit bounds) throws IOException {
    Region area = image.picture().samples().getGeometry().area();
    Fit size = area.isEmpty() ? bounds : bounds.shapedLike(area);
    boolean fits = area.isEmpty() || size.equals(new Fit(area.width(), area.height()));
    return fits
        ? image
        : new ResizedContent(
            image instanceof Jpeg2000Content own ? own.reducedBy(0) : image, size, false);
  }

  /** Returns this for a format. An array or a map holds numbers, where others hold shades. */
  ResizedContent toWriteAs(PictureFormat format) throws IOException {
    boolean numbers =
        format == PictureFormat.NPY
            || (format == PictureFormat.TIFF
                && whole.metadata(warning -> {}).georeferencing().isPresent());
    return new ResizedContent(whole, size, numbers);
  }

  @Override
  public BlkImgDataSrc stored() throws IOException {
    return picture().samples();
  }

  @Override
  public FileMetadata metadata(Consumer<Warning> warn) throws IOException {
    Channels picture = whole.picture();
    Region area = picture.samples().getGeometry().area();
    FileMetadata metadata =
        Windows.describe(
            whole.metadata(warn),
            0,
            0,
            (double) area.width() / size.width(),
            (double) area.height() / size.height(),
            new Region(0, 0, size.width(), size.height()),
            warn);
    metadata = metadata.hasPalette() ? GdalTags.withoutNoData(metadata, warn) : metadata;
    if (metadata.georeferencing().flatMap(Georeferencing::noData).isPresent()) {
      warn.accept(LOSS.warning("resampling mixes the no-data value with its neighbours"));
    }
    if (whole instanceof Jpeg2000Content own && own.choosesIndices()) {
      warn.accept(
          LOSS.warning(
              "resampling mixes palette indices; choose no components to get the colours"));
    }
    if (deepens(picture.samples())) {
      warn.accept(
          LOSS.warning(
              "resampling stretches samples of under " + LEAST_DEPTH + " bits to that depth"));
    }
    return withMeaning(metadata.withoutColor(), picture.stated());
  }

  @Override
  public List<String> comments() {
    return whole.comments();
  }

  @Override
  public Channels picture() throws IOException {
    Channels picture =
        (whole instanceof Jpeg2000Content own ? own.reducedFor(size) : whole).picture();
    BlkImgDataSrc samples = picture.samples();
    if (deepens(samples)) {
      samples =
          Strips.addStage(
              samples,
              shallow -> DepthScaler.scale(shallow, LEAST_DEPTH, ComponentFormat.MAX_DEPTH));
    }
    // A guessed alpha may be a band like the others, which must not weight them.
    ColorInfo stated = picture.stated();
    return new Channels(
        Resampler.resize(samples, size, stated.alpha(), stated.space().colors()),
        picture.shown(),
        stated);
  }

  private boolean deepens(BlkImgDataSrc samples) {
    return !keepsDepth
        && samples.getGeometry().components().stream()
            .anyMatch(format -> format.depth() < LEAST_DEPTH && !format.signed());
  }

  private static FileMetadata withMeaning(FileMetadata metadata, ColorInfo color) {
    EnumeratedColorSpace space =
        switch (color.space()) {
          case GRAY -> EnumeratedColorSpace.GRAYSCALE;
          case RGB -> EnumeratedColorSpace.SRGB;
          case ROMM_RGB -> EnumeratedColorSpace.ROMM_RGB;
          case CMYK -> EnumeratedColorSpace.CMYK;
          case LAB -> EnumeratedColorSpace.CIELAB;
        };
    FileMetadata colored =
        metadata.withColor(
            color.profile().isPresent()
                ? color.profile().get()
                : new ColorSpecification.Enumerated(0, 0, space.code(), color.lab()));
    return color.hasAlpha()
        ? colored.withAlpha(color.space().colors(), color.alpha() == ColorInfo.Alpha.PREMULTIPLIED)
        : colored;
  }
}
