package org.jj2k.color.srgb;

import java.io.IOException;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.PixelStage;

/** The stage that turns a picture's colours into 8-bit sRGB, or grey with its tone curve. */
public final class SrgbStage extends PixelStage {
  /** The level shift of 8-bit samples, which stages pass on centred on zero (T.800 G.1). */
  private static final int CENTRE = 128;

  private final Converter converter;
  private final int colors;
  private final boolean premultiplied;
  private final RowReader[] inputs;

  /** The colours from 0 to 1, with zeros for those that the space lacks. */
  private final float[][] rows = new float[4][0];

  private SrgbStage(BlkImgDataSrc source, ColorInfo color, Converter converter) {
    super(
        source,
        color.space().colors(),
        Collections.nCopies(Math.min(3, color.space().colors()), new ComponentFormat(8, false)));
    this.converter = converter;
    this.colors = color.space().colors();
    this.premultiplied = color.alpha() == ColorInfo.Alpha.PREMULTIPLIED;
    this.inputs = RowReader.ofFirst(color.channels(), source);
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
  protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
    for (int c = 0; c < rows.length; c++) {
      rows[c] = Rows.atLeast(rows[c], width);
    }
    for (int c = 0; c < colors; c++) {
      int[] samples = inputs[c].fromZero(x, y, width);
      float greatest = greatest(c);
      for (int i = 0; i < width; i++) {
        rows[c][i] = samples[i] / greatest;
      }
    }
    if (premultiplied) {
      divideByAlpha(inputs[colors].fromZero(x, y, width), width);
    }
    for (int i = 0; i < width; i++) {
      int rgb = converter.toRgb(rows[0][i], rows[1][i], rows[2][i], rows[3][i]);
      for (int c = 0; c < out.length; c++) {
        out[c][i] = (rgb >> (16 - 8 * c) & 0xFF) - CENTRE;
      }
    }
  }

  private void divideByAlpha(int[] alpha, int width) {
    for (int c = 0; c < colors; c++) {
      for (int i = 0; i < width; i++) {
        rows[c][i] = alpha[i] == 0 ? 0 : Math.min(1, rows[c][i] * greatest(colors) / alpha[i]);
      }
    }
  }

  private float greatest(int channel) {
    return (float) ((1L << inputs[channel].format().depth()) - 1);
  }
}
