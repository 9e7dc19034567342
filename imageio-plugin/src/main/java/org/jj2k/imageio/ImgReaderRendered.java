package org.jj2k.imageio;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.function.Function;
import javax.imageio.ImageWriteParam;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.jj2k.imageio.read.Destinations;
import org.jj2k.picture.Placement;
import org.jj2k.row.Rows;
import org.jspecify.annotations.Nullable;

/** A source for the encoder over an AWT image or raster, with what its colour model says. */
public final class ImgReaderRendered extends ImgReader {
  /** How many rows are fetched at once from an image that is not in memory. */
  private static final int STRIP_HEIGHT = 64;

  /** The pixels that are taken from an image, with its bands in the order of the components. */
  @SuppressWarnings("ArrayRecordComponent") // AWT gives and takes bands as arrays.
  record Selection(Rectangle bounds, Rectangle region, int periodX, int periodY, int[] bands) {
    static Selection of(Rectangle bounds, int bandCount, @Nullable ImageWriteParam param) {
      if (param == null) {
        return new Selection(bounds, bounds, 1, 1, Destinations.allBands(bandCount));
      }
      Rectangle region =
          param.getSourceRegion() == null
              ? new Rectangle(bounds)
              : bounds.intersection(param.getSourceRegion());
      region.translate(param.getSubsamplingXOffset(), param.getSubsamplingYOffset());
      region.setSize(
          region.width - param.getSubsamplingXOffset(),
          region.height - param.getSubsamplingYOffset());
      if (region.isEmpty()) {
        throw new IllegalArgumentException("the source region is empty, or outside the image");
      }
      int[] bands =
          param.getSourceBands() == null
              ? Destinations.allBands(bandCount)
              : param.getSourceBands();
      if (Arrays.stream(bands).anyMatch(band -> band >= bandCount)) {
        throw new IllegalArgumentException(
            "a source band does not exist: the image has " + bandCount);
      }
      return new Selection(
          bounds, region, param.getSourceXSubsampling(), param.getSourceYSubsampling(), bands);
    }
  }

  private final Function<Rectangle, Raster> pixels;
  private final Selection selection;
  private final SampleMeaning meaning;

  /** The rows that were fetched last. */
  private @Nullable Raster strip;

  /** The interleaved samples of the last row, since its components are asked for in turn. */
  private int[] row = {};

  private float[] floats = {};
  private Rectangle rowArea = new Rectangle();

  private ImgReaderRendered(
      Function<Rectangle, Raster> pixels, Selection selection, SampleMeaning meaning) {
    super(
        (selection.region().width - 1) / selection.periodX() + 1,
        (selection.region().height - 1) / selection.periodY() + 1,
        meaning.formats());
    this.pixels = pixels;
    this.selection = selection;
    this.meaning = meaning;
  }

  /**
   * Returns a source over a whole image.
   *
   * @param keepPalette whether indices stay indices, which needs lossless coding into a file with
   *     boxes
   * @throws IllegalArgumentException if the samples are doubles
   * @deprecated use {@link Rendering#toPicture}
   */
  @Deprecated
  public static ImgReaderRendered of(RenderedImage image, boolean keepPalette) {
    return of(image, null, keepPalette);
  }

  static ImgReaderRendered of(
      RenderedImage image, @Nullable ImageWriteParam param, boolean keepPalette) {
    Rectangle bounds =
        new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    Selection selection = Selection.of(bounds, image.getSampleModel().getNumBands(), param);
    return new ImgReaderRendered(
            image instanceof BufferedImage buffered ? area -> buffered.getRaster() : image::getData,
            selection,
            SampleMeaning.of(
                image.getSampleModel(), image.getColorModel(), selection.bands(), keepPalette))
        .widenedIfNeeded();
  }

  static ImgReaderRendered of(Raster raster, @Nullable ImageWriteParam param) {
    Selection selection = Selection.of(raster.getBounds(), raster.getNumBands(), param);
    return new ImgReaderRendered(
            area -> raster,
            selection,
            SampleMeaning.of(raster.getSampleModel(), null, selection.bands(), false))
        .widenedIfNeeded();
  }

  /** Integers of 32 bits have 31 if their values allow it, so that Part 1 can hold them. */
  private ImgReaderRendered widenedIfNeeded() {
    SampleMeaning wide = meaning.widened();
    int[] samples = new int[wide.formats().equals(meaning.formats()) ? 0 : getImgWidth()];
    for (int y = 0; samples.length > 0 && y < getImgHeight(); y++) {
      for (int c = 0; c < getNumComps(); c++) {
        readRow(c, 0, y, samples.length, samples);
        if (!Rows.centre(samples, samples.length, getCompFormat(c))) {
          return new ImgReaderRendered(pixels, selection, wide);
        }
      }
    }
    return this;
  }

  /**
   * Returns the colour space, the profile, the palette and the alpha channel.
   *
   * @deprecated use {@link Rendering#toPicture}, whose meaning has them
   */
  @Deprecated
  public FileMetadata getMetadata() {
    return colors();
  }

  FileMetadata colors() {
    return meaning.metadata();
  }

  /** Returns where the pixels that are taken lie in the image. */
  Placement placement() {
    Rectangle region = selection.region();
    Rectangle bounds = selection.bounds();
    return Placement.whole(bounds.width, bounds.height)
        .part(
            region.x - bounds.x,
            region.y - bounds.y,
            selection.periodX(),
            selection.periodY(),
            getImgWidth(),
            getImgHeight());
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) {
    Rectangle region = selection.region();
    int period = selection.periodX();
    Rectangle area =
        new Rectangle(
            region.x + x * period, region.y + y * selection.periodY(), (width - 1) * period + 1, 1);
    Raster raster = strip;
    if (raster == null || !raster.getBounds().contains(area)) {
      raster =
          pixels.apply(
              region.intersection(new Rectangle(region.x, area.y, region.width, STRIP_HEIGHT)));
      strip = raster;
    }
    int bands = raster.getNumBands();
    if (!area.equals(rowArea)) {
      int length = area.width * bands;
      row = Rows.atLeast(row, length);
      if (getCompFormat(c).floating()) {
        floats = raster.getPixels(area.x, area.y, area.width, 1, Rows.atLeast(floats, length));
        for (int i = 0; i < length; i++) {
          row[i] = Float.floatToRawIntBits(floats[i]);
        }
      } else {
        raster.getPixels(area.x, area.y, area.width, 1, row);
      }
      rowArea = area;
    }
    int[] table = meaning.tables().isEmpty() ? null : meaning.tables().get(c);
    int first = selection.bands()[table == null ? c : 0];
    ComponentFormat format = getCompFormat(c);
    // A signed sample of, say, 12 bits may come with zeros or with its sign in the bits above.
    // Shifting it to the top and back gives the right value either way.
    int spare = format.signed() && format.depth() < Short.SIZE ? Integer.SIZE - format.depth() : 0;
    for (int i = 0; i < width; i++) {
      int sample = row[first + i * period * bands];
      into[i] =
          table != null ? table[Math.min(sample, table.length - 1)] : sample << spare >> spare;
    }
  }
}
