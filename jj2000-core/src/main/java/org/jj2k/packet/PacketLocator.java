package org.jj2k.packet;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.codestream.PacketLengths;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.packet.syntax.DamagedPacketException;
import org.jj2k.packet.syntax.HeaderBits;
import org.jspecify.annotations.Nullable;

/**
 * Finds a tile's packets by the lengths in its PLT segments, and reads only the headers of the
 * precincts that are asked for. It gives up at the first thing that does not fit.
 */
final class PacketLocator {
  private final TileParts parts;
  private final PacketSequence sequence;
  private final PacketHeaderReader headers;
  private final IndexMemory memory;
  private final PacketLengths listedLengths = new PacketLengths();
  private int partNumber = -1;
  private int[] lengths = {};
  private int nextLength;
  private long position;
  private long end;

  PacketLocator(TileParts parts, Tile tile) {
    this.parts = parts;
    this.memory = parts.memory().rest();
    this.sequence = new PacketSequence(parts, tile, memory);
    this.headers = new PacketHeaderReader(memory, null);
  }

  /** Returns a precinct with so many layers read, or null if PLT cannot be relied on. */
  @Nullable Precinct find(ResolutionLevel level, int column, int row, int layers)
      throws IOException {
    Precinct wanted = sequence.find(level, column, row);
    while (wanted == null || wanted.located < layers) {
      if (!locateNext()) {
        return null;
      }
      wanted = wanted == null ? sequence.find(level, column, row) : wanted;
    }
    ByteReader reader = null;
    while (wanted.packets < layers) {
      reader = reader == null ? parts.codestream().newReader() : reader;
      if (!readNext(reader, wanted)) {
        return null;
      }
    }
    return wanted;
  }

  /** Notes in its precinct where the next packet lies, and tells whether PLT could say. */
  private boolean locateNext() throws IOException {
    while (nextLength == lengths.length) {
      TilePartHeader header = parts.get(++partNumber);
      if (header == null
          || header.packedHeaders().isPresent()
          || header.part().index() != partNumber) {
        return false;
      }
      int[] listed = listedLengths.next(header, parts.codestream().newReader());
      if (listed == null) {
        return false;
      }
      lengths = listed;
      nextLength = 0;
      position = header.dataStart();
      end = header.part().end();
    }
    Precinct precinct = sequence.next();
    long start = position;
    position += lengths[nextLength++];
    if (precinct == null || position > end || position == start) {
      return false;
    }
    if (precinct.places.length == 2 * precinct.located) {
      memory.spend(2L * Long.BYTES * Math.max(1, precinct.located));
      precinct.places = Arrays.copyOf(precinct.places, Math.max(2, 4 * precinct.located));
    }
    precinct.places[2 * precinct.located] = start;
    precinct.places[2 * precinct.located + 1] = position;
    precinct.located++;
    return true;
  }

  /** Reads a precinct's next packet header, and tells whether it agrees with the length in PLT. */
  private boolean readNext(ByteReader reader, Precinct precinct) throws IOException {
    int layer = precinct.packets++;
    long packetEnd = precinct.places[2 * layer + 1];
    HeaderBits bits = new HeaderBits(reader, precinct.places[2 * layer], packetEnd);
    bits.skip(Marker.SOP, 6);
    int firstByte = reader.byteAt(bits.position());
    try {
      long length = headers.read(precinct, layer, bits);
      bits.skip(Marker.EPH, 2);
      // Any byte that begins with a 0 bit reads as an empty packet. A real one is all zeros,
      // so another value shows that PLT led to the wrong place.
      if (bits.position() + length != packetEnd || (firstByte > 0 && firstByte < 0x80)) {
        return false;
      }
    } catch (DamagedPacketException misplaced) {
      return false;
    }
    headers.commit(layer, bits.position(), packetEnd);
    return true;
  }
}
