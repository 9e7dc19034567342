package org.jj2k.color.srgb;

import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.stage.DepthScaler;

/** The stage that turns a picture's colours into 8-bit sRGB, or grey with its tone curve. */
public final class SrgbStage extends ColorStage {
  /** The level shift of 8-bit samples, which stages pass on centred on zero (T.800 G.1). */
  private static final int CENTRE = 128;

  private final Converter converter;

  private SrgbStage(BlkImgDataSrc source, ColorInfo color, Converter converter) {
    super(
        source,
        color,
        Collections.nCopies(Math.min(3, color.space().colors()), new ComponentFormat(8, false)));
    this.converter = converter;
  }

  /** Returns what renders a picture to 8 bits: grey or RGB, then straight alpha if it has any. */
  public static UnaryOperator<BlkImgDataSrc> of(ColorInfo color, Converter converter) {
    boolean plain = isPlain(color);
    int[] meaningful = IntStream.range(0, color.channels()).toArray();
    return picture -> {
      BlkImgDataSrc source = ImgDataJoiner.select(picture, meaningful);
      return DepthScaler.scale(plain ? source : new SrgbStage(source, color, converter), 8);
    };
  }

  /** Tells whether colours are sRGB or its grey already, so that at most their depth changes. */
  public static boolean isPlain(ColorInfo color) {
    return color.profile().isEmpty()
        && color.alpha() != ColorInfo.Alpha.PREMULTIPLIED
        && (color.space() == ColorInfo.Space.GRAY || color.space() == ColorInfo.Space.RGB);
  }

  /** Returns what the channels mean after the stage. */
  public static ColorInfo result(ColorInfo color) {
    return ColorInfo.of(
        color.space() == ColorInfo.Space.GRAY ? ColorInfo.Space.GRAY : ColorInfo.Space.RGB,
        color.hasAlpha() ? ColorInfo.Alpha.STRAIGHT : ColorInfo.Alpha.NONE);
  }

  @Override
  void convert(float[][] from, int width, int[][] out) {
    for (int i = 0; i < width; i++) {
      int rgb = converter.toRgb(from[0][i], from[1][i], from[2][i], from[3][i]);
      for (int c = 0; c < out.length; c++) {
        out[c][i] = (rgb >> (16 - 8 * c) & 0xFF) - CENTRE;
      }
    }
  }
}
