package org.jj2k.imageio.read;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.imageio.ImageTypeSpecifier;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.color.srgb.Converters;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.imageio.PdfMode;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.imageio.color.ConvertedColorSpace;
import org.jj2k.imageio.color.LookupColorModel;
import org.jj2k.imageio.color.SoftMaskColorModel;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.Fit;

/**
 * What a read does in {@link PdfMode}.
 *
 * <p>PDFBox copies the first bank of the raster, and takes the size of a data element for the
 * depth. A colour space in the PDF then says what those samples mean, and the reader is not told of
 * it. Without one, the image's own colour space does. So every layout here must be right both ways.
 */
public final class PdfLayout {
  private PdfLayout() {}

  /**
   * Returns the layout for a PDF.
   *
   * @param usual the layout that the read would have otherwise, with shallow grey packed
   */
  public static PixelLayout of(Jpeg2000Image image, Presentation settings, PixelLayout usual)
      throws IOException {
    // A PDF's indices have at most 8 bits (ISO 32000-1 8.6.6.3), so wider ones are looked up here.
    return usual.type().getColorModel() instanceof IndexColorModel table
            && table.getPixelSize() <= Byte.SIZE
        ? indices(image, usual, table)
        : direct(image, settings);
  }

  /** Returns the greatest reduction from which subsampled pixels may be picked. */
  public static int greatestReduction(Jpeg2000Image image) {
    // One component of lossless bytes may be indices into a palette that only the PDF holds.
    boolean maybeIndexed =
        image.fileFormat().getHeader().palette().isPresent()
            || (image.components().size() == 1
                && image.components().get(0).depth() <= Byte.SIZE
                && image.coding().reversible());
    return Fit.greatestReduction(image.geometry(), image.levels(), maybeIndexed);
  }

  /** The PDF may be {@code /Indexed}, so the samples stay, and the colour space looks them up. */
  private static PixelLayout indices(
      Jpeg2000Image image, PixelLayout usual, IndexColorModel table) {
    boolean gray = image.palette().isEmpty();
    if (gray && table.getPixelSize() == 1) {
      return usual;
    }
    int greatest = (1 << table.getPixelSize()) - 1;
    ColorSpace space =
        gray
            ? ColorModels.of(image.color(), usual.bands()).getColorSpace()
            : new ConvertedColorSpace(
                ColorSpace.TYPE_GRAY,
                1,
                (index, second, third, fourth) -> table.getRGB(Math.round(index * greatest)));
    return usual.as(
        new ImageTypeSpecifier(new LookupColorModel(space, table), usual.type().getSampleModel()));
  }

  private static PixelLayout direct(Jpeg2000Image image, Presentation settings) throws IOException {
    ColorInfo stated = image.color();
    ColorInfo color = settings.dropAlpha() ? stated.withAlpha(ColorInfo.Alpha.NONE) : stated;
    List<ComponentFormat> channels = PixelLayouts.channels(image);
    boolean converted = PixelLayouts.needsConversion(color);
    int[] order =
        PixelLayouts.bandOrder(converted ? stated.channels() : channels.size(), stated, settings);
    // PDFBox can make a soft mask only of bytes.
    boolean bytes =
        color.hasAlpha() || Arrays.stream(order).allMatch(c -> channels.get(c).depth() <= 8);
    UnaryOperator<BlkImgDataSrc> stage =
        all -> DepthScaler.scale(ImgDataJoiner.select(all, order), bytes ? 8 : 16);
    List<ComponentFormat> bands = PixelLayouts.bands(image, stage);
    ColorModel model =
        converted
            ? convertingModel(color, channels, ColorModels.dataType(bands))
            : ColorModels.of(color, bands);
    SampleModel samples =
        color.hasAlpha() && !isLikelyCmyk(image)
            ? withAlphaApart(bands.size() - 1)
            : model.createCompatibleSampleModel(1, 1);
    ColorModel shown = color.hasAlpha() ? new SoftMaskColorModel(model) : model;
    return new PixelLayout(
        new ImageTypeSpecifier(shown, samples), bands, color, View.PICTURE, stage);
  }

  private static ColorModel convertingModel(
      ColorInfo color, List<ComponentFormat> channels, int dataType) {
    int type = color.space() == ColorInfo.Space.LAB ? ColorSpace.TYPE_Lab : ColorSpace.TYPE_RGB;
    ColorSpace space = new ConvertedColorSpace(type, 3, Converters.ofSpace(color, channels));
    return ColorModels.plain(space, color.alpha(), dataType);
  }

  /** In a PDF, four components that say nothing of their meaning are seldom RGB and alpha. */
  private static boolean isLikelyCmyk(Jpeg2000Image image) {
    Jp2Header header = image.fileFormat().getHeader();
    return image.components().size() == 4
        && header.colorSpecification().isEmpty()
        && header.channelDefinitions().isEmpty();
  }

  /** Returns bytes with the colours interleaved in the first bank, and alpha in the second. */
  private static SampleModel withAlphaApart(int colors) {
    int[] banks = new int[colors + 1];
    int[] offsets = Destinations.allBands(colors + 1);
    banks[colors] = 1;
    offsets[colors] = 0;
    return new ComponentSampleModel(DataBuffer.TYPE_BYTE, 1, 1, colors, colors, banks, offsets);
  }
}
