package org.jj2k.decode;

import java.io.IOException;
import java.util.BitSet;
import org.jj2k.block.Tolerance;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.InvalidRequestException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.TileIndex;

/** One read of a codestream: what its cursors share. */
public final class Decoding {
  private final CodestreamIndex index;
  private final Request request;
  private final Footprint footprint;
  private final Warnings warnings;
  private final Workspace workspace;
  private final BlockScheduler scheduler;
  private final boolean wrapsAround;

  /**
   * The cost of the tiles met so far whose own headers change the coding. The estimate made before
   * the read knew only the main header, so these are checked against the limits as they are met.
   */
  private final WorkEstimate overridingTiles = new WorkEstimate();

  /** Those tiles, by their number within the window. */
  private final BitSet counted = new BitSet();

  Decoding(
      CodestreamIndex index,
      Request request,
      Footprint footprint,
      Warnings warnings,
      Workspace workspace) {
    this.footprint = footprint;
    this.index = index;
    this.request = request;
    this.warnings = warnings;
    this.workspace = workspace;
    this.scheduler = new BlockScheduler(index.codestream().source(), workspace, request.helpers());
    // A reduction mixes samples, of which it then cannot tell those that wrapped around.
    this.wrapsAround =
        request.window().reduction() == 0 && index.codestream().header().wrapsAround();
  }

  /** Returns a lone cursor over the components, ahead of which helpers decode code-blocks. */
  public static BlkImgDataSrc cursor(CodestreamIndex index, Request request, Warnings warnings) {
    Decoding decoding = new Decoding(index, request, Footprint.USUAL, warnings, new Workspace());
    decoding.scheduler.decodeAhead();
    return new WaveletSource(decoding, new BlockWorker(), true).withComponentTransform();
  }

  /** Throws unless there are enough decomposition levels for a reduction. */
  public static void checkReduction(int reduction, int levels) throws Jpeg2000Exception {
    if (reduction > levels) {
      throw new InvalidRequestException(
          "cannot reduce by "
              + reduction
              + ": the image has "
              + levels
              + (levels == 1 ? " decomposition level" : " decomposition levels"));
    }
  }

  boolean wrapsAround() {
    return wrapsAround;
  }

  Request request() {
    return request;
  }

  Footprint footprint() {
    return footprint;
  }

  Warnings warnings() {
    return warnings;
  }

  Workspace workspace() {
    return workspace;
  }

  BlockScheduler scheduler() {
    return scheduler;
  }

  /** Returns the index of a tile that is numbered within the window. */
  TileIndex indexOf(int tile) throws IOException {
    TileIndex found = index.tile(request.window(), tile);
    if (!found.coding().isSameAs(index.codestream().header().coding())) {
      countOverridingTile(tile, found);
    }
    return found;
  }

  /** Returns how many layers of a resolution level are to be decoded. */
  int layers(TileIndex tile, ResolutionLevel level) throws IOException {
    return request.share() >= 1
        ? request.layers()
        : Math.min(request.layers(), tile.layersWithin(request.share(), level.index()));
  }

  Tolerance tolerance(Tile tile, ResolutionLevel level, Subband subband) {
    return request.draft().toleranceOf(tile, level, subband, request.window().reduction());
  }

  /** Tells whether some of a tile's packets are not needed. */
  boolean isSparse(Tile tile) {
    return request.window().reduction() > 0
        || request.layers() < tile.style().layers()
        || request.components().size() < tile.components().size()
        || request.window().fullArea().intersect(tile.area()).size() < tile.area().size();
  }

  private synchronized void countOverridingTile(int number, TileIndex tile) throws IOException {
    ImageGeometry window = request.window().crop(tile.tile().area());
    if (!counted.get(number)) {
      counted.set(number);
      overridingTiles.add(window, tile.coding(), request.components());
    }
    overridingTiles.check(index, window);
  }
}
