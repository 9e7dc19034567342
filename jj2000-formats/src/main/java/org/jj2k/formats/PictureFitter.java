package org.jj2k.formats;

import static org.jj2k.io.WarningKind.COLOR_LOSS;
import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NOTE;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jj2k.color.MatrixProfile;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.FittingStages;
import org.jj2k.formats.tiff.ImgWriterTIFF;
import org.jj2k.formats.tiff.LayoutDescription;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.imageio.Rendering;
import org.jj2k.io.InvalidRequestException;
import org.jj2k.metadata.GdalTags;
import org.jj2k.metadata.Losses;
import org.jj2k.metadata.SrgbLabel;
import org.jj2k.picture.Meaning;
import org.jj2k.picture.PhysicalValues;
import org.jj2k.picture.Picture;
import org.jj2k.row.FloatBits;
import org.jj2k.stage.DepthScaler;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/** Fits a picture to what a format can hold, and says whatever that drops or rescales. */
final class PictureFitter {
  private static final Set<Picture.Resampling> NUMBERS = Set.of(Picture.Resampling.KEEP_DEPTH);

  private final Meaning meaning;
  private final WriteOptions options;
  private final PictureFormat format;

  // The picture so far: each step adds stages, and says what the channels then mean.
  private BlkImgDataSrc source;
  private ColorInfo color;
  private boolean valuesChanged;
  private final boolean rendered;
  private final @Nullable PhysicalValues values;

  PictureFitter(Picture given, WriteOptions options) throws IOException {
    this.options = options;
    this.format = options.format;
    String obstacle = options.srgb ? null : obstacle(given.meaning().color());
    if (obstacle != null) {
      options.warn(LOSS, format + " cannot hold " + obstacle + "; rendered to 8-bit sRGB");
    }
    this.values = options.values ? PhysicalValues.of(given) : null;
    this.rendered = values == null && (options.srgb || obstacle != null);
    Picture picture = values != null ? values.bands() : rendered ? Rendering.toSrgb(given) : given;
    picture = picture.placement().isWhole() ? picture : picture.withResampling(resampling(picture));
    this.meaning = picture.meaning();
    this.source = picture.channels();
    // A guess serves for display, but is not written where a format can leave the meaning open.
    this.color =
        values != null
            ? ColorInfo.of(ColorInfo.Space.GRAY, ColorInfo.Alpha.NONE)
            : format.holdsAnyChannels() ? meaning.statedColor() : meaning.color();
    if (color.hasAlpha() && !meaning.statedColor().hasAlpha() && format.holdsAlpha()) {
      options.warn(GUESS, format + " shows the last of these components as alpha");
    }
  }

  FittedPicture fit() throws IOException {
    if (source.getGeometry().area().isEmpty()) {
      throw new InvalidRequestException("no pixel is left of the region at this reduction");
    }
    MetadataFitter described = new MetadataFitter(meaning, options);
    meaning.warnings().forEach(options.warningListener);
    if (values != null) {
      return fitValues(values, described);
    }
    fitFloats();
    fitColors();
    fitChannels();
    int depth = fitDepth(described.metadata);
    FileMetadata metadata = described.metadata;
    if (format == PictureFormat.TIFF && (valuesChanged || metadata.hasPalette())) {
      metadata = GdalTags.withoutValues(metadata, options.warningListener);
    }
    if (format == PictureFormat.TIFF) {
      metadata = LayoutDescription.keepIfTrue(metadata, source, options.warningListener);
    } else if (format == PictureFormat.JPEG && rendered) {
      metadata = SrgbLabel.add(metadata);
    }
    return new FittedPicture(
        source, color, described.resolution, metadata, described.comments, depth, null);
  }

  private FittedPicture fitValues(PhysicalValues physical, MetadataFitter described) {
    if (physical.areSamples()) {
      options.warn(
          NOTE, "the values are the samples, since no scale, offset or no-data value changes them");
    }
    FileMetadata metadata = GdalTags.withScales(described.metadata, Map.of());
    if (metadata.georeferencing().flatMap(Georeferencing::noData).isPresent()) {
      metadata = GdalTags.withNoData(metadata, "nan");
    }
    metadata = LayoutDescription.keepIfTrue(metadata, source, options.warningListener);
    return new FittedPicture(
        source, color, described.resolution, metadata, described.comments, 0, physical);
  }

  /** An array or a map holds numbers, where others hold shades. */
  private Set<Picture.Resampling> resampling(Picture picture) throws IOException {
    if (!format.holdsAlpha()) {
      return Set.of(Picture.Resampling.IGNORE_ALPHA);
    }
    boolean shallow =
        picture.withResampling(NUMBERS).meaning().channels().stream()
            .anyMatch(each -> each.depth() < Byte.SIZE);
    return format == PictureFormat.NPY
            || (format == PictureFormat.TIFF
                && shallow
                && picture.meaning().readMetadata(warning -> {}).georeferencing().isPresent())
        ? NUMBERS
        : Set.of();
  }

  /** Makes shades of floats for a format that has only those. */
  private void fitFloats() {
    if (FloatBits.areIn(channels()) && !format.holdsFloats()) {
      Losses.ofClippedFloats(options.warningListener);
      int depth = depthFor(Short.SIZE, false);
      add(floats -> DepthScaler.scale(floats, depth));
    }
  }

  /** Makes all channels floats of one size, and returns that. */
  private int fitToFloats() {
    ComponentFormat first = channels().get(0);
    if (first.floating()
        && channels().stream().allMatch(first::equals)
        && (format != PictureFormat.PFM || first.depth() == Float.SIZE)) {
      return first.depth();
    }
    boolean exact = channels().stream().allMatch(each -> each.floating() || each.depth() <= 24);
    options.warn(
        exact ? NOTE : LOSS,
        "all channels become 32-bit floats, "
            + (exact ? "with their values unchanged" : "which round integers of over 24 bits"));
    add(FittingStages::toFloats);
    return Float.SIZE;
  }

  private void fitColors() {
    if (format == PictureFormat.NPY) {
      if (color.profile().isPresent()
          || (color.space() != ColorInfo.Space.GRAY && color.space() != ColorInfo.Space.RGB)) {
        options.warn(COLOR_LOSS, "NPY cannot hold the colour space");
      }
    } else if (color.space() == ColorInfo.Space.LAB) {
      fitLab(color.lab().orElseThrow());
    } else if (color.space() == ColorInfo.Space.ROMM_RGB) {
      ColorSpecification.Icc romm = new ColorSpecification.Icc(2, 0, 0, MatrixProfile.romm());
      color =
          new ColorInfo(ColorInfo.Space.RGB, Optional.of(romm), Optional.empty(), color.alpha());
    } else if (color.profile().isPresent() && !format.holdsProfile()) {
      options.warn(COLOR_LOSS, format + " cannot hold the ICC profile");
    }
    if (color.space() == ColorInfo.Space.GRAY
        && color
            .profile()
            .filter(icc -> Arrays.equals(icc.profile(), MatrixProfile.negative()))
            .isPresent()) {
      options.warn(COLOR_LOSS, "the least value is white, so most viewers will show a negative");
    }
  }

  /** Returns what forces a rendering to sRGB, or null. */
  private @Nullable String obstacle(ColorInfo shown) {
    if (format == PictureFormat.TIFF || format == PictureFormat.NPY) {
      return null;
    }
    if (shown.alpha() == ColorInfo.Alpha.PREMULTIPLIED) {
      return "premultiplied alpha";
    }
    return switch (shown.space()) {
      case LAB -> "CIELab";
      case ROMM_RGB -> "ROMM RGB";
      case CMYK -> format.holdsAnyChannels() ? null : "CMYK";
      // Image servers that ask for BMP count on the profile being applied.
      default ->
          format == PictureFormat.BMP && shown.profile().isPresent() ? "an ICC profile" : null;
    };
  }

  private void fitLab(LabParameters lab) {
    int depth = channels().get(0).depth();
    boolean uniform = channels().stream().allMatch(new ComponentFormat(depth, false)::equals);
    if (!uniform
        || (depth != 8 && depth != 16)
        || !lab.equals(FittingStages.tiffLabRanges(depth))) {
      options.warn(
          LOSS,
          "rescaled CIELab to the ranges of 16-bit TIFF"
              + (lab.illuminant() == LabParameters.D50 ? "" : ", whose white is D50"));
      add(unscaled -> DepthScaler.scale(FittingStages.toTiffLab(unscaled, lab), 16));
    }
  }

  private void fitChannels() {
    if (format.holdsAnyChannels()) {
      return;
    }
    Losses.ofExtraChannels(channels().size() - color.channels(), options.warningListener);
    if (color.hasAlpha() && !format.holdsAlpha()) {
      options.warn(LOSS, format + " cannot hold the alpha channel; dropped it");
      color = color.withAlpha(ColorInfo.Alpha.NONE);
    }
    boolean gray = color.space() == ColorInfo.Space.GRAY;
    int[] kept = IntStream.range(0, color.channels()).toArray();
    if (gray && (format == PictureFormat.PPM || format == PictureFormat.BMP)) {
      kept = color.hasAlpha() ? new int[] {0, 0, 0, 1} : new int[] {0, 0, 0};
      color = ColorInfo.of(ColorInfo.Space.RGB, color.alpha());
    }
    source = Strips.select(source, kept);
    if (!gray && format == PictureFormat.PGM) {
      options.warn(LOSS, "PGM cannot hold colour; converted to grey");
      add(FittingStages::toGray);
      color = ColorInfo.of(ColorInfo.Space.GRAY, ColorInfo.Alpha.NONE);
    }
  }

  /** Returns the depth before any stretching. */
  private int fitDepth(FileMetadata metadata) {
    if (format == PictureFormat.PFM || FloatBits.areIn(channels())) {
      return fitToFloats();
    }
    List<ComponentFormat> channels = channels();
    int depth = Strips.greatestDepth(source);
    boolean uniform = true;
    boolean signed = false;
    for (ComponentFormat channel : channels) {
      uniform &=
          channel.depth() == channels.get(0).depth()
              && channel.signed() == channels.get(0).signed();
      signed |= channel.signed();
    }
    boolean keepsValues =
        format == PictureFormat.NPY
            || (format == PictureFormat.TIFF && isMeasured(depth, signed, metadata));
    if (keepsValues && (uniform || widen(signed))) {
      return Strips.greatestDepth(source);
    }
    int fitted = depthFor(depth, ImgWriterTIFF.isPacked(channels.get(0), channels.size()));
    valuesChanged |= signed || fitted != depth || !uniform;
    if (signed) {
      options.warn(LOSS, format + " cannot hold these signed samples; shifted them to start at 0");
    }
    if (fitted != depth || !uniform) {
      String before = uniform ? depth + "-bit samples" : "samples of mixed depths";
      options.warn(LOSS, "rescaled " + before + " to " + fitted + " bits for " + format);
    }
    add(unscaled -> DepthScaler.scale(unscaled, fitted));
    return Math.min(depth, fitted);
  }

  /**
   * Tells whether the values matter more than how they look, so that TIFF keeps them in its next
   * larger sample size and does not stretch them.
   */
  private boolean isMeasured(int depth, boolean signed, FileMetadata metadata) {
    if (signed || depth > 16) {
      return true;
    }
    // Alpha is a share of its sample size, so it must fill that.
    return !color.hasAlpha()
        && ((depth >= 8 && color.space() == ColorInfo.Space.GRAY)
            || channels().size() > color.channels()
            || metadata.georeferencing().isPresent());
  }

  /**
   * Gives unlike channels one format without changing their values, and tells whether that could be
   * done.
   */
  private boolean widen(boolean signed) {
    int depth = 1;
    for (ComponentFormat channel : channels()) {
      depth = Math.max(depth, channel.depth() + (signed && !channel.signed() ? 1 : 0));
    }
    if ((color.hasAlpha() && format == PictureFormat.TIFF) || depth > Integer.SIZE) {
      return false;
    }
    ComponentFormat wide = new ComponentFormat(depth, signed);
    options.warn(
        NOTE,
        format
            + " has one sample size, so all channels become "
            + depth
            + "-bit, with their values unchanged");
    add(unlike -> FittingStages.widen(unlike, wide));
    return true;
  }

  private int depthFor(int depth, boolean packed) {
    int filled = depth <= 8 ? 8 : 16;
    return switch (format) {
      case BMP, JPEG -> 8;
      case NPY -> depth;
      case PNG -> packed ? depth : filled;
      case TIFF -> packed || depth > 16 ? depth : filled;
      default -> Math.min(depth, 16);
    };
  }

  private List<ComponentFormat> channels() {
    return source.getGeometry().components();
  }

  private void add(UnaryOperator<BlkImgDataSrc> stage) {
    source = Strips.addStage(source, stage);
  }
}
