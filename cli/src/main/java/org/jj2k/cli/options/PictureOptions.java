package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jj2k.DecodeOptions;
import org.jj2k.image.Coord;
import org.jj2k.image.Region;
import org.jj2k.imageio.Rendering;
import org.jj2k.picture.Picture;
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
  private @Nullable Region window;

  /** Reads the values, which must come before any other use. */
  public void check() {
    bounds = fit == null ? null : CodingOptions.pair("--fit", fit, 1);
    window = region == null ? null : parseRegion(region);
  }

  public boolean fits() {
    return fit != null;
  }

  /** Tells whether a picture is too large to fit as it is. */
  public boolean shrinks(Picture picture) {
    return bounds != null && (picture.width() > bounds.x || picture.height() > bounds.y);
  }

  /** Returns what a verdict must add, lest the output be taken for a copy of the whole input. */
  public List<String> omitted() {
    return fit == null && region == null && !srgb
        ? List.of()
        : List.of("the input's own samples, since it is compared with the changed picture");
  }

  /** Returns the size that a picture is to fit in, or null. */
  public @Nullable Coord bounds() {
    return bounds;
  }

  /** Returns options with the window, which must be applied before a reduction. */
  public DecodeOptions windowed(DecodeOptions options) {
    return window == null ? options : options.withRegion(window);
  }

  public Picture windowed(Picture picture) throws IOException {
    return window == null ? picture : picture.window(window);
  }

  public Picture fittedAndRendered(Picture picture) {
    Picture fitted = bounds == null ? picture : picture.fit(bounds.x, bounds.y);
    return srgb ? Rendering.toSrgb(fitted) : fitted;
  }

  private static Region parseRegion(String text) {
    try {
      int[] numbers =
          Arrays.stream(text.split(",", -1))
              .map(String::trim)
              .mapToInt(Integer::parseInt)
              .toArray();
      require(
          numbers.length == 4 && numbers[2] > 0 && numbers[3] > 0,
          "--region must be X,Y,W,H with W and H above 0");
      return new Region(numbers[0], numbers[1], numbers[2], numbers[3]);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "--region must be X,Y,W,H in whole pixels from 0, not '" + text + "'");
    }
  }
}
