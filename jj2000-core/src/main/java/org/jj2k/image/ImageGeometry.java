package org.jj2k.image;

import java.util.List;
import java.util.Objects;

/**
 * Where an image, its tiles and its components lie on the reference grid (T.800 B.2, B.3).
 *
 * <p>The tiles of a reduced image differ in size, so the grid is kept at full size, and the methods
 * apply the reduction.
 *
 * @param fullArea the image on the full-size grid
 * @param firstTile the top-left tile on the full-size grid, before it is clipped to the image
 * @param reduction how many times each side is halved
 * @param components the format of each component
 */
public record ImageGeometry(
    Region fullArea, Region firstTile, int reduction, List<ComponentFormat> components) {
  /** Checks that the first tile holds the first point of the image. */
  public ImageGeometry {
    components = List.copyOf(components);
    if (components.isEmpty() || fullArea.isEmpty()) {
      throw new IllegalArgumentException("an image needs a component and at least one pixel");
    }
    if (firstTile.x() > fullArea.x()
        || firstTile.y() > fullArea.y()
        || firstTile.intersect(fullArea).isEmpty()) {
      throw new IllegalArgumentException("the first tile must hold the image's top-left corner");
    }
    if (reduction < 0 || reduction > 32) {
      throw new IllegalArgumentException("the reduction must be 0 to 32, not " + reduction);
    }
  }

  /**
   * Returns the geometry of an image of one tile at the origin.
   *
   * @throws IllegalArgumentException if there would be no pixel or no component
   */
  public static ImageGeometry untiled(int width, int height, List<ComponentFormat> components) {
    Region area = new Region(0, 0, width, height);
    return new ImageGeometry(area, area, 0, components);
  }

  /**
   * Returns the same image with other components.
   *
   * @throws IllegalArgumentException if there would be no pixel or no component
   */
  public ImageGeometry withComponents(List<ComponentFormat> others) {
    return new ImageGeometry(fullArea, firstTile, reduction, others);
  }

  /**
   * Returns the same image with each side halved {@code levels} times from full size.
   *
   * @throws IllegalArgumentException unless it is 0 to 32
   */
  public ImageGeometry withReduction(int levels) {
    return new ImageGeometry(fullArea, firstTile, levels, components);
  }

  /**
   * Returns the part within an area of the full-size grid, with only the tiles that touch it.
   *
   * @throws IllegalArgumentException if the area lies outside the image
   */
  public ImageGeometry crop(Region window) {
    Region kept = fullArea.intersect(window);
    if (kept.isEmpty()) {
      throw new IllegalArgumentException("the region lies outside the image");
    }
    int left = kept.x() - (kept.x() - firstTile.x()) % firstTile.width();
    int top = kept.y() - (kept.y() - firstTile.y()) % firstTile.height();
    Region tile =
        new Region(
            left,
            top,
            Math.min(firstTile.width(), Integer.MAX_VALUE - left),
            Math.min(firstTile.height(), Integer.MAX_VALUE - top));
    return new ImageGeometry(kept, tile, reduction, components);
  }

  /** Returns the image on the reduced grid. */
  public Region area() {
    return fullArea.reduce(reduction);
  }

  /**
   * Returns the samples of a component.
   *
   * @throws IndexOutOfBoundsException if there is no such tile or component
   */
  public Region componentArea(int component) {
    return components.get(component).samplesIn(area());
  }

  /** Returns the number of tiles in a row. */
  public int tilesAcross() {
    return (fullArea.right() - 1 - firstTile.x()) / firstTile.width() + 1;
  }

  /** Returns the number of tiles in a column. */
  public int tilesDown() {
    return (fullArea.bottom() - 1 - firstTile.y()) / firstTile.height() + 1;
  }

  /** Returns the number of tiles. */
  public int tileCount() {
    return Math.multiplyExact(tilesAcross(), tilesDown());
  }

  /**
   * Returns the index of the tile in a column and row.
   *
   * @throws IllegalArgumentException if there is no such tile
   */
  public int tileIndex(int column, int row) {
    if (column < 0 || row < 0 || column >= tilesAcross() || row >= tilesDown()) {
      throw new IllegalArgumentException("there is no tile (" + column + "," + row + ")");
    }
    return row * tilesAcross() + column;
  }

  /**
   * Returns a tile on the reduced grid, where it may be empty. Tiles count in raster order.
   *
   * @throws IndexOutOfBoundsException if there is no such tile or component
   */
  public Region tileArea(int tile) {
    Objects.checkIndex(tile, tileCount());
    int across = tilesAcross();
    long left = firstTile.x() + (long) (tile % across) * firstTile.width();
    long top = firstTile.y() + (long) (tile / across) * firstTile.height();
    return Region.between(
            (int) Math.max(left, fullArea.x()),
            (int) Math.max(top, fullArea.y()),
            (int) Math.min(left + firstTile.width(), fullArea.right()),
            (int) Math.min(top + firstTile.height(), fullArea.bottom()))
        .reduce(reduction);
  }

  /**
   * Returns the samples of a component in a tile.
   *
   * @throws IndexOutOfBoundsException if there is no such tile or component
   */
  public Region tileComponentArea(int tile, int component) {
    return components.get(component).samplesIn(tileArea(tile));
  }

  /** Returns the tile that holds a point of the reduced grid. */
  public int tileAt(int x, int y) {
    long column = (((long) x << reduction) - firstTile.x()) / firstTile.width();
    long row = (((long) y << reduction) - firstTile.y()) / firstTile.height();
    return (int) (row * tilesAcross() + column);
  }
}
