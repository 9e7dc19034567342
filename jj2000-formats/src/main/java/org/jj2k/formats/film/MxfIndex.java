package org.jj2k.formats.film;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The index tables of MXF (ST 377-1, clause 11), which lead to any frame in a few reads. They count
 * bytes of the essence alone, of which each partition says how many came before it.
 */
final class MxfIndex {
  private static final String PARTITION_LIST = "020501000d01020101110100";
  private static final String SEGMENT = "025301000d01020101100100";

  // The local tags of a segment.
  private static final int BODY = 0x3F07;
  private static final int ENTRIES = 0x3F0A;
  private static final int FIRST_FRAME = 0x3F0C;

  // Where a partition's value has its facts.
  private static final int HEADER_BYTES = 32;
  private static final int INDEX_BYTES = 40;
  private static final int BODY_OFFSET = 52;

  /** The entries of some frames, each of so many bytes. */
  private record Segment(long first, long count, long entries, long size, long body) {}

  /** A partition, with where its essence starts in the file and in all essence. */
  private record Partition(List<Segment> segments, long essence, long offset) {}

  private final ByteReader in;
  private final Limits limits;
  private final List<Long> positions = new ArrayList<>();

  /** The positions of the partitions that hold each body's essence. */
  private final Map<Long, List<Long>> bodies = new HashMap<>();

  private final Map<Long, Partition> partitions = new HashMap<>();

  /** Reads the list of partitions at the file's end, without which there is no index. */
  MxfIndex(ByteReader in, long length, Limits limits) throws IOException {
    this.in = in;
    this.limits = limits;
    Klv list = Klv.at(in, length - in.intAt(length - 4));
    if (list != null && list.key().equals(PARTITION_LIST) && list.end() == length) {
      limits.check(Limit.MEMORY, 16 * (length - list.value()), list.start());
      for (long at = list.value(); at + 12 < length; at += 12) {
        long position = Klv.number(in, at + 4, Long.BYTES);
        positions.add(position);
        bodies.computeIfAbsent(in.intAt(at), body -> new ArrayList<>()).add(position);
      }
    }
  }

  /** Returns where the last partition starts, or -1. */
  long lastPartition() {
    return positions.isEmpty() ? -1 : positions.get(positions.size() - 1);
  }

  /** Returns how many frames are listed. */
  long count() throws IOException {
    for (int i = positions.size() - 1; i >= 0; i--) {
      List<Segment> segments = partition(positions.get(i)).segments;
      if (!segments.isEmpty()) {
        return segments.stream().mapToLong(each -> each.first + each.count).max().orElseThrow();
      }
    }
    return 0;
  }

  /** Returns where a frame starts, with its sound, or -1 if no table tells. */
  long position(long frame) throws IOException {
    Segment segment = segment(frame);
    if (segment == null) {
      return -1;
    }
    long offset =
        Klv.number(in, segment.entries + (frame - segment.first) * segment.size + 3, Long.BYTES);
    List<Long> holders = bodies.getOrDefault(segment.body, List.of());
    long position = -1;
    for (int low = 0, high = holders.size() - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      Partition partition = partition(holders.get(middle));
      if (partition.offset <= offset) {
        position = partition.essence < 0 ? -1 : partition.essence + offset - partition.offset;
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return position;
  }

  private @Nullable Segment segment(long frame) throws IOException {
    for (int low = 0, high = positions.size() - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      int next = middle;
      while (next < high && partition(positions.get(next)).segments.isEmpty()) {
        next++;
      }
      List<Segment> segments = partition(positions.get(next)).segments;
      for (Segment segment : segments) {
        if (frame >= segment.first && frame - segment.first < segment.count) {
          return segment;
        }
      }
      if (segments.isEmpty() || frame < segments.get(0).first) {
        high = middle - 1;
      } else {
        low = next + 1;
      }
    }
    return null;
  }

  private Partition partition(long position) throws IOException {
    Partition known = partitions.get(position);
    if (known != null) {
      return known;
    }
    Klv pack = Klv.at(in, position);
    Partition partition = new Partition(new ArrayList<>(), -1, 0);
    if (pack != null && pack.isPartition()) {
      long start = pastFiller(pack.end()) + Klv.number(in, pack.value() + HEADER_BYTES, Long.BYTES);
      long end = start + Klv.number(in, pack.value() + INDEX_BYTES, Long.BYTES);
      partition =
          new Partition(
              segments(start, end),
              pastFiller(end),
              Klv.number(in, pack.value() + BODY_OFFSET, Long.BYTES));
    }
    partitions.put(position, partition);
    return partition;
  }

  private List<Segment> segments(long start, long end) throws IOException {
    List<Segment> segments = new ArrayList<>();
    for (Klv each = Klv.at(in, start);
        each != null && each.end() <= end;
        each = Klv.at(in, each.end())) {
      Map<Integer, Long> items = each.key().equals(SEGMENT) ? each.items(in) : Map.of();
      Long entries = items.get(ENTRIES);
      long count = entries == null ? 0 : in.intAt(entries);
      long size = entries == null ? 0 : in.intAt(entries + 4);
      if (entries != null && count > 0 && size >= 11 && count <= (each.end() - entries) / size) {
        limits.check(Limit.MEMORY, 64L * segments.size() * positions.size(), start);
        segments.add(
            new Segment(
                Klv.item(in, items, FIRST_FRAME, 0),
                count,
                entries + 8,
                size,
                Klv.item(in, items, BODY, 0)));
      }
    }
    return segments;
  }

  private long pastFiller(long start) throws IOException {
    Klv filler = Klv.at(in, start);
    return filler != null && filler.isFiller() ? filler.end() : start;
  }
}
