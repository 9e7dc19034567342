package org.jj2k.imageio.read;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.imageio.ImageTypeSpecifier;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.color.srgb.SrgbStage;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.row.RowReader;
import org.jj2k.stage.DepthScaler;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/** Chooses how {@code read} presents an image. The manual's page on ImageIO gives the reasons. */
public final class PixelLayouts {
  private static final int[] STANDARD_RGB = {
    BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_INT_BGR
  };
  private static final int[] STANDARD_RGBA = {
    BufferedImage.TYPE_4BYTE_ABGR, BufferedImage.TYPE_INT_ARGB
  };

  private PixelLayouts() {}

  /**
   * Returns the layouts, the default one first.
   *
   * @param packShallowGray whether grey of 1, 2 or 4 bits is packed by default
   */
  public static List<PixelLayout> of(
      Jpeg2000Image image, Presentation settings, boolean packShallowGray) throws IOException {
    PixelLayout direct = direct(image, settings);
    List<PixelLayout> layouts = new ArrayList<>(List.of(direct));
    PixelLayout indexed = indexed(image, settings);
    if (indexed != null) {
      layouts.add(settings.expandPalette() ? 1 : 0, indexed);
    } else if (isShallowGray(image)) {
      int depth = image.components().get(0).depth();
      ImageTypeSpecifier packed =
          ImageTypeSpecifier.createGrayscale(depth, DataBuffer.TYPE_BYTE, false);
      layouts.add(
          packShallowGray ? 0 : 1,
          new PixelLayout(
              packed,
              List.of(new ComponentFormat(depth, false)),
              null,
              View.PICTURE,
              UnaryOperator.identity()));
    }
    ColorModel model = direct.type().getColorModel();
    if (model.getColorSpace().isCS_sRGB()
        && !model.isAlphaPremultiplied()
        && direct.bands().stream().allMatch(band -> band.depth() == 8 && !band.signed())) {
      for (int standard : model.hasAlpha() ? STANDARD_RGBA : STANDARD_RGB) {
        layouts.add(direct.as(ImageTypeSpecifier.createFromBufferedImageType(standard)));
      }
    }
    return layouts;
  }

  /** Returns the layout with a band for each channel, after any palette has been applied. */
  private static PixelLayout direct(Jpeg2000Image image, Presentation settings) throws IOException {
    boolean converted = needsConversion(image.color());
    UnaryOperator<BlkImgDataSrc> conversion =
        converted ? ColorModels.toSrgb(image.color(), channels(image)) : UnaryOperator.identity();
    ColorInfo color = converted ? SrgbStage.result(image.color()) : image.color();
    UnaryOperator<BlkImgDataSrc> stage =
        channels -> {
          BlkImgDataSrc source = conversion.apply(channels);
          source = ImgDataJoiner.select(source, bandOrder(source.getNumComps(), color, settings));
          if (settings.stretch()) {
            return DepthScaler.scale(source, Strips.greatestDepth(source) <= 8 ? 8 : 16);
          }
          return color.space() == ColorInfo.Space.GRAY ? source : widenToBytes(source);
        };
    return PixelLayout.interleaved(
        settings.dropAlpha() ? color.withAlpha(ColorInfo.Alpha.NONE) : color,
        bands(image, stage),
        stage);
  }

  /** Tells whether the colours are of a kind that AWT has no colour space for. */
  static boolean needsConversion(ColorInfo color) {
    return color.space() == ColorInfo.Space.LAB || color.space() == ColorInfo.Space.ROMM_RGB;
  }

  /**
   * Returns the channel of each band. The decoder puts alpha right after the colours, but AWT wants
   * it last, after any channels that have no meaning.
   */
  static int[] bandOrder(int channels, ColorInfo color, Presentation settings) {
    int colors = color.space().colors();
    List<Integer> order = new ArrayList<>();
    for (int c = 0; c < (settings.dropAlpha() ? colors : channels); c++) {
      order.add(c);
    }
    if (color.hasAlpha() && !settings.dropAlpha()) {
      order.add(order.remove(colors));
    }
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  private static BlkImgDataSrc widenToBytes(BlkImgDataSrc source) {
    boolean shallow = source.getGeometry().components().stream().anyMatch(c -> c.depth() < 8);
    return shallow
        ? DepthScaler.scale(source, c -> Math.max(8, source.getNomRangeBits(c)))
        : source;
  }

  /**
   * Returns the layout that keeps the stored palette indices, or null unless there is a palette
   * that an {@link IndexColorModel} holds without loss.
   */
  private static @Nullable PixelLayout indexed(Jpeg2000Image image, Presentation settings)
      throws IOException {
    BlkImgDataSrc palette = image.palette().orElse(null);
    if (palette == null
        || Strips.greatestDepth(palette) > 8
        || palette.getNumComps() > image.color().channels()) {
      return null;
    }
    BlkImgDataSrc rendered = ColorModels.toSrgb(image.color(), channels(image)).apply(palette);
    int size = rendered.getImgWidth();
    byte[][] tables = new byte[rendered.getNumComps()][size];
    for (int c = 0; c < tables.length; c++) {
      int[] values = new RowReader(rendered, c).fromZero(0, 0, size);
      for (int i = 0; i < size; i++) {
        tables[c][i] = (byte) values[i];
      }
    }
    ComponentFormat stored = image.components().get(0);
    int bits = isPackable(stored.depth()) ? stored.depth() : stored.depth() <= 8 ? 8 : 16;
    // A grey palette has one table, which serves as red, green and blue.
    int step = tables.length < 3 ? 0 : 1;
    IndexColorModel model =
        image.color().hasAlpha() && !settings.dropAlpha()
            ? new IndexColorModel(
                bits, size, tables[0], tables[step], tables[2 * step], tables[tables.length - 1])
            : new IndexColorModel(bits, size, tables[0], tables[step], tables[2 * step]);
    return new PixelLayout(
        new ImageTypeSpecifier(model, model.createCompatibleWritableRaster(1, 1).getSampleModel()),
        List.of(new ComponentFormat(stored.depth(), false)),
        null,
        View.UPSAMPLED,
        UnaryOperator.identity());
  }

  private static boolean isShallowGray(Jpeg2000Image image) throws IOException {
    List<ComponentFormat> channels = channels(image);
    return channels.size() == 1
        && image.components().size() == 1
        && image.color().profile().isEmpty()
        && channels.get(0).depth() == image.components().get(0).depth()
        && !channels.get(0).signed()
        && isPackable(channels.get(0).depth());
  }

  private static boolean isPackable(int depth) {
    return depth == 1 || depth == 2 || depth == 4;
  }

  static List<ComponentFormat> channels(Jpeg2000Image image) throws IOException {
    return bands(image, UnaryOperator.identity());
  }

  /** Returns what a stage makes of the channels. */
  static List<ComponentFormat> bands(Jpeg2000Image image, UnaryOperator<BlkImgDataSrc> stage)
      throws IOException {
    return image
        .geometry(DecodeOptions.defaults().withView(View.PICTURE).withStage(stage))
        .components();
  }
}
