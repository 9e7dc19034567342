package org.jj2k;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.io.Jpeg2000Exception;

/**
 * A marker segment of a codestream's headers.
 *
 * @param name the standard's abbreviation, such as {@code SIZ}, or the code in hexadecimal
 * @param offset the position of the marker in the input
 * @param length the size in bytes with the marker; for SOT, that of the whole tile-part
 * @param tile for SOT, the tile's index
 * @param children for SOT, the other segments of the tile-part's header
 */
public record MarkerSegment(
    String name, long offset, long length, OptionalInt tile, List<MarkerSegment> children) {
  /** Copies the children. */
  public MarkerSegment {
    children = List.copyOf(children);
  }

  static List<MarkerSegment> readAll(Codestream codestream) throws IOException {
    List<MarkerSegment> all = new ArrayList<>();
    all.add(of(new SegmentPlace(Marker.SOC, codestream.start(), 0)));
    for (SegmentPlace place : codestream.header().segments()) {
      if (place.marker() != Marker.SOT) {
        all.add(of(place));
      }
    }
    for (TilePart part : codestream.findAllTileParts()) {
      all.add(
          new MarkerSegment(
              Marker.name(Marker.SOT),
              part.start(),
              part.end() - part.start(),
              OptionalInt.of(part.tile()),
              readChildren(codestream, part)));
    }
    codestream
        .endMarker()
        .ifPresent(offset -> all.add(of(new SegmentPlace(Marker.EOC, offset, 0))));
    return List.copyOf(all);
  }

  private static List<MarkerSegment> readChildren(Codestream codestream, TilePart part)
      throws IOException {
    try {
      return codestream.listHeader(part).stream().map(MarkerSegment::of).toList();
    } catch (Jpeg2000Exception damaged) {
      // The tile-part is still worth listing; decoding reports the damage.
      return List.of();
    }
  }

  private static MarkerSegment of(SegmentPlace place) {
    return new MarkerSegment(
        Marker.name(place.marker()),
        place.offset(),
        2L + place.length(),
        OptionalInt.empty(),
        List.of());
  }
}
