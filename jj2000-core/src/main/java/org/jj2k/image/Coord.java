package org.jj2k.image;

import org.jspecify.annotations.Nullable;

/** A pair of coordinates or counts, such as the position of a tile. */
public final class Coord {
  /** The horizontal value. */
  public int x;

  /** The vertical value. */
  public int y;

  /** Creates the pair (0, 0). */
  public Coord() {}

  /** Creates a pair. */
  public Coord(int x, int y) {
    this.x = x;
    this.y = y;
  }

  /** Puts two values into the caller's pair, or into a new one if there is none. */
  static Coord store(@Nullable Coord reused, int x, int y) {
    Coord result = reused == null ? new Coord() : reused;
    result.x = x;
    result.y = y;
    return result;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Coord that && x == that.x && y == that.y;
  }

  @Override
  public int hashCode() {
    return 31 * x + y;
  }

  @Override
  public String toString() {
    return "(" + x + "," + y + ")";
  }
}
