package org.jj2k.formats;

import java.io.IOException;
import java.nio.channels.Channels;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.color.Picture;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.metadata.Windows;
import org.jj2k.stage.Fit;
import org.jj2k.stage.ParallelSource;

/** A JPEG 2000 image, or the window, resolution and components of it that options choose. */
record Jpeg2000Content(Jpeg2000Image image, DecodeOptions options) implements Content {
  /** A name alone is not enough, since Kakadu and Jasper are also places that people photograph. */
  private static final Pattern ENCODERS_NOTE =
      Pattern.compile(
          "(?i)kdu-|(creat.{0,14})?"
              + "(openjpeg|openjph|kakadu|jasper|grok|jj2000|lurawave|lead technologies|aware)"
              + "(\\W{0,8}(v|ver|version)?\\W{0,3}\\d+\\.\\d|\\W*$)"
              + "|creat.{0,14}(openjp|jj2000|lurawave|lead technologies)");

  @Override
  public BlkImgDataSrc stored() throws IOException {
    return image.pipeline(options.withView(View.COMPONENTS));
  }

  @Override
  public FileMetadata metadata(Consumer<Warning> warn) throws IOException {
    FileMetadata whole = image.readMetadata();
    // The colours, the palette and the channels are those of all components, and say nothing of
    // some.
    FileMetadata metadata =
        options.components().isEmpty()
            ? whole
            : GdalTags.ofBands(whole.withoutColor(), options.components());
    Region full = image.geometry().area();
    Region part = image.geometry(options).area();
    if (part.size() == full.size() && options.reduce() == 0) {
      return metadata;
    }
    double scale = Math.scalb(1.0, options.reduce());
    return Windows.describe(
        metadata,
        part.x() * scale - full.x(),
        part.y() * scale - full.y(),
        scale,
        scale,
        part,
        warn);
  }

  /** An encoder's note of itself and of its layers would be untrue of another file. */
  @Override
  public List<String> comments() {
    return image.comments().isEmpty()
        ? List.of()
        : image.comments().stream().filter(comment -> !isEncodersNote(comment)).toList();
  }

  @Override
  public Channels picture() throws IOException {
    boolean chosen = !options.components().isEmpty();
    BlkImgDataSrc samples =
        image.pipeline(options.withView(chosen ? View.UPSAMPLED : View.PICTURE));
    // A caller's stage may have taken channels away.
    if (chosen || samples.getNumComps() < image.color().channels()) {
      ColorInfo guess = ColorInfo.guess(samples.getNumComps());
      return new Channels(samples, guess, guess.withAlpha(ColorInfo.Alpha.NONE));
    }
    Jp2Header header = image.fileFormat().getHeader();
    ColorInfo stated =
        new Picture(header, image.components(), image.coding().componentTransform()).statedColor();
    return new Channels(
        samples,
        Picture.withCinemaProfile(image.color(), header, image.capabilities()),
        Picture.withCinemaProfile(stated, header, image.capabilities()));
  }

  /** Tells whether a chosen component holds indices, which then miss their palette. */
  boolean choosesIndices() {
    return image.fileFormat().getHeader().componentMapping().stream()
        .anyMatch(
            mapping ->
                mapping.paletteColumn().isPresent()
                    && options.components().contains(mapping.component()));
  }

  Jpeg2000Content reducedBy(int levels) {
    return new Jpeg2000Content(image, options.withReduce(levels));
  }

  /** Returns the smallest resolution that is at least of a size. */
  Jpeg2000Content reducedFor(Fit size) throws IOException {
    ImageGeometry stored = image.geometry().crop(image.geometry(options.withReduce(0)).fullArea());
    int levels =
        size.reduction(
            stored, image.levels(), image.fileFormat().getHeader().palette().isPresent());
    while (levels > 0 && !canReduceBy(levels)) {
      levels--;
    }
    if (levels == 0) {
      return reducedBy(0);
    }
    // The read that follows gives the warnings.
    DecodeOptions quiet = options.withReduce(levels).withWarningListener(warning -> {});
    return reducedBy(Math.min(levels, ((ParallelSource) image.pipeline(quiet)).fewestLevels()));
  }

  /** A component may have fewer levels than the first. */
  private boolean canReduceBy(int levels) throws IOException {
    try {
      return !image.geometry(options.withReduce(levels)).area().isEmpty();
    } catch (Jpeg2000Exception tooFewLevels) {
      return false;
    }
  }

  private static boolean isEncodersNote(String comment) {
    return comment.isBlank() || ENCODERS_NOTE.matcher(comment).lookingAt();
  }
}
