package org.jj2k.imageio.read;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.WritableRaster;
import java.util.Hashtable;
import org.jspecify.annotations.Nullable;

/**
 * An image of signed shorts. It replaces {@code getRGB} of an area, which in the JDK throws for
 * that data type.
 */
final class SignedImage extends BufferedImage {
  private final Hashtable<String, Object> properties;

  SignedImage(ColorModel model, WritableRaster raster, Hashtable<String, Object> properties) {
    super(model, raster, model.isAlphaPremultiplied(), properties);
    this.properties = properties;
  }

  @Override
  public int[] getRGB(
      int left, int top, int width, int height, int @Nullable [] into, int offset, int stride) {
    int[] argb = into != null ? into : new int[offset + height * stride];
    Object pixel = null;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        pixel = getRaster().getDataElements(left + x, top + y, pixel);
        argb[offset + y * stride + x] = getColorModel().getRGB(pixel);
      }
    }
    return argb;
  }

  @Override
  public BufferedImage getSubimage(int x, int y, int width, int height) {
    return new SignedImage(
        getColorModel(), super.getSubimage(x, y, width, height).getRaster(), properties);
  }
}
