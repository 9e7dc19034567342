package org.jj2k.packet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jj2k.codestream.ByteReader;
import org.jj2k.codestream.Marker;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Warning;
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

  /** Returns, once, why tile-parts were missing on the way here. */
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
