package org.jj2k.codestream;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;

/** Sorts what lies in a codestream after its main header, but in none of its tile-parts. */
public final class StrayBytes {
  private StrayBytes() {}

  /**
   * Returns the comments among those bytes. Padding and EOC markers say nothing, and of anything
   * else a listener is warned.
   *
   * @throws Jpeg2000Exception if they hold another codestream
   */
  public static List<SegmentPlace> findComments(Codestream codestream, Consumer<Warning> warnings)
      throws IOException {
    List<SegmentPlace> comments = new ArrayList<>();
    ByteReader reader = codestream.newReader();
    long position = codestream.header().end();
    for (TilePart part : codestream.findAllTileParts()) {
      leaveOut(reader, position, part.start(), comments, warnings);
      position = part.end();
    }
    leaveOut(reader, position, codestream.end(), comments, warnings);
    return comments;
  }

  /** Tells whether a range holds only comments, padding and EOC markers. */
  public static boolean isHarmless(ByteReader reader, long from, long to) throws IOException {
    return skipHarmless(reader, from, to, new ArrayList<>()) >= to;
  }

  /** Warns that a range is left out unless it is harmless, or throws if it holds an image. */
  public static void leaveOut(
      ByteReader reader,
      long from,
      long to,
      List<SegmentPlace> comments,
      Consumer<Warning> warnings)
      throws IOException {
    long at = skipHarmless(reader, from, to, comments);
    long another = reader.find(Marker.SOC, Marker.SIZ, at, to);
    if (another >= 0) {
      throw new Jpeg2000Exception("a further codestream follows, which would be lost", another);
    }
    if (at < to) {
      warnings.accept(LOSS.warning((to - at) + " stray bytes are left out", at));
    }
  }

  private static long skipHarmless(
      ByteReader reader, long from, long to, List<SegmentPlace> comments) throws IOException {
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
        break;
      }
    }
    return at;
  }
}
