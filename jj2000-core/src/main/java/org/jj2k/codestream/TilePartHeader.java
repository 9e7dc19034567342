package org.jj2k.codestream;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jspecify.annotations.Nullable;

/**
 * The header of a tile-part (T.800 A.4).
 *
 * @param part where the tile-part lies
 * @param dataStart the position of its first packet
 * @param coding the tile's parameters, which only its first tile-part can set
 * @param volumes from POC
 * @param packedHeaders its packet headers, if they were moved to PPM or PPT
 * @param segments where the segments between SOT and SOD lie
 */
public record TilePartHeader(
    TilePart part,
    long dataStart,
    Coding coding,
    List<ProgressionVolume> volumes,
    Optional<ByteBuffer> packedHeaders,
    List<SegmentPlace> segments) {
  static TilePartHeader read(ByteReader reader, TilePart part, MainHeader main) throws IOException {
    long start = part.start() + TilePart.SOT_SIZE;
    HeaderSegments segments = new HeaderSegments(main.geometry().components().size());
    List<SegmentPlace> places = List.of();
    long dataStart = start;
    // A tile-part of no packets may lack even the SOD marker.
    if (part.end() > start || part.isCut()) {
      places = SegmentPlace.listHeader(reader, start, Marker.SOD);
      dataStart = places.get(places.size() - 1).end();
      places = List.copyOf(places.subList(0, places.size() - 1));
    }
    for (SegmentPlace place : places) {
      segments.add(place, reader);
    }
    if ((part.index() == 0 && dataStart > start) || !segments.nonlinearities.isEmpty()) {
      main.checkTile(segments.nonlinearities, part.start());
    }
    byte[] own = segments.packedHeaders();
    Optional<ByteBuffer> packed = Optional.empty();
    if (own != null) {
      packed = Optional.of(ByteBuffer.wrap(own).asReadOnlyBuffer());
    } else if (main.packedHeaders().isPresent()) {
      List<ByteBuffer> all = main.packedHeaders().get();
      packed =
          Optional.of(
              part.ordinal() < all.size() ? all.get(part.ordinal()) : ByteBuffer.allocate(0));
    }
    return new TilePartHeader(
        part, dataStart, segments.resolve(main.coding()), segments.volumes(), packed, places);
  }

  public boolean has(int marker) {
    return segments.stream().anyMatch(place -> place.marker() == marker);
  }

  /** Tells whether a position lies among the tile-part's packets. */
  boolean holds(long position) {
    return position >= dataStart && position < part.end();
  }

  /** Returns the bytes of packets that the tile-part is said to have. */
  long statedDataLength() {
    return (part.statedLength() == 0 ? part.end() : part.start() + part.statedLength()) - dataStart;
  }

  /** Reads the lengths that the PLT segments list (T.800 A.7.3), or null if one is impossible. */
  int @Nullable [] readPacketLengths(ByteReader reader) throws IOException {
    int[] lengths = new int[16];
    int count = 0;
    long length = 0;

    for (SegmentPlace place : segments) {
      if (place.marker() != Marker.PLT) {
        continue;
      }
      // The first byte, Zplt, is ignored, since it wraps around in a large tile-part. Each
      // length follows in groups of seven bits, with the top bit set in all bytes but its
      // last.
      byte[] bytes = place.read(reader).readRest();
      for (int i = 1; i < bytes.length; i++) {
        length = length << 7 | (bytes[i] & 0x7F);
        if (length > Integer.MAX_VALUE) {
          return null;
        }
        if (bytes[i] >= 0) {
          lengths = count < lengths.length ? lengths : Arrays.copyOf(lengths, 2 * count);
          lengths[count++] = (int) length;
          length = 0;
        }
      }
    }
    return Arrays.copyOf(lengths, count);
  }
}
