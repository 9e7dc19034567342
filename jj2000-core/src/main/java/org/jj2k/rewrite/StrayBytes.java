package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;

/** Sorts what lies in a codestream after its main header, but in none of its tile-parts. */
final class StrayBytes {
  private StrayBytes() {}

  /**
   * Returns the comments among those bytes. Padding and EOC markers say nothing, and of anything
   * else a listener is warned.
   *
   * @throws Jpeg2000Exception if they hold another codestream
   */
  static List<SegmentPlace> findComments(Codestream codestream, Consumer<Warning> warnings)
      throws IOException {
    List<SegmentPlace> comments = new ArrayList<>();
    ByteReader reader = codestream.newReader();
    long position = codestream.header().end();
    for (TilePart part : codestream.findAllTileParts()) {
      sort(reader, position, part.start(), comments, warnings);
      position = part.end();
    }
    sort(reader, position, codestream.end(), comments, warnings);
    return comments;
  }

  /** Warns that a range is left out, or throws if an image would be lost with it. */
  static void leaveOut(ByteReader reader, long from, long to, Consumer<Warning> warnings)
      throws IOException {
    long another = reader.find(Marker.SOC, Marker.SIZ, from, to);
    if (another >= 0) {
      throw new Jpeg2000Exception("a further codestream follows, which would be lost", another);
    }
    warnings.accept(LOSS.warning((to - from) + " stray bytes are left out", from));
  }

  private static void sort(
      ByteReader reader,
      long from,
      long to,
      List<SegmentPlace> comments,
      Consumer<Warning> warnings)
      throws IOException {
    long at = from;
    while (at < to) {
      int marker = reader.shortAt(at);
      int length = reader.shortAt(at + 2);
      if (marker == Marker.COM && length >= 2 && at + 2 + length <= to) {
        // A comment with nothing after Rcom is only padding.
        if (length > 4) {
          comments.add(new SegmentPlace(marker, at, length));
        }
        at += 2 + length;
      } else if (marker == Marker.EOC) {
        at += 2;
      } else if (marker != Marker.SOC && (reader.byteAt(at) == 0 || reader.byteAt(at) == 0xFF)) {
        at++;
      } else {
        leaveOut(reader, at, to, warnings);
        return;
      }
    }
  }
}
