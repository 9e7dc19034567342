package org.jj2k.imageio.read;

import java.awt.image.ColorModel;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.imageio.ImageTypeSpecifier;
import org.jj2k.View;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

/**
 * One way to present an image's pixels.
 *
 * @param type the colour model and the sample model
 * @param bands the depth and sign of the samples in each band, which may be less than the type can
 *     hold
 * @param color what the bands mean, or null if they are indices into the colour model's table
 * @param view what is decoded
 * @param stage what makes exactly these bands of that
 */
public record PixelLayout(
    ImageTypeSpecifier type,
    List<ComponentFormat> bands,
    @Nullable ColorInfo color,
    View view,
    UnaryOperator<BlkImgDataSrc> stage) {
  /** Returns bands of the picture that are tightly interleaved in their order, as PDFBox needs. */
  static PixelLayout interleaved(
      ColorInfo color, List<ComponentFormat> bands, UnaryOperator<BlkImgDataSrc> stage) {
    ColorModel model = ColorModels.of(color, bands);
    ImageTypeSpecifier type =
        new ImageTypeSpecifier(model, model.createCompatibleSampleModel(1, 1));
    return new PixelLayout(type, bands, color, View.PICTURE, stage);
  }

  /** Returns the same samples in an image of another type. */
  PixelLayout as(ImageTypeSpecifier other) {
    return new PixelLayout(other, bands, color, view, stage);
  }

  /** Returns this layout with one more stage. */
  public PixelLayout followedBy(UnaryOperator<BlkImgDataSrc> next) {
    return new PixelLayout(type, bands, color, view, source -> next.apply(stage.apply(source)));
  }

  /** Returns the type for some of the bands: grey or RGB with no profile. */
  public ImageTypeSpecifier typeOf(int[] chosen) {
    List<ComponentFormat> kept = Arrays.stream(chosen).mapToObj(bands::get).toList();
    ColorInfo guessed = ColorInfo.guess(kept.size());
    boolean endsWithAlpha = chosen[chosen.length - 1] == bands.size() - 1;
    ColorInfo.Alpha alpha =
        color != null && endsWithAlpha && guessed.hasAlpha() ? color.alpha() : ColorInfo.Alpha.NONE;
    return interleaved(guessed.withAlpha(alpha), kept, stage).type();
  }

  /** Returns how to resample a picture that is to fill these bands, or some of them if not null. */
  public Set<Picture.Resampling> resampling(int @Nullable [] chosen) {
    Set<Picture.Resampling> departures = EnumSet.noneOf(Picture.Resampling.class);
    if (bands.stream().anyMatch(band -> band.depth() < Byte.SIZE)) {
      departures.add(Picture.Resampling.KEEP_DEPTH);
    }
    if (color == null
        || !color.hasAlpha()
        || (chosen != null && Arrays.stream(chosen).noneMatch(band -> band == bands.size() - 1))) {
      departures.add(Picture.Resampling.IGNORE_ALPHA);
    }
    return departures;
  }
}
