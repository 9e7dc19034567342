package org.jj2k.imageio;

import java.io.IOException;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.color.Picture;
import org.jj2k.image.ColorInfo;
import org.jj2k.imageio.color.SrgbStage;

/** Colour management for callers of the array API. */
public final class Rendering {
  private Rendering() {}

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
