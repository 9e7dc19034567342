package org.jj2k.imageio;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.util.Optional;
import javax.imageio.IIOImage;

/**
 * Where the pixels of one image lie in another. As in GDAL, a pixel that stands for several covers
 * them all, from the outer corner of the first.
 *
 * @param x the left edge, in pixels of the other image
 * @param y the top edge
 * @param scaleX how many pixels of the other image one pixel is wide
 * @param scaleY how many it is high
 */
record Placement(double x, double y, double scaleX, double scaleY) {
  static final Placement SAME = new Placement(0, 0, 1, 1);

  /** The property of an image that was read in part or at another size; its value is a Part. */
  static final String PROPERTY = "org.jj2k.imageio.part";

  /**
   * What a read took from a file.
   *
   * @param source the size of the file's image
   * @param result the size of the image that the read made
   */
  record Part(Dimension source, Dimension result, Placement placement) {}

  /**
   * Returns where an image that is to be written lies in a file's image of some size, if that can
   * be told. It may be all of that, a part that the reader made, or a sub-image of either.
   */
  static Optional<Placement> of(IIOImage image, Dimension source) {
    if (!image.hasRaster() && !(image.getRenderedImage() instanceof BufferedImage)) {
      RenderedImage rendered = image.getRenderedImage();
      return source.equals(new Dimension(rendered.getWidth(), rendered.getHeight()))
          ? Optional.of(SAME)
          : Optional.empty();
    }
    Raster raster =
        image.hasRaster()
            ? image.getRaster()
            : ((BufferedImage) image.getRenderedImage()).getRaster();
    // A sub-image shares the sample model of the whole, and the properties too.
    Dimension whole =
        new Dimension(raster.getSampleModel().getWidth(), raster.getSampleModel().getHeight());
    Placement inWhole =
        new Placement(
            raster.getMinX() - raster.getSampleModelTranslateX(),
            raster.getMinY() - raster.getSampleModelTranslateY(),
            1,
            1);
    if (!image.hasRaster()
        && image.getRenderedImage().getProperty(PROPERTY) instanceof Part part
        && part.source.equals(source)
        && part.result.equals(whole)) {
      return Optional.of(inWhole.within(part.placement));
    }
    if (raster.getBounds().getSize().equals(source)) {
      return Optional.of(SAME);
    }
    return whole.equals(source) ? Optional.of(inWhole) : Optional.empty();
  }

  /** Returns this in the pixels of a third image, given where the other image lies in that. */
  Placement within(Placement outer) {
    return new Placement(
        outer.x + x * outer.scaleX,
        outer.y + y * outer.scaleY,
        scaleX * outer.scaleX,
        scaleY * outer.scaleY);
  }

  /** Tells whether the pixels of both images coincide. */
  boolean isSame() {
    return x == 0 && y == 0 && scaleX == 1 && scaleY == 1;
  }
}
