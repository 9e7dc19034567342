package org.jj2k.color.srgb;

import java.util.Collections;
import java.util.function.UnaryOperator;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ImgDataJoiner;

/**
 * The stage that turns a picture's colours into the 12-bit X'Y'Z' of digital cinema (SMPTE ST
 * 428-1). The picture's white becomes D65 at 48 cd/m2, as the decoder's profile expects.
 */
public final class XyzStage extends ColorStage {
  private static final int GREATEST = 4095;
  private static final int CENTRE = 2048;

  /** The luminance of white as a share of that of the greatest code. */
  private static final float WHITE = 48 / 52.37f;

  /** From linear sRGB to XYZ, row by row (IEC 61966-2-1). */
  private static final float[] TO_XYZ = {
    0.4124f, 0.3576f, 0.1805f, //
    0.2126f, 0.7152f, 0.0722f, //
    0.0193f, 0.1192f, 0.9505f,
  };

  private static final ToneCurve SRGB = new ToneCurve(Srgb::toLinear);

  /** The gamma of 2.6 after a fourth root, which leaves a curve that is flat enough to tabulate. */
  private static final ToneCurve CODES = new ToneCurve(root -> StrictMath.pow(root, 4 / 2.6));

  private final Converter converter;
  private final boolean plain;
  private final boolean gray;
  private final float[] rgb = new float[3];
  private final float[] xyz = new float[3];

  private XyzStage(BlkImgDataSrc source, ColorInfo color, Converter converter) {
    super(source, color, Collections.nCopies(3, FilmLimits.CINEMA_SAMPLE));
    this.converter = converter;
    this.plain = isSrgb(color);
    this.gray = color.space() == ColorInfo.Space.GRAY;
  }

  /** Returns what makes three components of a picture's colours, and drops its other channels. */
  public static UnaryOperator<BlkImgDataSrc> of(ColorInfo color, Converter converter) {
    return picture -> ImgDataJoiner.select(new XyzStage(picture, color, converter), 0, 1, 2);
  }

  /** Tells whether colours go straight to X'Y'Z', and not by way of 8-bit sRGB. */
  public static boolean isDirect(ColorInfo color, Converter converter) {
    return isSrgb(color) || converter instanceof LinearConverter;
  }

  private static boolean isSrgb(ColorInfo color) {
    return SrgbStage.isPlain(color.withAlpha(ColorInfo.Alpha.NONE));
  }

  @Override
  void convert(float[][] from, int width, int[][] out) {
    for (int i = 0; i < width; i++) {
      toLinear(from, i);
      Srgb.multiply(TO_XYZ, rgb[0], rgb[1], rgb[2], xyz);
      for (int c = 0; c < 3; c++) {
        float share = xyz[c] > 0 ? Math.min(1, xyz[c] * WHITE) : 0;
        float root = (float) Math.sqrt(Math.sqrt(share));
        out[c][i] = (int) (GREATEST * CODES.apply(root) + 0.5f) - CENTRE;
      }
    }
  }

  private void toLinear(float[][] from, int i) {
    if (converter instanceof LinearConverter linear) {
      linear.toLinear(from[0][i], from[1][i], from[2][i], rgb);
      return;
    }
    int packed = plain ? 0 : converter.toRgb(from[0][i], from[1][i], from[2][i], from[3][i]);
    for (int c = 0; c < 3; c++) {
      rgb[c] = SRGB.apply(plain ? from[gray ? 0 : c][i] : (packed >> (16 - 8 * c) & 0xFF) / 255f);
    }
  }
}
