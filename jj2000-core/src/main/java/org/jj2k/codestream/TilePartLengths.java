package org.jj2k.codestream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.DamagedHeaderException;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;

/**
 * The TLM segments (T.800 A.7.1), which list the length of every tile-part, so that a tile is found
 * without visiting those before it. They are only hints: at the first mismatch all are dropped.
 */
final class TilePartLengths {
  private record Entry(long start, long length, int ordinal) {}

  private final Map<Integer, List<Entry>> entries = new HashMap<>();
  private final ByteReader reader;
  private final int tileCount;
  private long position;
  private int ordinal;

  /** Reads the segments. Malformed ones are no error, and just leave the list empty. */
  TilePartLengths(ByteReader reader, MainHeader header, long limit) throws IOException {
    this.reader = reader;
    this.tileCount = header.geometry().tileCount();
    this.position = header.end();
    try {
      TreeMap<Integer, Segment> segments = new TreeMap<>();
      for (SegmentPlace place : header.segments()) {
        if (place.marker() == Marker.TLM) {
          Segment segment = place.read(reader);
          segments.put(segment.readByte(), segment);
        }
      }
      for (Segment segment : segments.values()) {
        add(segment);
      }
    } catch (DamagedHeaderException malformed) {
      entries.clear();
    }
    if (position > limit) {
      entries.clear();
    }
  }

  /** Returns a tile-part if it is listed and its SOT segment agrees, or else null. */
  @Nullable TilePart find(int tile, int number) throws IOException {
    List<Entry> listed = entries.getOrDefault(tile, List.of());
    if (number >= listed.size()) {
      return null;
    }
    Entry entry = listed.get(number);
    TilePart part = TilePart.read(reader, entry.start(), tileCount, entry.ordinal());
    if (part == null
        || part.tile() != tile
        || part.index() != number
        || part.statedLength() != entry.length()) {
      entries.clear();
      return null;
    }
    return part;
  }

  private void add(Segment segment) throws Jpeg2000Exception {
    // Stlm tells the sizes of an entry's tile index, Ttlm, and of its length, Ptlm.
    int sizes = segment.readByte();
    while (segment.remaining() > 0) {
      int tile =
          switch (sizes >> 4 & 3) {
            case 0 -> ordinal;
            case 1 -> segment.readByte();
            default -> segment.readShort();
          };
      long length = (sizes & 0x40) != 0 ? segment.readInt() : segment.readShort();
      segment.require(length >= TilePart.SOT_SIZE && tile < tileCount, "an entry is impossible");
      entries
          .computeIfAbsent(tile, key -> new ArrayList<>())
          .add(new Entry(position, length, ordinal++));
      position += length;
    }
  }
}
