package org.jj2k.packet;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.ResolutionLevel;
import org.jj2k.codestream.Subband;
import org.jj2k.codestream.Tile;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/** The encoded code-blocks of one tile. Threads may add different code-blocks at once. */
public final class OutgoingTile {
  /** The code-blocks of one sub-band. */
  public static final class Band {
    private final Region grid;
    private final @Nullable OutgoingBlock[] blocks;

    private Band(Subband subband) {
      this.grid = subband.blockSize().cellsOver(subband.area());
      this.blocks = new OutgoingBlock[Math.toIntExact(grid.size())];
    }

    /** Adds a code-block; one that is never added is empty. */
    public void set(int column, int row, OutgoingBlock block) {
      blocks[index(column, row)] = block;
    }

    @Nullable OutgoingBlock get(int column, int row) {
      return blocks[index(column, row)];
    }

    private int index(int column, int row) {
      return (row - grid.y()) * grid.width() + column - grid.x();
    }
  }

  /** By component, then in codestream order. */
  private final Band[][] bands;

  /** Creates a tile with no code-blocks yet. */
  public OutgoingTile(Tile layout) {
    this.bands = new Band[layout.components().size()][];
    for (int c = 0; c < bands.length; c++) {
      List<Band> own = new ArrayList<>();
      for (ResolutionLevel level : layout.components().get(c).resolutions()) {
        for (Subband subband : level.subbands()) {
          own.add(new Band(subband));
        }
      }
      bands[c] = own.toArray(new Band[0]);
    }
  }

  /** Returns a sub-band, counted from 0 within its resolution level. */
  public Band band(ResolutionLevel level, int subband) {
    return bands[level.component()][level.index() == 0 ? 0 : 3 * level.index() - 2 + subband];
  }
}
