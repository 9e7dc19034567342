package org.jj2k.codestream.parameters;

import org.jj2k.image.Region;

/**
 * The size of a precinct (PPx, PPy) or of a code-block (xcb, ycb). Either is a cell of a grid that
 * starts at coordinate 0, wherever the tile lies, so the cells at the edges are cut (T.800 B.6,
 * B.7).
 *
 * @param exponentX the base-2 logarithm of the width
 * @param exponentY the base-2 logarithm of the height
 */
public record CellSize(int exponentX, int exponentY) {
  /** Returns the sides, as in 64x64. */
  public String describe() {
    return (1 << exponentX) + "x" + (1 << exponentY);
  }

  /** Returns the columns and rows of the cells that touch an area; none if that is empty. */
  public Region cellsOver(Region area) {
    if (area.isEmpty()) {
      return new Region(0, 0, 0, 0);
    }
    return Region.between(
        area.x() >> exponentX,
        area.y() >> exponentY,
        ((area.right() - 1) >> exponentX) + 1,
        ((area.bottom() - 1) >> exponentY) + 1);
  }

  /** Returns the part of a cell that lies within an area. */
  public Region cell(int column, int row, Region area) {
    return Region.between(
        Math.max(area.x(), column << exponentX),
        Math.max(area.y(), row << exponentY),
        (int) Math.min(area.right(), (column + 1L) << exponentX),
        (int) Math.min(area.bottom(), (row + 1L) << exponentY));
  }

  public CellSize halved() {
    return new CellSize(exponentX - 1, exponentY - 1);
  }

  /** Returns this size, capped by another. */
  public CellSize atMost(CellSize other) {
    return new CellSize(Math.min(exponentX, other.exponentX), Math.min(exponentY, other.exponentY));
  }
}
