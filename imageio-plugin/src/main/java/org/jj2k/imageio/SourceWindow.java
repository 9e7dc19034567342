package org.jj2k.imageio;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Map;
import javax.imageio.ImageReadParam;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.Region;
import org.jj2k.stage.Fit;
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
 * @param placement where the destination lies in the full-size image
 */
record SourceWindow(
    int reduce,
    @Nullable Fit rendered,
    Picks columns,
    Picks rows,
    Rectangle target,
    Placement placement) {
  /**
   * Applies the render size, region, resolution, subsampling and destination offset of a read.
   *
   * @param bounds what of the destination may be written, or null if it is still to be made
   * @param indices whether the samples are palette indices, which can be picked but not filtered
   */
  static SourceWindow of(
      Jpeg2000Image image, ImageReadParam param, @Nullable Rectangle bounds, boolean indices) {
    Dimension size = param.getSourceRenderSize();
    if (size == null) {
      return ofResolution(image, param, bounds);
    }
    Region whole = image.geometry().area();
    SourceWindow window =
        picking(0, asked(new Region(0, 0, size.width, size.height), param), param, bounds);
    Placement placement =
        window.placement.within(
            new Placement(
                0, 0, (double) whole.width() / size.width, (double) whole.height() / size.height));
    if (indices || size.equals(new Dimension(whole.width(), whole.height()))) {
      return new SourceWindow(
          0,
          null,
          window.columns.scaled(size.width, whole.x(), whole.width()),
          window.rows.scaled(size.height, whole.y(), whole.height()),
          window.target,
          placement);
    }
    return new SourceWindow(
        0, new Fit(size.width, size.height), window.columns, window.rows, window.target, placement);
  }

  /**
   * Returns a window that gives much the same picture from a lower resolution, or else this one.
   *
   * @param pickingReduction the greatest reduction that subsampling may pick from
   */
  SourceWindow quicker(Jpeg2000Image image, ImageReadParam param, int pickingReduction) {
    if (rendered != null) {
      boolean indexed = image.fileFormat().getHeader().palette().isPresent();
      int levels = rendered.reduction(image.geometry(), image.levels(), indexed);
      return new SourceWindow(levels, rendered, columns, rows, target, placement);
    }
    int periodX = param.getSourceXSubsampling();
    int periodY = param.getSourceYSubsampling();
    int halvings = 31 - Integer.numberOfLeadingZeros(Math.min(periodX, periodY));
    int further = Math.min(halvings, pickingReduction - reduce);
    if (further <= 0 || image.geometry().area().reduce(reduce + further).isEmpty()) {
      return this;
    }
    Region area = image.geometry().area().reduce(reduce + further);
    return new SourceWindow(
        reduce + further,
        null,
        columns.reduced(further, periodX, area.x(), area.right() - 1),
        rows.reduced(further, periodY, area.y(), area.bottom() - 1),
        target,
        placement);
  }

  /** Returns the properties of a new destination, by which the writer can tell where it lies. */
  Map<String, Object> properties(Jpeg2000Image image) {
    Dimension source = new Dimension(image.width(), image.height());
    Dimension result = new Dimension(target.x + target.width, target.y + target.height);
    return placement.isSame() && result.equals(source)
        ? Map.of()
        : Map.of(Placement.PROPERTY, new Placement.Part(source, result, placement));
  }

  /** Returns options that decode exactly what the window needs. */
  DecodeOptions applyTo(DecodeOptions options, Jpeg2000Image image) {
    if (rendered != null) {
      return options.withReduce(reduce);
    }
    Region whole = image.geometry().area();
    Region kept = new Region(columns.first(), rows.first(), columns.span(), rows.span());
    Region fullSize =
        Region.between(
            (int) (((long) kept.x() << reduce) - whole.x()),
            (int) (((long) kept.y() << reduce) - whole.y()),
            (int) (((kept.right() - 1L) << reduce) - whole.x()) + 1,
            (int) (((kept.bottom() - 1L) << reduce) - whole.y()) + 1);
    return options.withReduce(reduce).withRegion(fullSize);
  }

  private static SourceWindow ofResolution(
      Jpeg2000Image image, ImageReadParam param, @Nullable Rectangle bounds) {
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
    SourceWindow window =
        picking(reduce, asked(whole, param).reduce(byLevel ? 0 : reduce), param, bounds);
    Region full = image.geometry().area();
    double scale = Math.scalb(1.0, reduce);
    Placement placement =
        window.placement.within(new Placement(-full.x(), -full.y(), scale, scale));
    return new SourceWindow(reduce, null, window.columns, window.rows, window.target, placement);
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

  /** Returns the window of an area, whose placement is still on the grid of that area. */
  private static SourceWindow picking(
      int reduce, Region area, ImageReadParam param, @Nullable Rectangle bounds) {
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
        null,
        Picks.periodic(left, periodX, target.width),
        Picks.periodic(top, periodY, target.height),
        target,
        new Placement(
            left - (double) target.x * periodX,
            top - (double) target.y * periodY,
            periodX,
            periodY));
  }

  private static int count(int length, int period) {
    return length <= 0 ? 0 : (length - 1) / period + 1;
  }
}
