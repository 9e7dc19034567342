package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jj2k.DecodeOptions;
import org.jj2k.image.Coord;
import org.jj2k.image.Region;
import org.jj2k.imageio.Rendering;
import org.jj2k.picture.Picture;
import org.jj2k.picture.ValueRange;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code decode} and {@code encode} that take a part of a picture, or change it. */
public final class PictureOptions {
  @Option(
      names = "--fit",
      paramLabel = "WxH",
      description =
          "Give the largest picture within this size, keeping its shape and never enlarging.")
  private @Nullable String fit;

  @Option(
      names = "--resize",
      paramLabel = "WxH",
      description = "Give exactly this size, which may stretch or enlarge the picture.")
  private @Nullable String resize;

  @Option(
      names = "--rotate",
      paramLabel = "DEGREES",
      description = "Turn clockwise by 90, 180 or 270. A size is that of the turned picture.")
  private int degrees;

  @Option(names = "--mirror", description = "Exchange left and right, before any turn.")
  private boolean mirror;

  @Option(
      names = "--background",
      paramLabel = "COLOUR",
      description = "Render as --srgb does, with alpha flattened onto white, black or RRGGBB.")
  private @Nullable String background;

  @Option(
      names = "--value-range",
      paramLabel = "LOW,HIGH",
      description =
          "Render as --srgb does, with these values as black and white; auto takes the least and"
              + " the greatest. They are physical values, if the file states a scale.")
  private @Nullable String valueRange;

  @Option(
      names = "--region",
      paramLabel = "X,Y,W,H",
      description = "Take only this window, in full-size pixels.")
  private @Nullable String region;

  @Option(
      names = "--srgb",
      description =
          "Render to 8-bit sRGB, through the ICC profile, CMYK, CIELab or cinema's X'Y'Z'.")
  public boolean srgb;

  private @Nullable Coord bounds;
  private @Nullable Coord size;
  private @Nullable Region window;
  private @Nullable Integer backdrop;
  private @Nullable ValueRange range;

  /** Reads the values, which must come before any other use. */
  public void check() {
    bounds = fit == null ? null : CodingOptions.pair("--fit", fit, 1);
    size = resize == null ? null : CodingOptions.pair("--resize", resize, 1);
    require(fit == null || resize == null, "--fit cannot be combined with --resize");
    require(degrees % 90 == 0, "--rotate must be a multiple of 90, not " + degrees);
    window = region == null ? null : CodingOptions.region("--region", region);
    backdrop = background == null ? null : parseColor(background);
    range =
        valueRange == null || valueRange.trim().equalsIgnoreCase("auto")
            ? null
            : parseRange(valueRange);
  }

  public boolean resizes() {
    return fit != null || resize != null;
  }

  /** Returns a given option that moves samples or makes new ones, or null. */
  public @Nullable String reshaping() {
    if (resizes()) {
      return fit != null ? "--fit" : "--resize";
    }
    return degrees % 360 != 0 ? "--rotate" : mirror ? "--mirror" : null;
  }

  public boolean flattens() {
    return background != null;
  }

  /** Tells whether the picture becomes 8-bit sRGB. */
  public boolean renders() {
    return srgb || background != null || valueRange != null;
  }

  /** Returns the option by which it does. */
  public String rendering() {
    return valueRange != null ? "--value-range" : background != null ? "--background" : "--srgb";
  }

  /** Tells whether a picture is made smaller. */
  public boolean shrinks(Picture picture) {
    Picture sized = reshaped(picture);
    return (long) sized.width() * sized.height() < (long) picture.width() * picture.height();
  }

  /** Returns what a verdict must add, lest the output be taken for a copy of the whole input. */
  public List<String> omitted() {
    return reshaping() == null && region == null && !renders()
        ? List.of()
        : List.of("the input's own samples, since it is compared with the changed picture");
  }

  /** Returns the size that a picture is to fit in, or null. */
  public @Nullable Coord bounds() {
    return bounds;
  }

  /** Returns the size that a picture is to have, or null. */
  public @Nullable Coord size() {
    return size;
  }

  /** Returns options with the window, which must be applied before a reduction. */
  public DecodeOptions windowed(DecodeOptions options) {
    return window == null ? options : options.withRegion(window);
  }

  public Picture windowed(Picture picture) throws IOException {
    return window == null ? picture : picture.window(window);
  }

  /** Returns a picture with all changes but the window. */
  public Picture changed(Picture picture) throws IOException {
    Picture result = reshaped(picture);
    if (valueRange != null) {
      result = result.withValueRange(range != null ? range : ValueRange.of(result));
    }
    result = backdrop == null ? result : result.flatten(backdrop);
    return renders() ? Rendering.toSrgb(result) : result;
  }

  private Picture reshaped(Picture picture) {
    Picture turned = mirror ? picture.mirror() : picture;
    turned = degrees == 0 ? turned : turned.rotate(degrees);
    if (size != null) {
      return turned.resize(size.x, size.y);
    }
    return bounds == null ? turned : turned.fit(bounds.x, bounds.y);
  }

  private static int parseColor(String text) {
    String name = text.trim().toLowerCase(Locale.ROOT);
    if (name.equals("white") || name.equals("black")) {
      return name.equals("white") ? 0xFFFFFF : 0;
    }
    require(
        name.matches("#?[0-9a-f]{6}"),
        "--background must be white, black or RRGGBB in hexadecimal, not '" + text + "'");
    return Integer.parseInt(name.replace("#", ""), 16);
  }

  private static ValueRange parseRange(String text) {
    String problem =
        "--value-range must be auto, or LOW,HIGH with two different numbers, not '" + text + "'";
    String[] parts = text.split(",", -1);
    require(parts.length == 2, problem);
    try {
      return new ValueRange(
          new BigDecimal(parts[0].trim()).doubleValue(),
          new BigDecimal(parts[1].trim()).doubleValue());
    } catch (IllegalArgumentException e) {
      throw new UsageException(problem);
    }
  }
}
