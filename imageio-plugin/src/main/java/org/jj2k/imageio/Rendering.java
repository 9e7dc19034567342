package org.jj2k.imageio;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.color.srgb.SrgbStage;
import org.jj2k.image.ColorInfo;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.imageio.color.GridConverter;
import org.jj2k.picture.Picture;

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
    return toImage(image.picture(whole(options)).fit(width, height));
  }

  /**
   * Renders any picture as {@link #toImage(Path)} does.
   *
   * @throws IllegalArgumentException if it has no pixel
   * @throws IOException if it cannot be read, or is past a limit
   */
  public static BufferedImage toImage(Picture picture) throws IOException {
    int width = picture.width();
    if (width == 0 || picture.height() == 0) {
      throw new IllegalArgumentException("the region has no pixel at this reduction");
    }
    int[] pixels = toSrgb(picture).readArgb();
    DirectColorModel model = new DirectColorModel(24, 0xFF0000, 0xFF00, 0xFF);
    model =
        picture.meaning().statedColor().hasAlpha()
            ? (DirectColorModel) ColorModel.getRGBdefault()
            : model;
    DataBuffer buffer = new DataBufferInt(pixels, pixels.length);
    return new BufferedImage(
        model,
        Raster.createPackedRaster(buffer, width, picture.height(), width, model.getMasks(), null),
        false,
        null);
  }

  /**
   * Returns the picture of an AWT image, with what its colour model says. The pixels are not
   * copied.
   *
   * @throws IllegalArgumentException if the samples are not integers
   */
  public static Picture toPicture(RenderedImage image) {
    ImgReaderRendered samples = ImgReaderRendered.of(image, null, true);
    return Picture.of(samples, samples.colors());
  }

  /** Renders a picture as {@link Picture#toSrgb()} does, through any ICC profile. */
  public static Picture toSrgb(Picture picture) {
    return picture.toSrgb(GridConverter::ofProfile);
  }

  /**
   * Returns options that convert as {@link EncodeOptions#withXyzConversion()} does, through any ICC
   * profile.
   */
  public static EncodeOptions toXyz(EncodeOptions options) {
    return options.withXyzConversion(GridConverter::ofProfile);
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
    DecodeOptions picture = whole(options).withView(View.PICTURE);
    return picture.withStage(
        ColorModels.toSrgb(image.color(), image.geometry(picture).components()));
  }

  /**
   * Returns what {@link #toSrgb(Jpeg2000Image, DecodeOptions)} gives: grey or RGB, and straight
   * alpha if the picture has any.
   */
  public static ColorInfo srgbColor(Jpeg2000Image image) {
    return SrgbStage.result(image.color());
  }

  private static DecodeOptions whole(DecodeOptions options) {
    if (!options.components().isEmpty()) {
      throw new IllegalArgumentException("rendering to sRGB needs all components");
    }
    return options;
  }
}
