package org.jj2k.picture;

import java.io.IOException;
import java.util.Collections;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jj2k.color.srgb.Converters;
import org.jj2k.color.srgb.SrgbStage;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorEngine;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.row.RowReader;
import org.jj2k.stage.PixelStage;
import org.jspecify.annotations.Nullable;

/**
 * How a picture is rendered to 8 bits: a range of its values is spread out, the colours become
 * sRGB, and a background takes the place of alpha.
 *
 * @param ignoresProfile whether there is an ICC profile that the converter does not apply
 * @param background red, green and blue from the third byte down, or null to keep alpha
 */
record Display(
    Converter converter,
    boolean ignoresProfile,
    @Nullable Spread spread,
    @Nullable Integer background) {
  record Spread(ColorValues values, ValueRange range) {}

  private static final ComponentFormat BYTE = new ComponentFormat(Byte.SIZE, false);

  /** Returns the display of a picture, with the range and the background of an earlier one. */
  static Display of(Meaning stored, ColorEngine engine, @Nullable Display earlier) {
    ColorInfo color = stored.color();
    Optional<Converter> profiled = Converters.ofProfile(color, engine);
    return new Display(
        profiled.orElseGet(() -> Converters.ofSpace(color, stored.channels())),
        color.profile().isPresent() && profiled.isEmpty(),
        earlier == null ? null : earlier.spread,
        earlier == null ? null : earlier.background);
  }

  Display withRange(ColorValues values, ValueRange range) {
    return new Display(converter, ignoresProfile, new Spread(values, range), background);
  }

  /** After a first background, no alpha is left for another to show through. */
  Display onto(int rgb) {
    return background != null ? this : new Display(converter, ignoresProfile, spread, rgb);
  }

  /** Returns what the rendered channels mean. Grey on a coloured background is RGB. */
  ColorInfo result(Meaning stored) {
    ColorInfo shown = SrgbStage.result(stored.color());
    if (background == null) {
      return shown;
    }
    boolean tinted = blends(stored) && (background & 0xFFFFFF) != (background & 0xFF) * 0x010101;
    return ColorInfo.of(tinted ? ColorInfo.Space.RGB : shown.space(), ColorInfo.Alpha.NONE);
  }

  /**
   * Tells whether a background shows through. A guessed alpha may be infrared, so it is dropped.
   */
  boolean blends(Meaning stored) {
    return background != null && stored.statedColor().hasAlpha() && stored.color().hasAlpha();
  }

  /** Returns the stages that render the channels of a picture. */
  UnaryOperator<BlkImgDataSrc> stages(Meaning stored) {
    ColorInfo color =
        spread != null && stored.color().hasAlpha()
            ? stored.color().withAlpha(ColorInfo.Alpha.STRAIGHT)
            : stored.color();
    // A tone curve that follows must not be given coarse steps.
    int depth = SrgbStage.isPlain(color) ? Byte.SIZE : Short.SIZE;
    UnaryOperator<BlkImgDataSrc> toSrgb = SrgbStage.of(color, converter);
    int colors = result(stored).space().colors();
    return channels -> {
      BlkImgDataSrc shown =
          toSrgb.apply(
              spread == null ? channels : spread.values.spread(channels, spread.range, depth));
      if (background == null) {
        return shown;
      }
      return blends(stored)
          ? blend(shown, background, colors)
          : ImgDataJoiner.select(shown, IntStream.range(0, colors).toArray());
    };
  }

  /** Blends the sRGB values as they are, and not their light, as browsers do. */
  private static BlkImgDataSrc blend(BlkImgDataSrc source, int background, int colors) {
    RowReader[] inputs = RowReader.ofFirst(source.getNumComps(), source);
    int alpha = inputs.length - 1;
    return new PixelStage(source, inputs.length, Collections.nCopies(colors, BYTE)) {
      @Override
      protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
        int[] opacities = inputs[alpha].fromZero(x, y, width);
        for (int c = 0; c < colors; c++) {
          int[] front = inputs[Math.min(c, alpha - 1)].fromZero(x, y, width);
          int back = background >> (16 - 8 * c) & 0xFF;
          for (int i = 0; i < width; i++) {
            int sum = front[i] * opacities[i] + back * (255 - opacities[i]);
            out[c][i] = (sum + 127) / 255 - BYTE.levelShift();
          }
        }
      }
    };
  }
}
