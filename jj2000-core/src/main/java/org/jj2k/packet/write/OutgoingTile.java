package org.jj2k.packet.write;

import java.util.List;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/**
 * The encoded code-blocks of one tile. Threads may add different code-blocks at once. An image may
 * have 65535 tiles, so this keeps one flat array and nothing of the tile's layout.
 */
public final class OutgoingTile {
  /** A view of the code-blocks of one sub-band. */
  public final class Band {
    private final Region grid;
    private final int first;

    private Band(Region grid, int first) {
      this.grid = grid;
      this.first = first;
    }

    /** Adds a code-block; one that is never added is empty. */
    public void set(int column, int row, OutgoingBlock block) {
      blocks[index(column, row)] = block;
    }

    @Nullable OutgoingBlock get(int column, int row) {
      return blocks[index(column, row)];
    }

    /** Returns a code-block's number among all those of the tile. */
    public int index(int column, int row) {
      return first + (row - grid.y()) * grid.width() + column - grid.x();
    }
  }

  private final int levelsPerComponent;

  /** By component and then resolution level, the number of the first code-block. */
  private final int[] firstBlocks;

  private final @Nullable OutgoingBlock[] blocks;
  private final List<Comment> comments;

  /** Creates a tile with no code-blocks yet, and with comments for its first header. */
  public OutgoingTile(Tile layout, List<Comment> comments) {
    int levels = 0;
    for (TileComponent component : layout.components()) {
      levels = Math.max(levels, component.resolutions().size());
    }
    this.levelsPerComponent = levels;
    this.firstBlocks = new int[levels * layout.components().size()];
    int count = 0;
    for (ResolutionLevel level : layout.resolutions()) {
      firstBlocks[level.component() * levels + level.index()] = count;
      for (Subband subband : level.subbands()) {
        count = Math.toIntExact(count + subband.blocks().size());
      }
    }
    this.blocks = new OutgoingBlock[count];
    this.comments = List.copyOf(comments);
  }

  /** Returns the number of code-blocks, empty ones included. */
  public int blockCount() {
    return blocks.length;
  }

  public List<Comment> comments() {
    return comments;
  }

  /** Returns the writers of the first so many layers. */
  public OutgoingPrecinct.Source precincts(int layers) {
    return (level, column, row) -> new PrecinctWriter(this, level, column, row, layers);
  }

  /** Returns a sub-band, counted from 0 within its resolution level. */
  public Band band(ResolutionLevel level, int subband) {
    int first = firstBlocks[level.component() * levelsPerComponent + level.index()];
    for (int before = 0; before < subband; before++) {
      first += (int) level.subbands().get(before).blocks().size();
    }
    return new Band(level.subbands().get(subband).blocks(), first);
  }
}
