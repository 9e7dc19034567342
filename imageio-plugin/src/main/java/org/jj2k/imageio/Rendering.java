package org.jj2k.imageio;

import java.awt.image.ColorModel;
import java.io.IOException;
import java.util.List;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.imageio.color.SrgbStage;

/** Colour management for callers of the array API. */
public final class Rendering {
  private Rendering() {}

  /**
   * Returns options that render a picture to 8-bit sRGB, through its ICC profile, CMYK or CIELab.
   * The result has the channels that {@link #srgbColor} describes, and no others.
   *
   * @param options the region, reduction and so on, with no components chosen
   */
  public static DecodeOptions toSrgb(Jpeg2000Image image, DecodeOptions options)
      throws IOException {
    if (!options.components().isEmpty()) {
      throw new IllegalArgumentException("rendering to sRGB needs all components");
    }
    DecodeOptions picture = options.withView(View.PICTURE);
    return picture.withStage(SrgbStage.of(image.color(), image.geometry(picture).components()));
  }

  /** Returns what {@link #toSrgb} gives: grey or RGB, and straight alpha if the picture has any. */
  public static ColorInfo srgbColor(Jpeg2000Image image) {
    return SrgbStage.result(image.color());
  }

  /**
   * Returns the colour model that shows true values of grey, RGB or CMYK bands rightly.
   *
   * @param bands the colours, then any bands of no meaning, and last alpha
   */
  public static ColorModel colorModel(ColorInfo color, List<ComponentFormat> bands) {
    if (color.space() == ColorInfo.Space.LAB || color.space() == ColorInfo.Space.ROMM_RGB) {
      throw new IllegalArgumentException(color.space() + " must be rendered to sRGB");
    }
    return ColorModels.of(color, bands);
  }
}
