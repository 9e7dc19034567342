package org.jj2k.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.imageio.Rendering;
import org.jspecify.annotations.Nullable;

/** Fits a picture to what a format can hold, and says whatever that drops or rescales. */
final class PictureFitter {
  private final Jpeg2000Image image;
  private final OutputFormat format;
  private final Consumer<String> say;
  private DecodeOptions options = DecodeOptions.defaults();
  private ColorInfo color;

  PictureFitter(Jpeg2000Image image, OutputFormat format, Consumer<String> say) {
    this.image = image;
    this.format = format;
    this.say = say;
    this.color = image.color();
  }

  FittedPicture fit(DecodeOptions asked, boolean srgb) throws IOException {
    if (asked.components().isEmpty()) {
      options = asked.withView(View.PICTURE);
      fitColors(srgb);
    } else {
      options = asked.withView(View.UPSAMPLED);
      color = ColorInfo.guess(asked.components().size());
      if (format.holdsAnyChannels()) {
        color = color.withAlpha(ColorInfo.Alpha.NONE);
      } else if (color.hasAlpha() && format.holdsAlpha()) {
        say.accept(format + " shows the last of these components as alpha");
      }
    }
    fitChannels();
    int depth = fitDepth();
    return new FittedPicture(image, options, color, image.geometry(options), depth);
  }

  private void fitColors(boolean srgb) throws IOException {
    String obstacle = srgb ? null : obstacle();
    if (obstacle != null) {
      say.accept(format + " cannot hold " + obstacle + "; rendered to 8-bit sRGB");
    }
    if (srgb || obstacle != null) {
      sayDropped(channels().size() - color.channels());
      options = Rendering.toSrgb(image, options);
      color = Rendering.srgbColor(image);
    } else if (color.profile().isPresent() && !format.holdsProfile()) {
      say.accept(format + " cannot hold the ICC profile; use --srgb to apply it");
    }
  }

  /** Returns what forces a rendering to sRGB, or null. */
  private @Nullable String obstacle() {
    if (color.alpha() == ColorInfo.Alpha.PREMULTIPLIED && format != OutputFormat.TIFF) {
      return "premultiplied alpha";
    }
    return switch (color.space()) {
      case LAB -> "this CIELab";
      case ROMM_RGB -> "ROMM RGB";
      case CMYK -> format.holdsAnyChannels() ? null : "CMYK";
      // Image servers that ask for BMP count on the profile being applied.
      default ->
          format == OutputFormat.BMP && color.profile().isPresent() ? "an ICC profile" : null;
    };
  }

  private void fitChannels() throws IOException {
    if (format.holdsAnyChannels()) {
      return;
    }
    sayDropped(channels().size() - color.channels());
    if (color.hasAlpha() && !format.holdsAlpha()) {
      say.accept(format + " cannot hold the alpha channel; dropped it");
      color = color.withAlpha(ColorInfo.Alpha.NONE);
    }
    boolean gray = color.space() == ColorInfo.Space.GRAY;
    int[] kept = IntStream.range(0, color.channels()).toArray();
    if (gray && (format == OutputFormat.PPM || format == OutputFormat.BMP)) {
      kept = color.hasAlpha() ? new int[] {0, 0, 0, 1} : new int[] {0, 0, 0};
      color = ColorInfo.of(ColorInfo.Space.RGB, color.alpha());
    }
    int[] chosen = kept;
    options = options.withStage(source -> ImgDataJoiner.select(source, chosen));
    if (!gray && format == OutputFormat.PGM) {
      say.accept("PGM cannot hold colour; converted to grey");
      options = options.withStage(LumaStage::new);
      color = ColorInfo.of(ColorInfo.Space.GRAY, ColorInfo.Alpha.NONE);
    }
  }

  /** Returns the depth before any stretching. */
  private int fitDepth() throws IOException {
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
    boolean signKept = format == OutputFormat.TIFF && uniform && fitted == depth;
    if (signed && !signKept) {
      say.accept(format + " cannot hold these signed samples; shifted them to start at 0");
    }
    if (fitted != depth || !uniform) {
      say.accept(
          "rescaled "
              + (uniform ? depth + "-bit samples" : "samples of mixed depths")
              + " to "
              + fitted
              + " bits for "
              + format);
    }
    options = signKept ? options : options.withDepth(fitted);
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
      say.accept(
          "dropped "
              + extraChannels
              + (extraChannels == 1 ? " channel" : " channels")
              + " beyond the colours");
    }
  }

  private List<ComponentFormat> channels() throws IOException {
    return image.geometry(options).components();
  }
}
