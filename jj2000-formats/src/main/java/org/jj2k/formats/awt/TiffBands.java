package org.jj2k.formats.awt;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/** A large TIFF image that is read a band of strips or tiles at a time. */
final class TiffBands extends RowImage {
  private static final int LEAST_ROWS = 256;
  private static final long LARGE = 1 << 24;

  private final ImageReader reader;
  private final int unit;
  private Raster band;

  TiffBands(ImageReader reader) throws IOException {
    super(reader.getWidth(0), reader.getHeight(0), reader.getImageTypes(0).next());
    this.reader = reader;
    this.unit = reader.getTileHeight(0);
    this.band = read(0, 1);
  }

  /** Tells whether an image is worth reading in bands, and is stored so that it can be. */
  static boolean suits(ImageReader reader) throws IOException {
    return reader.getFormatName().toLowerCase(Locale.ROOT).startsWith("tif")
        && (long) reader.getWidth(0) * reader.getHeight(0) > LARGE
        && reader.getTileHeight(0) < reader.getHeight(0);
  }

  @Override
  public Raster getData(Rectangle area) {
    try {
      band = band.getBounds().contains(area) ? band : read(area.y, area.y + area.height);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return band.createChild(area.x, area.y, area.width, area.height, area.x, area.y, null);
  }

  private Raster read(int top, int bottom) throws IOException {
    int end =
        (int)
            Math.min(
                getHeight(), (Math.max(bottom, (long) top + LEAST_ROWS) + unit - 1) / unit * unit);
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceRegion(new Rectangle(0, top, getWidth(), end - top));
    return reader.read(0, param).getRaster().createTranslatedChild(0, top);
  }
}
