package org.jj2k.packet;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.packet.syntax.PacketOrder;
import org.jj2k.packet.syntax.PrecinctKey;
import org.jspecify.annotations.Nullable;

/**
 * The packets of a tile in codestream order, each with its precinct. It feeds {@link PacketOrder}
 * the progression volumes from POC, or one volume of all packets if there is no POC, and makes each
 * {@link Precinct} when its first packet comes.
 */
final class PacketSequence {
  private final TileParts parts;
  private final Tile tile;
  private final IndexMemory memory;
  private final PacketOrder order;
  private final Map<PrecinctKey, Precinct> precincts = new HashMap<>();
  private final ArrayDeque<ProgressionVolume> volumes = new ArrayDeque<>();
  private int partsWithVolumesTaken;
  private boolean ownVolumes;

  PacketSequence(TileParts parts, Tile tile, IndexMemory memory) {
    this.memory = memory;
    this.parts = parts;
    this.tile = tile;
    this.order = new PacketOrder(tile);
  }

  /** Moves to the next packet, and returns its precinct; null after the last. */
  @Nullable Precinct next() throws IOException {
    while (!order.next()) {
      if (volumes.isEmpty() && !takeVolumes()) {
        return null;
      }
      // Beginning a volume costs time, not memory. Charging for it all the same bounds the
      // work that a header with thousands of volumes can cause.
      memory.spend(tile.components().size() * 16L);
      order.begin(volumes.removeFirst());
    }
    PrecinctKey key = order.precinct();
    Precinct precinct = precincts.get(key);
    if (precinct == null) {
      memory.spend(IndexMemory.PRECINCT);
      precinct = new Precinct(order.level(), key.column(), key.row());
      precincts.put(key, precinct);
    }
    return precinct;
  }

  int layer() {
    return order.layer();
  }

  /** Tells whether the current packet is certainly the tile's last. */
  boolean isAtLast() {
    return !ownVolumes && volumes.isEmpty() && order.isAtLast();
  }

  /** Returns a precinct, or null if none of its packets has come yet. */
  @Nullable Precinct find(ResolutionLevel level, int column, int row) {
    return precincts.get(new PrecinctKey(level, column, row));
  }

  /** Returns the precincts that have had a packet. */
  Collection<Precinct> precincts() {
    return precincts.values();
  }

  /**
   * Queues further progression volumes, and tells whether there were any. A tile's own POC segments
   * replace the main one, and add up over its tile-parts.
   */
  private boolean takeVolumes() throws IOException {
    if (partsWithVolumesTaken == 0) {
      TilePartHeader first = parts.get(partsWithVolumesTaken++);
      ownVolumes = first != null && !first.volumes().isEmpty();
      volumes.addAll(
          first != null && ownVolumes ? first.volumes() : parts.codestream().header().volumes());
      if (volumes.isEmpty()) {
        volumes.add(
            ProgressionVolume.firstLayers(tile.style().layers(), tile.style().progression()));
      }
    }
    while (volumes.isEmpty()) {
      TilePartHeader header = parts.get(partsWithVolumesTaken);
      if (header == null) {
        return false;
      }
      partsWithVolumesTaken++;
      volumes.addAll(header.volumes());
    }
    return true;
  }
}
