package org.jj2k.imageio;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.color.Picture;
import org.jj2k.image.ColorInfo;
import org.jj2k.imageio.color.SrgbStage;
import org.jj2k.stage.Fit;

/** Renders any picture to 8-bit sRGB: as an AWT image, or for callers of the array API. */
public final class Rendering {
  private Rendering() {}

  /**
   * Reads a file as an image that Java 2D draws quickly and other image writers take: sRGB of
   * {@link BufferedImage#TYPE_INT_RGB}, or {@link BufferedImage#TYPE_INT_ARGB} if the file states
   * alpha. The whole range of the samples shows from black to white.
   *
   * @throws IOException if the file cannot be read or decoded, or is past a limit
   */
  public static BufferedImage toImage(Path file) throws IOException {
    return toImage(file, Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /**
   * Reads a file as {@link #toImage(Path)} does, at the largest size within a width and a height
   * that keeps its shape and does not enlarge it. Only the smallest resolution that is big enough
   * is decoded.
   *
   * @throws IllegalArgumentException if the width or the height is less than 1
   * @throws IOException if the file cannot be read or decoded, or is past a limit
   */
  public static BufferedImage toImage(Path file, int width, int height) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      return toImage(image, DecodeOptions.defaults(), width, height);
    }
  }

  /**
   * Renders an open image as {@link #toImage(Path)} does.
   *
   * @param options the region, reduction and so on, with no components chosen
   * @throws IllegalArgumentException if components are chosen, or the options leave no pixel
   * @throws IOException if the image cannot be decoded, or is past a limit
   */
  public static BufferedImage toImage(Jpeg2000Image image, DecodeOptions options)
      throws IOException {
    return toImage(image, options, Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /**
   * Renders an open image as {@link #toImage(Path, int, int)} does.
   *
   * @param options the region, reduction and so on, with no components chosen
   * @throws IllegalArgumentException if components are chosen, the options leave no pixel, or the
   *     width or the height is less than 1
   * @throws IOException if the image cannot be decoded, or is past a limit
   */
  public static BufferedImage toImage(
      Jpeg2000Image image, DecodeOptions options, int width, int height) throws IOException {
    return new SrgbImage(image, toSrgb(image, options).withDepth(8), new Fit(width, height))
        .render();
  }

  /**
   * Returns options that render a picture to 8-bit sRGB, through its ICC profile, CMYK, CIELab or
   * cinema's X'Y'Z'. The result has the channels that {@link #srgbColor} describes, and no others.
   *
   * @param options the region, reduction and so on, with no components chosen
   * @throws IllegalArgumentException if components are chosen, or the region or the reduction does
   *     not fit the image
   * @throws IOException if the image cannot be read
   */
  public static DecodeOptions toSrgb(Jpeg2000Image image, DecodeOptions options)
      throws IOException {
    if (!options.components().isEmpty()) {
      throw new IllegalArgumentException("rendering to sRGB needs all components");
    }
    DecodeOptions picture = options.withView(View.PICTURE);
    ColorInfo color =
        Picture.withCinemaProfile(
            image.color(), image.fileFormat().getHeader(), image.capabilities());
    return picture.withStage(SrgbStage.of(color, image.geometry(picture).components()));
  }

  /** Returns what {@link #toSrgb} gives: grey or RGB, and straight alpha if the picture has any. */
  public static ColorInfo srgbColor(Jpeg2000Image image) {
    return SrgbStage.result(image.color());
  }
}
