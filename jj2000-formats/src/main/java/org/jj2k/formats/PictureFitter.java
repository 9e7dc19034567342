package org.jj2k.formats;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jj2k.fileformat.Resolution;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.LumaStage;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.imageio.color.SrgbStage;
import org.jj2k.io.Warning;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.Strips;
import org.jspecify.annotations.Nullable;

/** Fits a picture to what a format can hold, and says whatever that drops or rescales. */
final class PictureFitter {
  private final Content content;
  private final WriteOptions options;
  private final PictureFormat format;
  private final boolean chosen;

  // The picture so far: each step adds stages, and says what the channels then mean.
  private BlkImgDataSrc source;
  private ColorInfo color;

  PictureFitter(Content content, WriteOptions options) throws IOException {
    Content.Channels picture = content.picture();
    this.content = content;
    this.options = options;
    this.format = options.format;
    this.chosen = picture.chosen();
    this.source = picture.samples();
    this.color = picture.color();
  }

  FittedPicture fit() throws IOException {
    if (source.getGeometry().area().isEmpty()) {
      throw new IOException("no pixel is left of the region at this reduction");
    }
    if (chosen && format.holdsAnyChannels()) {
      color = color.withAlpha(ColorInfo.Alpha.NONE);
    } else if (chosen && color.hasAlpha() && format.holdsAlpha()) {
      say(format + " shows the last of these components as alpha");
    }
    fitColors();
    fitChannels();
    int depth = fitDepth();
    return new FittedPicture(
        source, color, content.resolution().filter(PictureFitter::fits), depth);
  }

  /** The formats state whole pixels per metre, or hundredths per inch, in 32 bits. */
  private static boolean fits(Resolution resolution) {
    double across = resolution.horizontalPixelsPerMeter();
    double down = resolution.verticalPixelsPerMeter();
    return Math.min(across, down) >= 1 && Math.max(across, down) < 1e9;
  }

  private void fitColors() {
    String obstacle = options.srgb ? null : obstacle();
    if (obstacle != null) {
      say(format + " cannot hold " + obstacle + "; rendered to 8-bit sRGB");
    }
    if (options.srgb || obstacle != null) {
      sayDropped(channels().size() - color.channels());
      add(SrgbStage.of(color, channels()));
      color = SrgbStage.result(color);
    } else if (color.profile().isPresent() && !format.holdsProfile()) {
      say(format + " cannot hold the ICC profile; use --srgb to apply it");
    }
  }

  /** Returns what forces a rendering to sRGB, or null. */
  private @Nullable String obstacle() {
    if (color.alpha() == ColorInfo.Alpha.PREMULTIPLIED && format != PictureFormat.TIFF) {
      return "premultiplied alpha";
    }
    return switch (color.space()) {
      case LAB -> "this CIELab";
      case ROMM_RGB -> "ROMM RGB";
      case CMYK -> format.holdsAnyChannels() ? null : "CMYK";
      // Image servers that ask for BMP count on the profile being applied.
      default ->
          format == PictureFormat.BMP && color.profile().isPresent() ? "an ICC profile" : null;
    };
  }

  private void fitChannels() {
    if (format.holdsAnyChannels()) {
      return;
    }
    sayDropped(channels().size() - color.channels());
    if (color.hasAlpha() && !format.holdsAlpha()) {
      say(format + " cannot hold the alpha channel; dropped it");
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
      say("PGM cannot hold colour; converted to grey");
      add(LumaStage::new);
      color = ColorInfo.of(ColorInfo.Space.GRAY, ColorInfo.Alpha.NONE);
    }
  }

  /** Returns the depth before any stretching. */
  private int fitDepth() {
    List<ComponentFormat> channels = channels();
    int depth = 1;
    boolean uniform = true;
    boolean signed = false;
    for (ComponentFormat channel : channels) {
      depth = Math.max(depth, channel.depth());
      uniform &=
          channel.depth() == channels.get(0).depth()
              && channel.signed() == channels.get(0).signed();
      signed |= channel.signed();
    }
    int fitted = depthFor(depth, channels.size() == 1 && !signed);
    boolean signKept = format == PictureFormat.TIFF && uniform && fitted == depth;
    if (signed && !signKept) {
      say(format + " cannot hold these signed samples; shifted them to start at 0");
    }
    if (fitted != depth || !uniform) {
      say(
          "rescaled "
              + (uniform ? depth + "-bit samples" : "samples of mixed depths")
              + " to "
              + fitted
              + " bits for "
              + format);
    }
    if (!signKept) {
      add(unscaled -> DepthScaler.scale(unscaled, fitted));
    }
    return Math.min(depth, fitted);
  }

  private int depthFor(int depth, boolean alone) {
    boolean packable = alone && (depth == 1 || depth == 2 || depth == 4);
    int filled = depth <= 8 ? 8 : 16;
    // In TIFF, grey is often measured, so it keeps its values in the next larger sample size.
    boolean measured = depth >= 8 && color.space() == ColorInfo.Space.GRAY && !color.hasAlpha();
    return switch (format) {
      case BMP -> 8;
      case PNG -> packable ? depth : filled;
      case TIFF -> packable || measured || depth > 16 ? depth : filled;
      default -> Math.min(depth, 16);
    };
  }

  private void sayDropped(int extraChannels) {
    if (extraChannels > 0) {
      say(
          "dropped "
              + extraChannels
              + (extraChannels == 1 ? " channel" : " channels")
              + " beyond the colours");
    }
  }

  private List<ComponentFormat> channels() {
    return source.getGeometry().components();
  }

  private void add(UnaryOperator<BlkImgDataSrc> stage) {
    source = Strips.addStage(source, stage);
  }

  private void say(String message) {
    options.warningListener.accept(new Warning(message, -1));
  }
}
