package org.jj2k.imageio;

import java.awt.Point;
import java.awt.Rectangle;
import javax.imageio.ImageReadParam;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/**
 * The pixels that a read takes from an image.
 *
 * @param reduce how many times each side is halved
 * @param kept the rectangle from the first pixel that subsampling keeps to the last, on the
 *     reference grid after the reduction
 * @param periodX the distance between kept columns
 * @param periodY the distance between kept rows
 * @param target where the kept pixels go in the destination
 */
record SourceWindow(int reduce, Region kept, int periodX, int periodY, Rectangle target) {
  /**
   * Applies the region, resolution, subsampling and destination offset of a read.
   *
   * @param bounds what of the destination may be written, or null if it is still to be made
   */
  static SourceWindow of(Jpeg2000Image image, ImageReadParam param, @Nullable Rectangle bounds) {
    J2KImageReadParam settings = J2KImageReadParam.settingsOf(param);
    boolean byLevel = settings.getResolution() >= 0;
    int reduce =
        byLevel ? Math.max(0, image.levels() - settings.getResolution()) : settings.getReduce();
    if (reduce > image.levels()) {
      throw new IllegalArgumentException(
          "cannot reduce by "
              + reduce
              + ": the image has "
              + image.levels()
              + " decomposition levels");
    }
    Region whole = image.geometry().area().reduce(byLevel ? reduce : 0);
    Rectangle asked = new Rectangle(whole.width(), whole.height());
    asked = param.getSourceRegion() == null ? asked : asked.intersection(param.getSourceRegion());
    if (asked.isEmpty()) {
      throw new IllegalArgumentException("the source region is empty, or outside the image");
    }
    Region area =
        new Region(whole.x() + asked.x, whole.y() + asked.y, asked.width, asked.height)
            .reduce(byLevel ? 0 : reduce);

    int periodX = param.getSourceXSubsampling();
    int periodY = param.getSourceYSubsampling();
    Point offset = param.getDestinationOffset();
    Rectangle all =
        new Rectangle(
            offset.x,
            offset.y,
            count(area.width() - param.getSubsamplingXOffset(), periodX),
            count(area.height() - param.getSubsamplingYOffset(), periodY));
    Rectangle target =
        all.intersection(
            bounds != null ? bounds : new Rectangle(Integer.MAX_VALUE, Integer.MAX_VALUE));
    if (target.isEmpty()) {
      throw new IllegalArgumentException("the region leaves no pixel for the destination");
    }
    Region kept =
        new Region(
            area.x() + param.getSubsamplingXOffset() + (target.x - all.x) * periodX,
            area.y() + param.getSubsamplingYOffset() + (target.y - all.y) * periodY,
            (target.width - 1) * periodX + 1,
            (target.height - 1) * periodY + 1);
    return new SourceWindow(reduce, kept, periodX, periodY, target);
  }

  /** Returns options that decode exactly the window. */
  DecodeOptions applyTo(DecodeOptions options, Jpeg2000Image image) {
    Region whole = image.geometry().area();
    Region fullSize =
        Region.between(
            (int) (((long) kept.x() << reduce) - whole.x()),
            (int) (((long) kept.y() << reduce) - whole.y()),
            (int) (((kept.right() - 1L) << reduce) - whole.x()) + 1,
            (int) (((kept.bottom() - 1L) << reduce) - whole.y()) + 1);
    return options.withReduce(reduce).withRegion(fullSize);
  }

  private static int count(int length, int period) {
    return length <= 0 ? 0 : (length - 1) / period + 1;
  }
}
