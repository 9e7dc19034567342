package org.jj2k.formats.awt;

import java.awt.Image;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.util.Vector;
import javax.imageio.ImageTypeSpecifier;
import org.jspecify.annotations.Nullable;

/**
 * An image whose rows are made on demand, from top to bottom being the fast way. Each is a tile.
 */
abstract class RowImage implements RenderedImage {
  private final int width;
  private final int height;
  private final ImageTypeSpecifier type;

  RowImage(int width, int height, ImageTypeSpecifier type) {
    this.width = width;
    this.height = height;
    this.type = type;
  }

  @Override
  public final int getWidth() {
    return width;
  }

  @Override
  public final int getHeight() {
    return height;
  }

  @Override
  public final ColorModel getColorModel() {
    return type.getColorModel();
  }

  @Override
  public final SampleModel getSampleModel() {
    return type.getSampleModel(width, 1);
  }

  /** Returns a blank raster for some rows. */
  final WritableRaster newRows(int top, int count) {
    return Raster.createWritableRaster(type.getSampleModel(width, count), new Point(0, top));
  }

  @Override
  public final Raster getTile(int tileX, int tileY) {
    return getData(new Rectangle(0, tileY, width, 1));
  }

  @Override
  public final Raster getData() {
    return copyData(null);
  }

  @Override
  public final WritableRaster copyData(@Nullable WritableRaster into) {
    WritableRaster raster = into != null ? into : newRows(0, height);
    for (int y = 0; y < height; y++) {
      raster.setRect(getTile(0, y));
    }
    return raster;
  }

  @Override
  public final int getNumXTiles() {
    return 1;
  }

  @Override
  public final int getNumYTiles() {
    return height;
  }

  @Override
  public final int getTileWidth() {
    return width;
  }

  @Override
  public final int getTileHeight() {
    return 1;
  }

  @Override
  public final int getMinX() {
    return 0;
  }

  @Override
  public final int getMinY() {
    return 0;
  }

  @Override
  public final int getMinTileX() {
    return 0;
  }

  @Override
  public final int getMinTileY() {
    return 0;
  }

  @Override
  public final int getTileGridXOffset() {
    return 0;
  }

  @Override
  public final int getTileGridYOffset() {
    return 0;
  }

  @Override
  public final @Nullable Vector<RenderedImage> getSources() {
    return null;
  }

  @Override
  public final Object getProperty(String name) {
    return Image.UndefinedProperty;
  }

  @Override
  public final String @Nullable [] getPropertyNames() {
    return null;
  }
}
