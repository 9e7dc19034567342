package org.jj2k.imageio;

import java.awt.image.ColorModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.imageio.ImageTypeSpecifier;
import org.jj2k.DecodeOptions;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.imageio.color.ColorModels;
import org.jspecify.annotations.Nullable;

/**
 * One way to present an image's pixels.
 *
 * @param type the colour model and the sample model
 * @param bands the depth and sign of the samples in each band, which may be less than the type can
 *     hold
 * @param color what the bands mean, or null if they are palette indices
 * @param decoding changes decoding options so that the decoder gives exactly these bands
 */
record PixelLayout(
    ImageTypeSpecifier type,
    List<ComponentFormat> bands,
    @Nullable ColorInfo color,
    UnaryOperator<DecodeOptions> decoding) {
  /** Returns bands that are tightly interleaved in their order, as PDFBox needs. */
  static PixelLayout interleaved(
      ColorInfo color, List<ComponentFormat> bands, UnaryOperator<DecodeOptions> decoding) {
    ColorModel model = ColorModels.of(color, bands);
    ImageTypeSpecifier type =
        new ImageTypeSpecifier(model, model.createCompatibleSampleModel(1, 1));
    return new PixelLayout(type, bands, color, decoding);
  }

  /** Returns what kind of opacity the last band is. */
  ColorInfo.Alpha alpha() {
    return color == null ? ColorInfo.Alpha.NONE : color.alpha();
  }

  /** Returns the same samples in an image of another type. */
  PixelLayout as(ImageTypeSpecifier other) {
    return new PixelLayout(other, bands, color, decoding);
  }

  /** Returns some of the bands, as grey or RGB with no profile. */
  PixelLayout select(int[] chosen) {
    List<ComponentFormat> kept = Arrays.stream(chosen).mapToObj(bands::get).toList();
    ColorInfo guessed = ColorInfo.guess(kept.size());
    boolean endsWithAlpha =
        color != null && color.hasAlpha() && chosen[chosen.length - 1] == bands.size() - 1;
    ColorInfo.Alpha alpha =
        color != null && endsWithAlpha && guessed.hasAlpha() ? color.alpha() : ColorInfo.Alpha.NONE;
    return interleaved(guessed.withAlpha(alpha), kept, selecting(decoding, chosen));
  }

  /** Extends a decoding by a last stage that keeps only some bands. */
  static UnaryOperator<DecodeOptions> selecting(
      UnaryOperator<DecodeOptions> decoding, int[] bands) {

    return options -> decoding.apply(options).withStage(all -> ImgDataJoiner.select(all, bands));
  }
}
