package org.jj2k.stage;

import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.row.FloatBits;

/**
 * The size of a picture that is to be made from an image, and the resolution to decode for it.
 *
 * @param width the picture's columns
 * @param height the picture's rows
 */
public record Fit(int width, int height) {
  /**
   * A lower resolution keeps the depth of the samples. With so few bits it has no room for the
   * shades between them, and thin lines would vanish.
   */
  private static final int TOO_SHALLOW = 4;

  /** Checks that there is a pixel. */
  public Fit {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException(
          "a size must be at least 1x1, not " + width + "x" + height);
    }
  }

  /** Returns the largest size within this one that has an area's shape and is no larger than it. */
  public Fit shapedLike(Region area) {
    double scale =
        Math.min(1, Math.min((double) width / area.width(), (double) height / area.height()));
    return new Fit(
        (int) Math.max(1, Math.round(area.width() * scale)),
        (int) Math.max(1, Math.round(area.height() * scale)));
  }

  /** Tells whether an area has this size. */
  public boolean isSizeOf(Region area) {
    return width == area.width() && height == area.height();
  }

  /** Returns a region of an area, clipped to it and on its grid, and throws if nothing is left. */
  public static Region clip(Region region, Region area) {
    Region part = region.intersect(new Region(0, 0, area.width(), area.height()));
    if (part.isEmpty()) {
      throw new IllegalArgumentException(
          "the region lies outside the image of " + area.width() + "x" + area.height());
    }
    return new Region(area.x() + part.x(), area.y() + part.y(), part.width(), part.height());
  }

  /**
   * Returns the reduction that gives the smallest resolution of at least this size, or 0 if even
   * the full size is smaller.
   *
   * @param stored the stored components, cropped to the region that is wanted
   * @param levels the number of decomposition levels
   * @param indexed whether samples are indices into a palette, whose averages mean nothing
   */
  public int reduction(ImageGeometry stored, int levels, boolean indexed) {
    int reduction = 0;
    for (int next = 1; next <= greatestReduction(stored, levels, indexed); next++) {
      Region area = stored.fullArea().reduce(next);
      if (area.width() < width || area.height() < height) {
        break;
      }
      // A resolution that is no smaller would only take in more of what surrounds the region.
      reduction = area.size() < stored.fullArea().reduce(reduction).size() ? next : reduction;
    }
    return reduction;
  }

  /**
   * Returns the greatest reduction whose samples are a fair picture of the full ones. The arguments
   * are those of {@link #reduction}.
   */
  public static int greatestReduction(ImageGeometry stored, int levels, boolean indexed) {
    boolean shallow = stored.components().stream().allMatch(each -> each.depth() <= TOO_SHALLOW);
    // The wavelet of floats averages their bits.
    return indexed || shallow || FloatBits.areIn(stored.components()) ? 0 : levels;
  }
}
