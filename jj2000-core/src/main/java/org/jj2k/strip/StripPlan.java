package org.jj2k.strip;

import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/** Cuts an image into strips and hands them out from the top. None crosses a row of tiles. */
public final class StripPlan {
  /**
   * The usual height: the image rows that come of one row of 64x64 code-blocks in the finest
   * sub-bands.
   */
  public static final int HEIGHT = 128;

  /**
   * A strip ends this many rows before its code-blocks do. The wavelet looks a few rows ahead, and
   * would otherwise need the next row of code-blocks too.
   */
  private static final int MARGIN = 12;

  private final ImageGeometry geometry;
  private final Region area;
  private final int mostRows;
  private int next;

  /** Starts at the top of an image. */
  public StripPlan(ImageGeometry geometry) {
    this(geometry, Integer.MAX_VALUE);
  }

  /** Starts at the top of an image, whose strips are to have at most so many rows. */
  public StripPlan(ImageGeometry geometry, int mostRows) {
    this.mostRows = mostRows;
    this.geometry = geometry;
    this.area = geometry.area();
    this.next = area.isEmpty() ? area.bottom() : area.y();
  }

  /** Returns the next strip on the reduced grid, or null after the last. */
  public synchronized @Nullable Region next() {
    if (next == area.bottom()) {
      return null;
    }
    int top = next;
    int tileBottom = geometry.tileArea(geometry.tileAt(area.x(), top)).bottom();
    // The next multiple of HEIGHT less the margin, but never a sliver of under a quarter of a
    // strip.
    int cut = ((top + MARGIN + HEIGHT / 4) / HEIGHT + 1) * HEIGHT - MARGIN;
    next += Math.min(mostRows, (tileBottom - cut < HEIGHT / 4 ? tileBottom : cut) - top);
    return Region.between(area.x(), top, area.right(), next);
  }
}
