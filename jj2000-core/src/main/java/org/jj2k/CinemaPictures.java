package org.jj2k;

import static org.jj2k.io.WarningKind.COLOR_LOSS;
import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.color.MatrixProfile;
import org.jj2k.color.srgb.Converters;
import org.jj2k.color.srgb.XyzStage;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorEngine;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.metadata.GdalTags;
import org.jj2k.metadata.Losses;
import org.jj2k.picture.Picture;
import org.jj2k.row.FloatBits;
import org.jj2k.stage.DepthScaler;
import org.jj2k.strip.Strips;

/** Makes pictures of the 12-bit X'Y'Z' that digital cinema stores. */
final class CinemaPictures {
  private static final int DEPTH = FilmLimits.CINEMA_SAMPLE.depth();

  private CinemaPictures() {}

  /** Converts a picture's colours, and drops its other channels. */
  static Picture converted(Picture picture, ColorEngine engine, Consumer<Warning> listener)
      throws IOException {
    ColorInfo color = picture.meaning().color();
    List<ComponentFormat> channels = picture.meaning().channels();
    Losses.ofExtraChannels(channels.size() - color.space().colors(), listener);
    if (FloatBits.areIn(channels)) {
      Losses.ofClippedFloats(listener);
    }
    if (isXyz(color)) {
      return restated(picture, to12Bits(Strips.select(picture.channels(), 0, 1, 2)), listener);
    }
    Converter converter =
        color.profile().isEmpty()
            ? Converters.ofSpace(color, channels)
            : Converters.ofProfile(color, engine).orElse(null);
    if (converter == null) {
      throw new UnsupportedFeatureException(
          "the ICC profile cannot be applied: it is damaged, or needs a colour engine", -1);
    }
    if (!XyzStage.isDirect(color, converter)) {
      listener.accept(LOSS.warning("these colours become X'Y'Z' by way of 8-bit sRGB"));
    }
    return restated(
        picture, Strips.addStage(picture.channels(), XyzStage.of(color, converter)), listener);
  }

  /** Takes a picture's samples to be X'Y'Z'. Those that cannot be are left for the profile. */
  static Picture assumed(Picture picture, Consumer<Warning> listener) throws IOException {
    BlkImgDataSrc samples = picture.samples();
    List<ComponentFormat> formats = samples.getGeometry().components();
    if (formats.size() != 3
        || formats.stream().anyMatch(format -> format.signed() || format.isSubsampled())) {
      return picture;
    }
    if (!isXyz(picture.meaning().color())) {
      listener.accept(
          (picture.meaning().color().profile().isPresent() ? COLOR_LOSS : GUESS)
              .warning(
                  "the samples are taken to be X'Y'Z' already; if they are not, they must be"
                      + " converted to it"));
    }
    return restated(picture, to12Bits(samples), listener);
  }

  private static boolean isXyz(ColorInfo color) {
    return color.profile().filter(MatrixProfile::isCinema).isPresent();
  }

  /** A 16-bit master holds its 12-bit codes in the highest bits (SMPTE RP 428-5). */
  private static BlkImgDataSrc to12Bits(BlkImgDataSrc samples) {
    return Strips.addStage(samples, source -> DepthScaler.cutOrStretch(source, DEPTH));
  }

  private static Picture restated(Picture picture, BlkImgDataSrc xyz, Consumer<Warning> listener)
      throws IOException {
    picture.meaning().warnings().forEach(listener);
    FileMetadata metadata =
        GdalTags.withoutValues(picture.meaning().readMetadata(listener), listener);
    return Picture.of(
        xyz,
        metadata.withoutColor().withColor(MatrixProfile.cinema()),
        picture.meaning().comments(),
        picture.limits());
  }
}
