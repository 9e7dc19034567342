package org.jj2k.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/**
 * Finds the SIZ segment of a reduced image. Its tiles must be those of the full one with every edge
 * halved and rounded up (T.800 B.5), and SIZ can describe only tiles of one size.
 */
final class ReducedGrid {
  /** Where the tiles begin along one axis, and how large they are. */
  private record Axis(int origin, int size) {}

  private ReducedGrid() {}

  /**
   * Returns an image at a reduced size as one of full size. Tiles that lose all their pixels are
   * left out.
   *
   * @throws IllegalArgumentException if no pixel is left, or no grid has those tiles
   */
  static ImageGeometry of(ImageGeometry full, int reduce) {
    if (reduce == 0) {
      return full;
    }
    Region area = full.fullArea().reduce(reduce);
    if (area.isEmpty()) {
      throw new IllegalArgumentException("a reduction of " + reduce + " leaves no pixel");
    }
    Region tile = full.firstTile();
    Axis across = reduce(new Axis(tile.x(), tile.width()), reduce, area.x(), area.right());
    Axis down = reduce(new Axis(tile.y(), tile.height()), reduce, area.y(), area.bottom());
    if (across == null || down == null) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "tiles of %dx%d cannot be reduced by %d: they would differ in size, since their sides"
                  + " do not divide by %d",
              tile.width(),
              tile.height(),
              reduce,
              1L << reduce));
    }
    Region first = new Region(across.origin(), down.origin(), across.size(), down.size());
    return new ImageGeometry(area, first, 0, full.components());
  }

  /** Returns the tiles of the reduced image from {@code start} to {@code end}, or null. */
  private static @Nullable Axis reduce(Axis full, int reduce, int start, int end) {
    List<Integer> edges = new ArrayList<>(List.of(start));
    for (long edge = (long) full.origin() + full.size();
        halve(edge, reduce) < end;
        edge += full.size()) {
      if (halve(edge, reduce) > edges.get(edges.size() - 1)) {
        edges.add((int) halve(edge, reduce));
      }
    }
    edges.add(end);
    if (edges.size() == 2) {
      int origin = (int) halve(full.origin(), reduce);
      return new Axis(origin, end - origin);
    }

    // Only the first and the last tile may be narrower than the others.
    int size = full.size() >> reduce;
    for (int i = 1; i < edges.size(); i++) {
      size = Math.max(size, edges.get(i) - edges.get(i - 1));
    }
    for (int i = 2; i < edges.size() - 1; i++) {
      if (edges.get(i) - edges.get(i - 1) != size) {
        return null;
      }
    }
    return edges.get(1) < size ? null : new Axis(edges.get(1) - size, size);
  }

  private static long halve(long edge, int times) {
    return -(-edge >> times);
  }
}
