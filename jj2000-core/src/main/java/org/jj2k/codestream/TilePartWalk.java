package org.jj2k.codestream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jspecify.annotations.Nullable;

/**
 * Finds tile-parts by stepping from one SOT segment to the next, no further than it has to. Where a
 * length is wrong or the data is damaged, it searches for the next one.
 */
final class TilePartWalk {
  /** A tile-part's number is one byte. */
  private static final int MAX_PARTS = 256;

  private final ByteReader reader;
  private final int tileCount;
  private final long limit;
  private final Map<Integer, List<TilePart>> found = new HashMap<>();
  private int ordinal;

  /** Where the next tile-part is expected, or -1 at the end. */
  private long position;

  private OptionalLong endMarker = OptionalLong.empty();
  private long firstDamage = -1;

  TilePartWalk(ByteReader reader, MainHeader header, long limit) {
    this.reader = reader;
    this.tileCount = header.geometry().tileCount();
    this.limit = limit;
    this.position = header.end();
  }

  /** Returns a tile's tile-part, counted from 0, or null if there are not so many. */
  @Nullable TilePart find(int tile, int number) throws IOException {
    List<TilePart> parts = partsOf(tile);
    while (parts.size() <= number && position >= 0) {
      step();
      parts = partsOf(tile);
    }
    if (number >= parts.size()) {
      return null;
    }
    if (parts.get(number).index() == number) {
      return parts.get(number);
    }
    // Out of order, misnumbered or lost: only the whole list can tell.
    finish();
    if (parts.size() <= MAX_PARTS && isPermutation(parts)) {
      return parts.stream().filter(part -> part.index() == number).findFirst().orElseThrow();
    }
    return parts.get(number);
  }

  /** Walks to the end. */
  void finish() throws IOException {
    while (position >= 0) {
      step();
    }
  }

  /** Returns all tile-parts in codestream order. */
  List<TilePart> findAll() throws IOException {
    finish();
    return found.values().stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingInt(TilePart::ordinal))
        .toList();
  }

  /** Returns the position of the EOC marker, if the walk has ended at one. */
  OptionalLong endMarker() {
    return endMarker;
  }

  /** Returns the first position from which bytes had to be skipped, or -1. */
  long firstDamage() {
    return firstDamage;
  }

  private List<TilePart> partsOf(int tile) {
    return found.getOrDefault(tile, List.of());
  }

  private void step() throws IOException {
    TilePart part = TilePart.read(reader, position, tileCount, ordinal);
    if (part != null) {
      TilePart measured = part.endingAt(endOf(part));
      found.computeIfAbsent(part.tile(), tile -> new ArrayList<>()).add(measured);
      ordinal++;
      position = measured.end();
      return;
    }
    int marker = reader.shortAt(position);
    if (marker == Marker.EOC) {
      endMarker = OptionalLong.of(position);
      position = -1;
    } else if (marker == Marker.COM) {
      // Some encoders pad with comments.
      position += 2 + Math.max(0, reader.shortAt(position + 2));
    } else {
      long next = search(position + 1, limit);
      if (next >= 0 && firstDamage < 0) {
        firstDamage = position;
      }
      if (next < 0 && reader.shortAt(limit - 2) == Marker.EOC) {
        endMarker = OptionalLong.of(limit - 2);
      }
      position = next;
    }
  }

  /**
   * Returns where a tile-part really ends: where Psot says, if a fitting marker is there, or else
   * at the next SOT segment.
   */
  private long endOf(TilePart part) throws IOException {
    long data = part.start() + TilePart.SOT_SIZE;
    long last = reader.shortAt(limit - 2) == Marker.EOC ? Math.max(data, limit - 2) : limit;
    if (part.statedLength() < TilePart.SOT_SIZE) {
      // Only the last tile-part may leave its length out, but some encoders leave them all out.
      boolean more =
          found.size() + (found.containsKey(part.tile()) ? 0 : 1) < tileCount
              || part.index() + 1 < part.count();
      long next = more ? search(data, limit) : -1;
      return next >= 0 ? next : last;
    }
    int following = reader.shortAt(part.end());
    if (part.end() == limit
        || following == Marker.SOT
        || following == Marker.EOC
        || following == Marker.COM) {
      return part.end();
    }
    if (part.end() > limit && tileCount == 1 && part.count() == 1) {
      return last;
    }
    // If bytes were lost from this tile-part, the next one starts before its stated end.
    long next = search(data, Math.min(limit, part.end() + TilePart.SOT_SIZE));
    return Math.min(part.end(), next >= 0 ? next : last);
  }

  private long search(long from, long to) throws IOException {
    long at = reader.find(Marker.SOT, TilePart.LENGTH_FIELD, from, to);
    while (at >= 0 && TilePart.read(reader, at, tileCount, 0) == null) {
      at = reader.find(Marker.SOT, TilePart.LENGTH_FIELD, at + 1, to);
    }
    return at;
  }

  /** Tells whether the tile-parts have all the numbers from 0 up, in whatever order. */
  private static boolean isPermutation(List<TilePart> parts) {
    BitSet indices = new BitSet();
    for (TilePart part : parts) {
      indices.set(part.index());
    }
    return indices.nextClearBit(0) == parts.size();
  }
}
