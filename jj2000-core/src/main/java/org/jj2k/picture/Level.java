package org.jj2k.picture;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.stage.Fit;
import org.jj2k.strip.Strips;

/**
 * The channels from which a window is resampled, and where the window lies in them, in their own
 * pixels from their top left corner.
 */
record Level(BlkImgDataSrc channels, double x, double y, double width, double height) {
  /**
   * Returns the level of a source that holds just the window. A sample n of a lower resolution is
   * centred on the full-size sample n * 2^reduction (T.800 F.3), and not in the middle of those
   * that it replaces.
   */
  static Level of(BlkImgDataSrc channels) {
    ImageGeometry geometry = channels.getGeometry();
    Region full = geometry.fullArea();
    double scale = Math.scalb(1.0, -geometry.reduction());
    return new Level(
        channels,
        (full.x() - 0.5) * scale + 0.5 - geometry.area().x(),
        (full.y() - 0.5) * scale + 0.5 - geometry.area().y(),
        full.width() * scale,
        full.height() * scale);
  }

  /** Returns the level of a window in a smaller copy of the whole area. */
  static Level of(Picture overview, Region area, Region window) throws IOException {
    // Dividing last keeps a whole number whole.
    double x = (double) (window.x() - area.x()) * overview.width() / area.width();
    double y = (double) (window.y() - area.y()) * overview.height() / area.height();
    double width = (double) window.width() * overview.width() / area.width();
    double height = (double) window.height() * overview.height() / area.height();
    Region covering =
        Region.between((int) x, (int) y, (int) Math.ceil(x + width), (int) Math.ceil(y + height));
    return new Level(overview.window(covering).channels(), x % 1, y % 1, width, height);
  }

  Level followedBy(UnaryOperator<BlkImgDataSrc> stage) {
    return new Level(Strips.addStage(channels, stage), x, y, width, height);
  }

  /** Returns the level with its pixels taken for the window's, if they are so many. */
  Level asItIs(Fit size) {
    return size.isSizeOf(channels.getGeometry().area())
        ? new Level(channels, 0, 0, size.width(), size.height())
        : this;
  }

  /** Tells whether the channels are the window at a size already. */
  boolean is(Fit size) {
    return x == 0 && y == 0 && width == size.width() && height == size.height();
  }
}
