package org.jj2k.packet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jj2k.block.BlockFormat;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Finds out from the packet headers whether a codestream is lossless. No header says so: the 5/3
 * wavelet only allows it, and an encoder may still leave out coding passes to reach a size. Nor
 * does one say whether HT code-blocks have refinement passes.
 */
public final class Completeness {
  private Completeness() {}

  /** Tells whether all of the image is coded reversibly and down to the last bit-plane. */
  public static boolean isLossless(CodestreamIndex index) throws IOException {
    // The first bit-plane has one coding pass, and each further one has three (T.800 D.3).
    return holds(
        index,
        BlockFormat::reversible,
        (format, block) -> block.passes >= 3 * (format.planes() - block.zeroPlanes) - 2);
  }

  /** Tells whether every code-block is there, and ends with a cleanup pass. */
  public static boolean isCleanupOnly(CodestreamIndex index) throws IOException {
    return holds(index, format -> true, (format, block) -> block.passes % 3 == 1);
  }

  private static boolean holds(
      CodestreamIndex index,
      Predicate<BlockFormat> ofSubbands,
      BiPredicate<BlockFormat, CodeBlock> ofBlocks)
      throws IOException {
    for (int number = 0; number < index.codestream().header().geometry().tileCount(); number++) {
      TileIndex tile = index.tile(number);
      if (tile.absence() != null) {
        return false;
      }
      for (ResolutionLevel level : tile.tile().resolutions()) {
        for (Subband subband : level.subbands()) {
          if (!ofSubbands.test(subband.format()) || !holds(tile, level, subband, ofBlocks)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** A code-block that no packet includes passes any test, since it may well be all zero. */
  private static boolean holds(
      TileIndex tile,
      ResolutionLevel level,
      Subband subband,
      BiPredicate<BlockFormat, CodeBlock> test)
      throws IOException {
    Region grid = subband.blocks();
    @Nullable CodeBlock[] blocks = new CodeBlock[grid.width()];
    List<Warning> losses = new ArrayList<>();
    for (int y = grid.y(); y < grid.bottom() && losses.isEmpty(); y++) {
      Region row = new Region(grid.x(), y, grid.width(), 1);
      tile.findBlocks(level, subband, row, Integer.MAX_VALUE, false, blocks, losses);
      for (CodeBlock block : blocks) {
        if (block != null && !test.test(subband.format(), block)) {
          return false;
        }
      }
    }
    return losses.isEmpty();
  }
}
