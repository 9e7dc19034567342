package org.jj2k.stage;

import java.util.Arrays;
import org.jj2k.image.DataBlk;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/** The current tile of a source, with the checks that every source owes its callers. */
public final class TileCursor {
  private final ImageGeometry geometry;
  private final @Nullable Region[] componentAreas;
  private int tile;

  /** Starts at the first tile. */
  public TileCursor(ImageGeometry geometry) {
    this.geometry = geometry;
    this.componentAreas = new Region[geometry.components().size()];
  }

  public int index() {
    return tile;
  }

  /** Moves to the tile in a column and row. */
  public void moveTo(int x, int y) {
    moveTo(geometry.tileIndex(x, y));
  }

  public void moveTo(int index) {
    if (index != tile) {
      tile = index;
      Arrays.fill(componentAreas, null);
    }
  }

  /** Returns the samples of a component in the current tile. */
  public Region area(int component) {
    Region area = componentAreas[component];
    if (area == null) {
      area = geometry.tileComponentArea(tile, component);
      componentAreas[component] = area;
    }
    return area;
  }

  /** Returns {@link #area} after checking that the block lies within it. */
  public Region check(DataBlk block, int component) {
    Region area = area(component);
    block.checkWithin(area.width(), area.height());
    return area;
  }
}
