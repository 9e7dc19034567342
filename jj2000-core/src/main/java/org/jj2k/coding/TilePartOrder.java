package org.jj2k.coding;

/** The order of all tiles' tile-parts in a codestream. */
public enum TilePartOrder {
  /** One tile after another. */
  TILE,
  /**
   * The first tile-part of every tile, then the second, and so on. With a tile-part per resolution
   * level, a thumbnail then lies in one piece at the start.
   */
  RESOLUTION
}
