package org.jj2k.packet.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * The tile-parts of all tiles, in their order in the codestream. Each tile is laid out once to
 * learn the lengths that headers state, and again for writing unless there was room to keep it.
 */
public final class TilePartSequence {
  /** Lays out a tile, the same way each time. */
  public interface Tiles {
    TileWriter open(int tile) throws IOException;
  }

  /** The bytes of layouts that are worth keeping; beyond this, collecting them costs more. */
  public static final long MEMORY = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 16);

  private interface Visitor {
    void visit(int tile, int part) throws IOException;
  }

  private final Tiles tiles;
  private final TilePartOrder order;
  private final long[][] lengths;
  private final @Nullable TileWriter[] kept;
  private int mostParts;
  private long length;

  /** Lays out so many tiles, and keeps as many of them as fit in some memory. */
  public TilePartSequence(int count, Tiles tiles, TilePartOrder order, long memory)
      throws IOException {
    this.tiles = tiles;
    this.order = order;
    this.lengths = new long[count][];
    this.kept = new TileWriter[count];
    long room = memory;
    for (int tile = 0; tile < count; tile++) {
      TileWriter writer = tiles.open(tile);
      lengths[tile] = writer.lengths();
      mostParts = Math.max(mostParts, lengths[tile].length);
      for (long part : lengths[tile]) {
        length += part;
      }
      room -= writer.memory();
      kept[tile] = room >= 0 || count == 1 ? writer : null;
    }
  }

  /** Returns the bytes of the codestream that has a main header, these tile-parts and EOC. */
  public long lengthAfter(SegmentWriter mainHeader) {
    return mainHeader.size() + length + 2;
  }

  /** Tells whether any tile has more than one tile-part. */
  public boolean isDivided() {
    return mostParts > 1;
  }

  /** Writes TLM segments (T.800 A.7.1). */
  public void writeLengths(SegmentWriter out) throws IOException {
    int[] segments = {0};
    forEach(
        (tile, part) -> {
          if (segments[0] == 0 || out.room() < 6) {
            // Ztlm, then an Stlm that gives each entry two bytes of tile index and four of length.
            out.begin(Marker.TLM).writeByte(segments[0]++).writeByte(0x60);
          }
          out.writeShort(tile).writeInt(lengths[tile][part]);
        });
    if (segments[0] > 256) {
      throw new IllegalArgumentException("there are too many tile-parts for TLM");
    }
  }

  /** Writes the tile-parts and EOC, and tells a listener the share that is done. */
  public void write(BlockBytes store, OutputStream out, DoubleConsumer progress)
      throws IOException {
    long[] done = {0};
    @Nullable TileWriter[] last = {null};
    forEach(
        (tile, part) -> {
          Team.checkInterrupt();
          progress.accept((double) done[0] / length);
          TileWriter writer = order == TilePartOrder.TILE && part > 0 ? last[0] : kept[tile];
          last[0] = writer = writer != null ? writer : reopen(tile);
          writer.write(part, lengths[tile][part], store, out);
          done[0] += lengths[tile][part];
        });
    new SegmentWriter().marker(Marker.EOC).writeTo(out);
  }

  private TileWriter reopen(int tile) throws IOException {
    TileWriter writer = tiles.open(tile);
    if (!Arrays.equals(writer.lengths(), lengths[tile])) {
      throw new Jpeg2000Exception("the input changed while it was read");
    }
    return writer;
  }

  private void forEach(Visitor visitor) throws IOException {
    boolean byTile = order == TilePartOrder.TILE;
    for (int round = 0; round < (byTile ? 1 : mostParts); round++) {
      for (int tile = 0; tile < lengths.length; tile++) {
        int end = Math.min(lengths[tile].length, byTile ? mostParts : round + 1);
        for (int part = round; part < end; part++) {
          visitor.visit(tile, part);
        }
      }
    }
  }
}
