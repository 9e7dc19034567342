package org.jj2k.packet;

import org.jj2k.codestream.tile.Subband;
import org.jj2k.image.Region;
import org.jj2k.packet.syntax.TagTree;
import org.jspecify.annotations.Nullable;

/** The code-blocks that one precinct has in one sub-band, with the state of their headers. */
final class PrecinctBand {
  final Subband subband;

  /** The columns and rows of the code-blocks, which are not empty. */
  final Region grid;

  /** For each code-block, the first layer that includes it (T.800 B.10.4). */
  final TagTree inclusion;

  /** For each code-block, its number of zero bit-planes (T.800 B.10.5). */
  final TagTree zeroPlanes;

  /** In raster order; null until a packet includes the code-block. */
  final @Nullable CodeBlock[] blocks;

  PrecinctBand(Subband subband, Region grid) {
    this.subband = subband;
    this.grid = grid;
    this.inclusion = new TagTree(grid.width(), grid.height());
    this.zeroPlanes = new TagTree(grid.width(), grid.height());
    this.blocks = new CodeBlock[grid.width() * grid.height()];
  }
}
