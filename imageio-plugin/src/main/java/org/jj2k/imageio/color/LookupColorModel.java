package org.jj2k.imageio.color;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import org.jspecify.annotations.Nullable;

/**
 * Opaque indices in a colour space of one component. That of an {@link IndexColorModel} is always
 * sRGB, from which PDFBox concludes that a pixel has three samples.
 */
public final class LookupColorModel extends ColorModel {
  private final IndexColorModel table;

  public LookupColorModel(ColorSpace space, IndexColorModel table) {
    super(
        table.getPixelSize(),
        new int[] {table.getPixelSize()},
        space,
        false,
        false,
        OPAQUE,
        table.getTransferType());
    this.table = table;
  }

  @Override
  public int getRed(int index) {
    return table.getRed(index);
  }

  @Override
  public int getGreen(int index) {
    return table.getGreen(index);
  }

  @Override
  public int getBlue(int index) {
    return table.getBlue(index);
  }

  @Override
  public int getAlpha(int index) {
    return 0xFF;
  }

  @Override
  public Object getDataElements(int argb, @Nullable Object into) {
    return table.getDataElements(argb, into);
  }

  @Override
  public boolean isCompatibleRaster(Raster raster) {
    return table.isCompatibleRaster(raster);
  }

  @Override
  public boolean isCompatibleSampleModel(SampleModel model) {
    return table.isCompatibleSampleModel(model);
  }

  @Override
  public SampleModel createCompatibleSampleModel(int width, int height) {
    return table.createCompatibleSampleModel(width, height);
  }

  @Override
  public WritableRaster createCompatibleWritableRaster(int width, int height) {
    return table.createCompatibleWritableRaster(width, height);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LookupColorModel that && table.equals(that.table);
  }

  @Override
  public int hashCode() {
    return table.hashCode();
  }
}
