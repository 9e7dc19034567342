package org.jj2k.color;

import java.io.IOException;

/** What was done to the first three components of a tile (T.800 Annex G). */
public enum ComponentTransform {
  NONE,
  REVERSIBLE,
  IRREVERSIBLE;

  /** Tells the transform of a source's current tile. */
  @FunctionalInterface
  public interface OfTile {
    /** Returns the transform, reading the tile's header if need be. */
    ComponentTransform get() throws IOException;
  }
}
