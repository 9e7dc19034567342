package org.jj2k.imageio.color;

import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import org.jspecify.annotations.Nullable;

/**
 * Colours with an alpha band that shows only in the image's alpha raster. In a PDF, that band
 * counts only as a soft mask, which the renderer applies (ISO 32000-1 8.9.5.1). PDFBox gets the
 * colours for it by drawing the image on black, and a translucent one would come out too dark.
 */
public final class SoftMaskColorModel extends ComponentColorModel {
  private static final int OPAQUE_BLACK = 0xFF000000;

  private final ColorModel translucent;

  public SoftMaskColorModel(ColorModel translucent) {
    super(
        translucent.getColorSpace(),
        true,
        translucent.isAlphaPremultiplied(),
        TRANSLUCENT,
        translucent.getTransferType());
    this.translucent = translucent;
  }

  @Override
  public int getRGB(Object pixel) {
    return translucent.getRGB(pixel) | OPAQUE_BLACK;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SoftMaskColorModel that && translucent.equals(that.translucent);
  }

  @Override
  public int hashCode() {
    return translucent.hashCode();
  }
}
