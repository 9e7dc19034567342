package org.jj2k.packet.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jj2k.block.StuffedBitWriter;
import org.jj2k.codestream.HeaderWriter;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.Region;
import org.jj2k.packet.syntax.PacketOrder;
import org.jj2k.packet.syntax.PrecinctKey;

/** Lays out one tile's packets as tile-parts, and writes them. */
public final class TileWriter {
  /** The most tile-parts of a tile. */
  public static final int MAX_PARTS = 255;

  /**
   * With the next, where a tile-part is ended so that Psot and the PLT segments can describe it.
   */
  private static final long MAX_PART_BYTES = 1L << 31;

  private static final int MAX_PART_PACKETS = 1 << 21;

  private record Packet(
      OutgoingPrecinct precinct, int layer, int headerStart, int headerEnd, long bodyLength) {
    long length() {
      return headerEnd - headerStart + bodyLength;
    }
  }

  private final Tile tile;
  private final StuffedBitWriter headers = new StuffedBitWriter();
  private final List<List<Packet>> parts = new ArrayList<>();

  /** Per tile-part, the header from after SOT to SOD. */
  private final List<SegmentWriter> partHeaders = new ArrayList<>();

  /**
   * Makes the packet headers of some progression volumes, one after another.
   *
   * @param firstHeader the tile's own segments, such as COD, to which this writer adds PLT and SOD
   */
  public TileWriter(
      Tile tile,
      OutgoingPrecinct.Source blocks,
      List<ProgressionVolume> volumes,
      TilePartDivision division,
      boolean packetLengths,
      SegmentWriter firstHeader) {
    this.tile = tile;
    layOut(blocks, volumes.iterator(), division);
    for (List<Packet> part : parts) {
      SegmentWriter header = partHeaders.isEmpty() ? firstHeader : new SegmentWriter();
      if (packetLengths) {
        HeaderWriter.writePacketLengths(header, part.stream().mapToLong(Packet::length).toArray());
      }
      partHeaders.add(header.marker(Marker.SOD));
    }
  }

  /** Returns the bytes of one layer's packets, with their entries in PLT if that is written. */
  public static long layerLength(Tile tile, OutgoingTile blocks, int layer, boolean packetLengths) {
    StuffedBitWriter bits = new StuffedBitWriter();
    int markers =
        (tile.style().startOfPacket() ? 6 : 0) + (tile.style().endOfPacketHeader() ? 2 : 0);
    long total = 0;
    for (ResolutionLevel level : tile.resolutions()) {
      Region grid = level.precincts();
      for (int row = grid.y(); row < grid.bottom(); row++) {
        for (int column = grid.x(); column < grid.right(); column++) {
          PrecinctWriter precinct = new PrecinctWriter(blocks, level, column, row, layer + 1);
          precinct.skipTo(layer, bits);
          bits.clear();
          long length = precinct.writeHeader(layer, bits) + bits.size() + markers;
          total += length + (packetLengths ? HeaderWriter.bytesInPlt(length) : 0);
        }
      }
    }
    return total;
  }

  /** Returns the length of each tile-part. */
  public long[] lengths() {
    long[] lengths = new long[parts.size()];
    for (int part = 0; part < lengths.length; part++) {
      lengths[part] = (long) TilePart.SOT_SIZE + partHeaders.get(part).size();
      for (Packet packet : parts.get(part)) {
        lengths[part] += packet.length();
      }
    }
    return lengths;
  }

  /** Returns about the bytes of heap that this holds. */
  long memory() {
    long packets = 0;
    for (List<Packet> part : parts) {
      packets += part.size();
    }
    return tile.memory() + 400L * parts.size() + 100 * packets + 32L * headers.size();
  }

  /** Writes a tile-part, whose length {@link #lengths} has given. */
  void write(int part, long length, BlockBytes store, OutputStream out) throws IOException {
    SegmentWriter start = new SegmentWriter();
    HeaderWriter.writeTilePart(start, tile.index(), length, part, parts.size());
    start.writeTo(out);
    partHeaders.get(part).writeTo(out);
    for (Packet packet : parts.get(part)) {
      headers.writeTo(out, packet.headerStart(), packet.headerEnd());
      packet.precinct().writeBody(packet.layer(), store, out);
    }
  }

  private void layOut(
      OutgoingPrecinct.Source blocks,
      Iterator<ProgressionVolume> volumes,
      TilePartDivision division) {
    Map<PrecinctKey, OutgoingPrecinct> precincts = new HashMap<>();
    PacketOrder order = new PacketOrder(tile);
    List<Packet> part = new ArrayList<>();
    long partBytes = 0;
    int previous = 0;
    for (int number = 0; next(order, volumes); number++) {
      int current = order.partKey(division);
      boolean full = partBytes > MAX_PART_BYTES || part.size() == MAX_PART_PACKETS;
      if (!part.isEmpty() && (full || current != previous) && parts.size() < MAX_PARTS - 1) {
        parts.add(part);
        part = new ArrayList<>();
        partBytes = 0;
      }
      previous = current;
      OutgoingPrecinct precinct =
          precincts.computeIfAbsent(
              order.precinct(), key -> blocks.open(order.level(), key.column(), key.row()));
      part.add(writeHeader(precinct, order.layer(), number));
      partBytes += part.get(part.size() - 1).length();
    }
    if (partBytes >= 2 * MAX_PART_BYTES - (1 << 25)) {
      throw new IllegalArgumentException("a tile-part would exceed 4 GiB; use tiles or precincts");
    }
    parts.add(part);
  }

  /** Moves to the next packet of any volume, and tells whether there is one. */
  private static boolean next(PacketOrder order, Iterator<ProgressionVolume> volumes) {
    while (!order.next()) {
      if (!volumes.hasNext()) {
        return false;
      }
      order.begin(volumes.next());
    }
    return true;
  }

  private Packet writeHeader(OutgoingPrecinct precinct, int layer, int number) {
    int start = headers.size();
    if (tile.style().startOfPacket()) {
      headers.writeShort(Marker.SOP);
      headers.writeShort(4);
      headers.writeShort(number);
    }
    long bodyLength = precinct.writeHeader(layer, headers);
    if (tile.style().endOfPacketHeader()) {
      headers.writeShort(Marker.EPH);
    }
    return new Packet(precinct, layer, start, headers.size(), bodyLength);
  }
}
