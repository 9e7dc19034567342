package org.jj2k.packet;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.image.Region;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Warning;
import org.jj2k.wavelet.Orientation;
import org.jspecify.annotations.Nullable;

/**
 * What the packets read so far say about one precinct (T.800 B.6): a rectangle of one resolution
 * level, whose code-blocks share a packet in each layer. The lock of its {@link TileIndex} guards
 * it.
 */
final class Precinct {
  private static final long[] NOWHERE = {};

  private final ResolutionLevel level;
  private final int column;
  private final int row;
  private @Nullable List<PrecinctBand> bands;

  /** The number of packets that have been read, or given up. */
  int packets;

  /** The start and end of each packet that PLT has located, and how many those are. */
  long[] places = NOWHERE;

  int located;

  private @Nullable Warning loss;
  private int lostLayer = Integer.MAX_VALUE;

  Precinct(ResolutionLevel level, int column, int row) {
    this.level = level;
    this.column = column;
    this.row = row;
  }

  /**
   * Returns the precinct's share of each sub-band in which it has code-blocks. They are made on
   * first use, so a precinct whose packets are all empty takes little memory.
   */
  List<PrecinctBand> bands(IndexMemory memory) throws LimitExceededException {
    if (bands == null) {
      List<PrecinctBand> made = new ArrayList<>(3);
      for (Subband subband : level.subbands()) {
        Region grid = subband.blocksOf(column, row);
        if (!grid.isEmpty()) {
          memory.spend(2L * IndexMemory.PRECINCT + IndexMemory.BLOCK_SLOT * grid.size());
          made.add(new PrecinctBand(subband, grid));
        }
      }
      bands = List.copyOf(made);
    }
    return bands;
  }

  /** Returns the sub-bands, or none if no packet has had data. */
  List<PrecinctBand> bandsWithData() {
    return bands == null ? List.of() : bands;
  }

  /** Returns a code-block, or null if no packet has included it. */
  @Nullable CodeBlock block(Orientation orientation, int blockColumn, int blockRow) {
    for (PrecinctBand band : bandsWithData()) {
      if (band.subband.orientation() == orientation) {
        Region grid = band.grid;
        return band.blocks[(blockRow - grid.y()) * grid.width() + blockColumn - grid.x()];
      }
    }
    return null;
  }

  /** Adds the bytes of the code-blocks to a tally by resolution level and layer. */
  void tally(long[][] bytes) {
    for (PrecinctBand band : bandsWithData()) {
      for (CodeBlock block : band.blocks) {
        if (block != null) {
          block.tally(bytes[level.index()]);
        }
      }
    }
  }

  /** Notes that a layer is damaged, which leaves the headers of later ones unreadable too. */
  void lose(int layer, Warning cause) {
    if (loss == null) {
      loss = cause;
      lostLayer = layer;
    }
  }

  /** Returns why some of the first so many layers are missing, or null if none is. */
  @Nullable Warning loss(int layers) {
    return lostLayer < layers ? loss : null;
  }
}
