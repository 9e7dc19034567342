package org.jj2k.packet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jj2k.codestream.PacketLengths;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.packet.syntax.HeaderBits;
import org.jspecify.annotations.Nullable;

/**
 * The place of the next packet in a tile's tile-parts. When headers are packed into PPM or PPT,
 * they and the bodies advance separately.
 */
final class PacketBytes {
  private final TileParts parts;
  private int bodyPart = -1;
  private long position;
  private long end;
  private @Nullable Warning gap;

  /** How many packets of the current tile-part have been begun. */
  private int packetsBegun;

  /** Where PLT says that they start; read only when a damaged packet has to be skipped. */
  private long @Nullable [] packetStarts;

  private final PacketLengths listedLengths = new PacketLengths();

  /** How many tile-parts have taken their share of those. */
  private int listedParts;

  private int headerPart = -1;
  private @Nullable HeaderBits packed;
  private long packedLength;

  PacketBytes(TileParts parts) {
    this.parts = parts;
  }

  /** Returns the position of the next byte of the tile-part's body. */
  long position() {
    return position;
  }

  /** Returns the position after the body of the current tile-part. */
  long end() {
    return end;
  }

  void moveTo(long newPosition) {
    position = newPosition;
  }

  void beginPacket() {
    packetsBegun++;
  }

  /** Moves past the packet that was begun last, if PLT tells where it ends. */
  boolean skipPacket(ByteReader reader) throws IOException {
    TilePartHeader header = bodyPart < 0 || hasPackedHeaders() ? null : parts.get(bodyPart);
    if (header != null && packetStarts == null) {
      int[] lengths = null;
      while (listedParts <= bodyPart) {
        lengths = listedLengths.next(Objects.requireNonNull(parts.get(listedParts++)), reader);
      }
      long[] starts = new long[lengths == null ? 1 : lengths.length + 1];
      starts[0] = header.dataStart();
      for (int i = 0; lengths != null && i < lengths.length; i++) {
        starts[i + 1] = starts[i] + lengths[i];
      }
      packetStarts = starts;
    }
    if (packetStarts == null || packetsBegun >= packetStarts.length) {
      return false;
    }
    position = packetStarts[packetsBegun];
    return true;
  }

  /** Returns a warning if data was missing before the current tile-part, and forgets it. */
  @Nullable Warning takeGap() {
    Warning taken = gap;
    gap = null;
    return taken;
  }

  /** Moves past used-up tile-parts, and tells whether there is a byte of a body left. */
  boolean seekBody(ByteReader reader) throws IOException {
    while (position >= end || reader.shortAt(position) == Marker.EOC) {
      TilePartHeader previous = bodyPart < 0 ? null : parts.get(bodyPart);
      TilePartHeader header = parts.get(bodyPart + 1);
      if (header == null) {
        return false;
      }
      bodyPart++;
      packetsBegun = 0;
      packetStarts = null;
      position = header.dataStart();
      end = header.part().end();
      if (gap == null) {
        gap =
            previous != null && previous.part().isCut()
                ? parts.warning("a tile-part is shorter than stated", previous.part().end())
                : parts.gapBefore(bodyPart);
      }
    }
    return true;
  }

  /** Tells whether the packet headers are apart from the bodies. */
  boolean hasPackedHeaders() throws IOException {
    TilePartHeader header = parts.get(Math.max(0, bodyPart));
    return packed != null || (header != null && header.packedHeaders().isPresent());
  }

  /** Returns the packed headers at the next one, or null if they are used up. */
  @Nullable HeaderBits seekPackedHeader() throws IOException {
    while (packed == null || packed.position() >= packedLength) {
      TilePartHeader header = parts.get(headerPart + 1);
      if (header == null) {
        return null;
      }
      headerPart++;
      ByteBuffer bytes = header.packedHeaders().orElse(ByteBuffer.allocate(0));
      packedLength = bytes.remaining();
      ByteReader reader = new ByteReader(new ByteBufferRandomAccessIO(bytes), packedLength);
      packed = new HeaderBits(reader, 0, packedLength);
    }
    return packed;
  }
}
