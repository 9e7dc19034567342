package org.jj2k.packet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Warning;
import org.jj2k.packet.syntax.PrecinctKey;
import org.jj2k.packet.write.TileWriter;
import org.jspecify.annotations.Nullable;

/**
 * A tile of which every packet header has been read and found sound, so that its code-blocks can be
 * put into other packets. Their bytes stay in the source.
 */
public final class StoredTile {
  /** Encoders leave a few bytes after a tile's last packet. */
  private static final int USUAL_PADDING = 8;

  private final List<TilePartHeader> headers = new ArrayList<>();
  private final HeaderEntries entries = new HeaderEntries();
  private final Map<PrecinctKey, Precinct> precincts = new HashMap<>();
  private final IndexMemory memory;
  private final Tile tile;
  private final TileLayout layout;
  private final long padding;
  private final @Nullable PacketObserver observer;
  private boolean complete = true;
  private boolean damaged;

  /**
   * Reads a tile's packet headers.
   *
   * @param observer is told of each packet of a tile that is only checked; null for one to repack
   * @throws Jpeg2000Exception if any of its data is damaged or missing, and no observer can be told
   */
  public StoredTile(CodestreamIndex index, int number, @Nullable PacketObserver observer)
      throws IOException {
    this.observer = observer;
    Codestream codestream = index.codestream();
    this.memory = new IndexMemory(index.limits().get(Limit.MEMORY) / 2);
    TileParts parts = new TileParts(codestream, number, memory);
    for (TilePartHeader header; (header = parts.get(headers.size())) != null; ) {
      headers.add(header);
    }
    refuse(headers.isEmpty() ? parts.shortfall() : null);
    for (ComponentCoding component : coding().components()) {
      memory.spend(IndexMemory.LEVEL * (component.style().levels() + 1L));
    }
    this.tile = Tile.of(codestream.header().geometry(), number, coding());

    this.layout = new TileLayout(codestream.header(), tile, List.copyOf(headers));
    PacketScanner scanner = new PacketScanner(parts, tile, observer == null ? entries : null);
    scanner.setObserver(observer);
    scanner.findAll();
    for (ResolutionLevel level : tile.resolutions()) {
      takePrecincts(scanner, level);
    }
    this.padding = damaged ? 0 : scanner.countPadding();
  }

  public Coding coding() {
    return headers.get(0).coding();
  }

  public TileLayout layout() {
    return layout;
  }

  /** Tells whether the encoder has left no packet out. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns how many bytes of its tile-parts follow the last packet, or 0 if they are few. */
  public long padding() {
    return padding > USUAL_PADDING ? padding : 0;
  }

  /**
   * Lays out the code-blocks as packets of another tile, whose writer takes the bytes from this
   * one's source.
   *
   * @param target a tile of the same sub-bands, perhaps without the largest resolution levels
   * @param firstHeader its own segments, to which the writer adds PLT and SOD
   * @throws IllegalArgumentException if its precincts cut the code-blocks differently
   */
  public TileWriter repack(
      Tile target, TilePartDivision division, boolean packetLengths, SegmentWriter firstHeader)
      throws LimitExceededException {
    int layers = target.style().layers();
    IndexMemory writing = memory.rest();
    for (ResolutionLevel level : target.resolutions()) {
      writing.spend(
          level.precincts().size()
              * (IndexMemory.PRECINCT + (long) IndexMemory.CONTRIBUTION * layers));
      for (int band = 0; band < level.subbands().size(); band++) {
        writing.spend(IndexMemory.BLOCK_SLOT * requireSameBlocks(level, band).size());
      }
    }
    return new TileWriter(
        target,
        (level, column, row) -> copierOf(level, column, row, layers),
        List.of(ProgressionVolume.firstLayers(layers, target.style().progression())),
        division,
        packetLengths,
        firstHeader);
  }

  private void takePrecincts(PacketScanner scanner, ResolutionLevel level) throws IOException {
    int layers = tile.style().layers();
    Region grid = level.precincts();
    memory.spend(IndexMemory.BLOCK_SLOT * grid.size());
    for (int row = grid.y(); row < grid.bottom(); row++) {
      for (int column = grid.x(); column < grid.right(); column++) {
        Precinct precinct = scanner.find(level, column, row, layers);
        Warning loss = scanner.lossOf(precinct, layers);

        if (loss != null && observer != null) {
          damaged = true;
          observer.noteLoss(loss);
        } else {
          refuse(loss);
        }
        complete &= precinct != null && precinct.packets >= layers;
        if (precinct != null) {
          precincts.put(new PrecinctKey(level, column, row), precinct);
        }
      }
    }
  }

  /**
   * Returns the grid of a sub-band's code-blocks. The sides of code-blocks are powers of two, so
   * two grids with as many columns and rows have the same ones.
   */
  private Region requireSameBlocks(ResolutionLevel level, int band) {
    Subband stored = storedLevel(level).subbands().get(band);
    Region before = stored.blocks();
    Region after = level.subbands().get(band).blocks();
    if (before.width() != after.width() || before.height() != after.height()) {
      throw new IllegalArgumentException(
          "precincts of "
              + level.precinctSize().describe()
              + " would change the code-blocks of resolution level "
              + level.index()
              + ", which are "
              + stored.blockSize().describe()
              + " in precincts of "
              + storedLevel(level).precinctSize().describe());
    }
    return after;
  }

  private PrecinctCopier copierOf(ResolutionLevel level, int column, int row, int layers) {
    PrecinctCopier copier = new PrecinctCopier(entries);
    for (int band = 0; band < level.subbands().size(); band++) {
      Subband subband = level.subbands().get(band);
      Region grid = subband.blocksOf(column, row);
      if (grid.isEmpty()) {
        continue;
      }
      // A lone code-block that is cut to its sub-band may have another number in the new grid.
      Subband stored = storedLevel(level).subbands().get(band);
      int left = grid.x() - subband.blocks().x() + stored.blocks().x();
      int top = grid.y() - subband.blocks().y() + stored.blocks().y();
      @Nullable CodeBlock[] blocks = new CodeBlock[Math.toIntExact(grid.size())];
      for (int i = 0; i < blocks.length; i++) {
        int x = left + i % grid.width();
        int y = top + i / grid.width();
        Precinct precinct =
            precincts.get(new PrecinctKey(level, stored.precinctColumn(x), stored.precinctRow(y)));
        blocks[i] = precinct == null ? null : precinct.block(stored.orientation(), x, y);
      }
      copier.addBand(grid, blocks, layers);
    }
    return copier;
  }

  private ResolutionLevel storedLevel(ResolutionLevel level) {
    return tile.components().get(level.component()).resolutions().get(level.index());
  }

  private static void refuse(@Nullable Warning damage) throws Jpeg2000Exception {
    if (damage != null) {
      throw new Jpeg2000Exception(damage.message(), damage.offset());
    }
  }
}
