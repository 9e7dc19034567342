package org.jj2k.imageio.read;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageTypeSpecifier;
import org.jj2k.image.ComponentFormat;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.row.RowPacker;
import org.jj2k.stage.DepthScaler;

/** Finds or makes what a read writes to, and the layout that suits it. */
public final class Destinations {
  private Destinations() {}

  /** Returns the layout that the destination, its type or the chosen bands call for. */
  public static PixelLayout chooseLayout(List<PixelLayout> layouts, ImageReadParam param)
      throws IIOException {
    PixelLayout preferred = layouts.get(0);
    BufferedImage destination = param.getDestination();
    if (destination != null) {
      return layoutFor(destination, layouts, param);
    }
    ImageTypeSpecifier type = param.getDestinationType();
    if (type == null) {
      return preferred;
    }
    for (PixelLayout layout : layouts) {
      if (layout.type().equals(type)) {
        return layout;
      }
    }
    throw new IIOException("the destination type is not one of this image's types");
  }

  /** Makes an image from (0, 0) to the bottom right corner of {@code target}. */
  @SuppressWarnings("JdkObsolete") // AWT takes properties only as a Hashtable.
  public static BufferedImage newImage(
      ImageTypeSpecifier type, Rectangle target, Map<String, Object> properties, Limits limits)
      throws IOException {
    long width = (long) target.x + target.width;
    long height = (long) target.y + target.height;
    checkSize(width * height, type.getSampleModel().getSampleSize(), limits);
    ColorModel colors = type.getColorModel();
    WritableRaster raster =
        Raster.createWritableRaster(type.getSampleModel((int) width, (int) height), null);
    return raster.getSampleModel().getDataType() == DataBuffer.TYPE_SHORT
        ? new SignedImage(colors, raster, new Hashtable<>(properties))
        : new BufferedImage(
            colors, raster, colors.isAlphaPremultiplied(), new Hashtable<>(properties));
  }

  /** Makes an interleaved raster whose data type holds the samples unscaled, with their sign. */
  public static WritableRaster newRaster(
      List<ComponentFormat> bands, Rectangle bounds, Limits limits) throws IOException {
    int[] sizes = new int[bands.size()];
    Arrays.fill(sizes, DataBuffer.getDataTypeSize(ColorModels.dataType(bands)));
    checkSize((long) bounds.width * bounds.height, sizes, limits);
    SampleModel model =
        new PixelInterleavedSampleModel(
            ColorModels.dataType(bands),
            bounds.width,
            bounds.height,
            bands.size(),
            bounds.width * bands.size(),
            allBands(bands.size()));
    return Raster.createWritableRaster(model, bounds.getLocation());
  }

  /**
   * Multiplies or divides the colours in an area by their alpha, if only one of the image and the
   * pixels that were read is premultiplied.
   */
  public static void matchAlpha(BufferedImage image, Rectangle area, ColorModel read) {
    ColorModel own = image.getColorModel();
    if (own.hasAlpha()
        && read.hasAlpha()
        && !(own instanceof IndexColorModel)
        && own.isAlphaPremultiplied() != read.isAlphaPremultiplied()) {
      ColorModel asRead =
          own.coerceData(own.createCompatibleWritableRaster(1, 1), read.isAlphaPremultiplied());
      asRead.coerceData(
          image.getSubimage(area.x, area.y, area.width, area.height).getRaster(),
          own.isAlphaPremultiplied());
    }
  }

  public static int[] allBands(int count) {
    int[] bands = new int[count];
    Arrays.setAll(bands, band -> band);
    return bands;
  }

  /** Returns the layout with as many bands as the caller's image, or else the default one. */
  private static PixelLayout layoutFor(
      BufferedImage destination, List<PixelLayout> layouts, ImageReadParam param) {
    SampleModel model = destination.getSampleModel();
    boolean allBands = param.getSourceBands() == null && param.getDestinationBands() == null;
    PixelLayout chosen = layouts.get(0);
    for (PixelLayout layout : layouts) {
      boolean indexed = layout.type().getColorModel() instanceof IndexColorModel;
      if (allBands
          && layout.bands().size() == model.getNumBands()
          && indexed == (destination.getColorModel() instanceof IndexColorModel)) {
        chosen = layout;
        break;
      }
    }
    int room = Arrays.stream(model.getSampleSize()).min().orElseThrow();
    boolean holdsFloats =
        model.getDataType() == DataBuffer.TYPE_FLOAT
            || model.getDataType() == DataBuffer.TYPE_DOUBLE;
    if (chosen.bands().stream()
        .allMatch(band -> band.floating() ? holdsFloats : band.depth() <= room)) {
      return chosen;
    }
    // Samples that are too deep for the destination are scaled down rather than cut.
    boolean bandForBand = allBands && chosen.bands().size() == model.getNumBands();
    return chosen.followedBy(
        source ->
            DepthScaler.scale(source, band -> bandForBand ? model.getSampleSize(band) : room));
  }

  private static void checkSize(long pixels, int[] sampleSizes, Limits limits) throws IOException {
    RowPacker.checkLength(pixels, sampleSizes.length, limits);
    limits.check(Limit.MEMORY, pixels * Arrays.stream(sampleSizes).sum() / Byte.SIZE, -1);
  }
}
