package org.jj2k.coding;

/** Where a tile's packets are cut into tile-parts, of which there are at most 255. */
public enum TilePartDivision {
  /** Nowhere. */
  NONE,
  /** Wherever the resolution level changes. */
  RESOLUTION,
  /** Wherever the layer changes. */
  LAYER,
  /** Wherever the component changes. */
  COMPONENT
}
