package org.jj2k.packet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Finds out from the packet headers whether a codestream is lossless. No header says so: the 5/3
 * wavelet only allows it, and an encoder may still leave out coding passes to reach a size.
 */
public final class Completeness {
  private Completeness() {}

  /** Tells whether all of the image is coded reversibly and down to the last bit-plane. */
  public static boolean isLossless(CodestreamIndex index) throws IOException {
    for (int number = 0; number < index.codestream().header().geometry().tileCount(); number++) {
      TileIndex tile = index.tile(number);
      if (tile.absence() != null) {
        return false;
      }
      for (ResolutionLevel level : tile.tile().resolutions()) {
        for (Subband subband : level.subbands()) {
          if (!subband.format().reversible() || !isComplete(tile, level, subband)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** A code-block that no packet includes counts as complete, since it may well be all zero. */
  private static boolean isComplete(TileIndex tile, ResolutionLevel level, Subband subband)
      throws IOException {
    Region grid = subband.blocks();
    @Nullable CodeBlock[] blocks = new CodeBlock[grid.width()];
    List<Warning> losses = new ArrayList<>();
    for (int y = grid.y(); y < grid.bottom() && losses.isEmpty(); y++) {
      Region row = new Region(grid.x(), y, grid.width(), 1);
      tile.findBlocks(level, subband, row, Integer.MAX_VALUE, false, blocks, losses);
      for (CodeBlock block : blocks) {
        // The first bit-plane has one coding pass, and each further one has three (T.800 D.3).
        if (block != null
            && block.passes < 3 * (subband.format().planes() - block.zeroPlanes) - 2) {
          return false;
        }
      }
    }
    return losses.isEmpty();
  }
}
