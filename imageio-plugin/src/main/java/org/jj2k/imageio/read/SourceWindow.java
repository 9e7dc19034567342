package org.jj2k.imageio.read;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import javax.imageio.ImageReadParam;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.Region;
import org.jj2k.picture.Placement;
import org.jj2k.strip.ParallelSource;
import org.jspecify.annotations.Nullable;

/**
 * The pixels that a read takes from an image.
 *
 * @param reduce how many times each side is halved
 * @param rendered the size to which the whole image is resampled first, or null
 * @param columns the columns that are kept: of the resampled image, or else on the reference grid
 *     after the reduction
 * @param rows the rows that are kept, likewise
 * @param target where the kept pixels go in the destination
 * @param placement where a new destination lies in the full-size image
 */
public record SourceWindow(
    int reduce,
    @Nullable Dimension rendered,
    Picks columns,
    Picks rows,
    Rectangle target,
    Placement placement) {
  /**
   * Applies the region, subsampling and destination offset of a read to a resolution.
   *
   * @param countsReduced whether the source region counts pixels of that resolution
   * @param bounds what of the destination may be written, or null if it is still to be made
   */
  public static SourceWindow reduced(
      Jpeg2000Image image,
      ImageReadParam param,
      int reduce,
      boolean countsReduced,
      @Nullable Rectangle bounds) {
    if (reduce > image.levels()) {
      String levels = image.levels() + " decomposition levels";
      throw new IllegalArgumentException(
          "cannot reduce by " + reduce + ": the image has " + levels);
    }
    Region full = image.geometry().area();
    Region area =
        countsReduced ? asked(full.reduce(reduce), param) : asked(full, param).reduce(reduce);
    Placement grid =
        Placement.whole(full.width(), full.height())
            .reduced(full, Region.between(0, 0, full.right(), full.bottom()), reduce);
    return picking(reduce, null, area, grid, param, bounds);
  }

  /**
   * Applies them to the whole image at the render size.
   *
   * @param indices whether the samples are palette indices, which can be picked but not filtered
   */
  public static SourceWindow rendered(
      Jpeg2000Image image, ImageReadParam param, @Nullable Rectangle bounds, boolean indices) {
    Dimension size = param.getSourceRenderSize();
    Region whole = image.geometry().area();
    Placement grid =
        Placement.whole(whole.width(), whole.height()).resized(size.width, size.height);
    SourceWindow window =
        picking(
            0, size, asked(new Region(0, 0, size.width, size.height), param), grid, param, bounds);
    return indices || grid.isWhole()
        ? new SourceWindow(
            0,
            null,
            window.columns.scaled(size.width, whole.x(), whole.width()),
            window.rows.scaled(size.height, whole.y(), whole.height()),
            window.target,
            window.placement)
        : window;
  }

  /**
   * Returns a window that picks much the same picture from a lower resolution, or else this one.
   *
   * @param greatest the greatest reduction that subsampling may pick from
   */
  public SourceWindow quicker(Jpeg2000Image image, ImageReadParam param, int greatest)
      throws IOException {
    int periodX = param.getSourceXSubsampling();
    int periodY = param.getSourceYSubsampling();
    int halvings = 31 - Integer.numberOfLeadingZeros(Math.min(periodX, periodY));
    int further = Math.min(halvings, greatest - reduce);
    if (rendered != null
        || further <= 0
        || image.geometry().area().reduce(reduce + further).isEmpty()) {
      return this;
    }
    Region area = image.geometry().area().reduce(reduce + further);
    SourceWindow quicker =
        new SourceWindow(
            reduce + further,
            null,
            columns.reduced(further, periodX, area.x(), area.right() - 1),
            rows.reduced(further, periodY, area.y(), area.bottom() - 1),
            target,
            placement);
    ParallelSource tiles =
        (ParallelSource) image.pipeline(quicker.applyTo(DecodeOptions.defaults(), image));
    return tiles.fewestLevels() < quicker.reduce ? this : quicker;
  }

  /** Returns the area from the first pixel that is kept to the last. */
  Region span() {
    return new Region(columns.first(), rows.first(), columns.span(), rows.span());
  }

  /** Returns options that decode exactly what a window that is not rendered needs. */
  DecodeOptions applyTo(DecodeOptions options, Jpeg2000Image image) {
    Region whole = image.geometry().area();
    Region kept = span();
    Region fullSize =
        Region.between(
            (int) (((long) kept.x() << reduce) - whole.x()),
            (int) (((long) kept.y() << reduce) - whole.y()),
            (int) (((kept.right() - 1L) << reduce) - whole.x()) + 1,
            (int) (((kept.bottom() - 1L) << reduce) - whole.y()) + 1);
    return options.withReduce(reduce).withRegion(fullSize);
  }

  /** Returns the part of an image that the source region covers. */
  private static Region asked(Region whole, ImageReadParam param) {
    Rectangle asked = new Rectangle(whole.width(), whole.height());
    asked = param.getSourceRegion() == null ? asked : asked.intersection(param.getSourceRegion());
    if (asked.isEmpty()) {
      throw new IllegalArgumentException("the source region is empty, or outside the image");
    }
    return new Region(whole.x() + asked.x, whole.y() + asked.y, asked.width, asked.height);
  }

  /** Returns the window of an area of a grid. */
  private static SourceWindow picking(
      int reduce,
      @Nullable Dimension rendered,
      Region area,
      Placement grid,
      ImageReadParam param,
      @Nullable Rectangle bounds) {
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
    int left = area.x() + param.getSubsamplingXOffset() + (target.x - all.x) * periodX;
    int top = area.y() + param.getSubsamplingYOffset() + (target.y - all.y) * periodY;
    return new SourceWindow(
        reduce,
        rendered,
        Picks.periodic(left, periodX, target.width),
        Picks.periodic(top, periodY, target.height),
        target,
        grid.part(
            left - (double) target.x * periodX,
            top - (double) target.y * periodY,
            periodX,
            periodY,
            target.x + target.width,
            target.y + target.height));
  }

  private static int count(int length, int period) {
    return length <= 0 ? 0 : (length - 1) / period + 1;
  }
}
