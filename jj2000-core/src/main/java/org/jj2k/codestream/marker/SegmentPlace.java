package org.jj2k.codestream.marker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a marker segment lies.
 *
 * @param marker the marker
 * @param offset the position of the marker
 * @param length the bytes after the marker, the length field included
 */
public record SegmentPlace(int marker, long offset, int length) {
  /** Returns the position after the segment. */
  public long end() {
    return offset + 2 + length;
  }

  /** Reads the segment's parameters. */
  public Segment read(ByteReader reader) throws IOException {
    byte[] body = reader.bytesAt(offset + 4, length - 2);
    if (body == null) {
      throw new DamagedHeaderException(
          "the data ends inside a " + Marker.name(marker) + " segment", offset);
    }
    return new Segment(this, body);
  }

  /** Lists the segments of a header, and last the marker that ends it (T.800 A.1). */
  public static List<SegmentPlace> listHeader(ByteReader reader, long start, int endMarker)
      throws IOException {
    return listHeader(reader, start, endMarker, new ArrayList<>());
  }

  /** Likewise adds them to a list, which keeps those before any damage, and returns that. */
  public static List<SegmentPlace> listHeader(
      ByteReader reader, long start, int endMarker, List<SegmentPlace> places) throws IOException {
    long position = start;
    while (true) {
      int marker = reader.shortAt(position);
      if (marker == endMarker) {
        places.add(new SegmentPlace(marker, position, 0));
        return places;
      }
      if (Marker.isReservedAlone(marker)) {
        position += 2;
        continue;
      }
      int length = reader.shortAt(position + 2);
      if (marker == Marker.EOC || marker < 0 || length < 0) {
        // If there is no marker to read, blame the segment whose length led past the end.
        throw new DamagedHeaderException(
            "the codestream ends inside a header",
            marker >= 0 || places.isEmpty() ? position : places.get(places.size() - 1).offset());
      }
      if (marker < 0xFF00 || marker >= Marker.SOT) {
        throw new DamagedHeaderException(
            "expected a marker segment of a header, found " + Marker.name(marker), position);
      }
      if (length < 2) {
        throw new DamagedHeaderException(
            "the " + Marker.name(marker) + " segment has a length of " + length, position);
      }
      places.add(new SegmentPlace(marker, position, length));
      position += 2 + length;
    }
  }
}
