package org.jj2k.packet.syntax;

import org.jj2k.codestream.tile.ResolutionLevel;
import org.jspecify.annotations.Nullable;

/** Names a precinct within a tile. */
public record PrecinctKey(int component, int resolution, int column, int row) {
  public PrecinctKey(ResolutionLevel level, int column, int row) {
    this(level.component(), level.index(), column, row);
  }

  // Spelled out because the generated methods cost tens of milliseconds at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PrecinctKey that
        && component == that.component
        && resolution == that.resolution
        && column == that.column
        && row == that.row;
  }

  @Override
  public int hashCode() {
    return ((component * 37 + resolution) * 92821 + row) * 92821 + column;
  }
}
