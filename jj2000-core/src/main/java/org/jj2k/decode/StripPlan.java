package org.jj2k.decode;

import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/** Cuts an image into strips and hands them out from the top. None crosses a row of tiles. */
final class StripPlan {
  /** The rows that one row of the usual 64x64 code-blocks gives. */
  static final int HEIGHT = 128;

  /** Ending this much early keeps the wavelet's reach out of the next code-blocks. */
  private static final int MARGIN = 12;

  private final ImageGeometry geometry;
  private final Region area;
  private int next;

  StripPlan(ImageGeometry geometry) {
    this.geometry = geometry;
    this.area = geometry.area();
    this.next = area.isEmpty() ? area.bottom() : area.y();
  }

  /** Returns the next strip on the reduced grid, or null after the last. */
  synchronized @Nullable Region next() {
    if (next == area.bottom()) {
      return null;
    }
    int top = next;
    int tileBottom = geometry.tileArea(geometry.tileAt(area.x(), top)).bottom();
    int cut = ((top + MARGIN + HEIGHT / 4) / HEIGHT + 1) * HEIGHT - MARGIN;
    next = tileBottom - cut < HEIGHT / 4 ? tileBottom : cut;
    return Region.between(area.x(), top, area.right(), next);
  }
}
