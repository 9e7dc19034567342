package org.jj2k.packet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Where the bytes of a tile's code-blocks lie. It is built as far as requests need, and kept
 * between them. Thread-safe.
 */
public final class TileIndex {
  private final TileParts parts;
  private final Coding coding;
  private final Tile tile;
  private @Nullable PacketScanner scanner;
  private @Nullable PacketLocator locator;
  private boolean lengthsUsable = true;
  private boolean knownWhole;

  /** By resolution level and layer; made only for a read with a limited rate. */
  private long @Nullable [][] bytesByLayer;

  TileIndex(Codestream codestream, int index, IndexMemory memory) throws IOException {
    this.parts = new TileParts(codestream, index, memory);
    MainHeader main = codestream.header();
    TilePartHeader first = parts.get(0);
    this.coding = first == null ? main.coding() : first.coding();
    for (ComponentCoding component : coding.components()) {
      memory.spend(IndexMemory.LEVEL * (component.style().levels() + 1L));
    }
    this.tile = Tile.of(main.geometry(), index, coding);
  }

  public Coding coding() {
    return coding;
  }

  public Tile tile() {
    return tile;
  }

  /** Returns why the codestream has nothing of this tile, or null if it has something. */
  public synchronized @Nullable Warning absence() throws IOException {
    return parts.get(0) == null ? parts.shortfall() : null;
  }

  /** Reads all packet headers, and tells whether no packet is missing or damaged. */
  synchronized boolean hasAllPackets() throws IOException {
    knownWhole = knownWhole || new PacketScanner(parts, tile, null).findsAllSound();
    return knownWhole;
  }

  /** Reads the comments in the headers of all the tile's tile-parts. */
  public synchronized List<Comment> readComments() throws IOException {
    List<Comment> comments = new ArrayList<>();
    TilePartHeader header;
    for (int number = 0; (header = parts.get(number)) != null; number++) {
      comments.addAll(Comment.readAll(header.segments(), parts.codestream().newReader()));
    }
    return comments;
  }

  /**
   * Looks up one row of code-blocks.
   *
   * @param blocks the row and its columns
   * @param layers how many layers of them must be known
   * @param sparse whether the request leaves packets out, so that PLT is worth using
   * @param into receives each code-block, or null for one that is empty
   * @param losses receives a warning for damage that cost these code-blocks some of their data
   */
  public synchronized void findBlocks(
      ResolutionLevel level,
      Subband subband,
      Region blocks,
      int layers,
      boolean sparse,
      @Nullable CodeBlock[] into,
      List<Warning> losses)
      throws IOException {
    int wanted = Math.min(layers, tile.style().layers());
    int row = subband.precinctRow(blocks.y());
    Precinct precinct = null;
    for (int x = blocks.x(); x < blocks.right(); x++) {
      int column = subband.precinctColumn(x);
      if (x == blocks.x() || column != subband.precinctColumn(x - 1)) {
        precinct = findPrecinct(level, column, row, wanted, sparse, losses);
      }
      CodeBlock block =
          precinct == null ? null : precinct.block(subband.orientation(), x, blocks.y());
      into[x - blocks.x()] = block != null && block.hasPasses(wanted) ? block : null;
    }
  }

  /**
   * Returns how many layers of a resolution level fit in a share of the tile's bytes, when that is
   * spent layer by layer and from the lowest resolution up. This reads all packet headers.
   */
  public synchronized int layersWithin(double share, int resolution) throws IOException {
    if (bytesByLayer == null) {
      bytesByLayer = tally();
    }
    double left = 0;
    for (long[] level : bytesByLayer) {
      left += share * Arrays.stream(level).sum();
    }
    for (int layer = 0; layer < tile.style().layers(); layer++) {
      for (int r = 0; r < bytesByLayer.length; r++) {
        left -= bytesByLayer[r][layer];
        if (left < 0 && (layer > 0 || r > 0)) {
          return resolution < r ? layer + 1 : layer;
        }
      }
    }
    return tile.style().layers();
  }

  private long[][] tally() throws IOException {
    int levels = 0;
    for (TileComponent component : tile.components()) {
      levels = Math.max(levels, component.levels());
    }
    parts.memory().rest().spend((levels + 1L) * tile.style().layers() * Long.BYTES);
    long[][] bytes = new long[levels + 1][tile.style().layers()];
    for (Precinct precinct : new PacketScanner(parts, tile, null).findAll()) {
      precinct.tally(bytes);
    }
    return bytes;
  }

  private @Nullable Precinct findPrecinct(
      ResolutionLevel level, int column, int row, int layers, boolean sparse, List<Warning> losses)
      throws IOException {
    try {
      if (sparse && lengthsUsable) {
        locator = locator == null ? new PacketLocator(parts, tile) : locator;
        Precinct located = locator.find(level, column, row, layers);
        if (located != null) {
          return located;
        }
        lengthsUsable = false;
        locator = null;
      }
      scanner = scanner == null ? new PacketScanner(parts, tile, null) : scanner;
      Precinct precinct = scanner.find(level, column, row, layers);
      Warning loss = scanner.lossOf(precinct, layers);
      if (loss != null && (losses.isEmpty() || !losses.get(losses.size() - 1).equals(loss))) {
        losses.add(loss);
      }
      return precinct;
    } catch (Throwable failure) {
      // Whatever it was, it may have struck in mid-packet, so the next request starts afresh.
      scanner = null;
      locator = null;
      throw failure;
    }
  }
}
