package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Profile;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;

/**
 * Writes the parts of headers that are carried over: the profile, comments and other segments.
 *
 * @param claimHolds whether the source's Rsiz is true of it
 */
record NewHeader(
    MainHeader main,
    RewriteSettings values,
    SourceBytes source,
    Consumer<Warning> warnings,
    boolean claimHolds) {
  /** With the next, the profiles of T.800 A.10 in Rsiz. Later ones also limit the data rate. */
  static final int PROFILE_0 = 1;

  static final int PROFILE_1 = 2;

  /** The segments that are written anew, or that describe the packets as they were. */
  static final Set<Integer> OF_PACKETS =
      Set.of(
          Marker.SIZ,
          Marker.CAP,
          Marker.COD,
          Marker.COC,
          Marker.QCD,
          Marker.QCC,
          Marker.RGN,
          Marker.NLT,
          Marker.POC,
          Marker.TLM,
          Marker.PLM,
          Marker.PLT,
          Marker.PPM,
          Marker.PPT,
          Marker.SOT);

  /** Returns the number of the profile that the source claims, or 0. */
  int profile() {
    return Profile.number(main.size().capabilities());
  }

  /** Returns the new Rsiz, and warns of a profile that is given up. */
  int capabilities(boolean profileHolds, boolean hasCap) {
    if (!profileHolds || !claimHolds) {
      warnOfDroppedProfile();
    }
    return (profileHolds && claimHolds ? profile() : 0) | (hasCap ? Profile.HAS_CAP : 0);
  }

  /** Warns that the profile in Rsiz is given up, if there is one. */
  void warnOfDroppedProfile() {
    int stated = main.size().capabilities();
    if (profile() != 0) {
      // A false claim is no loss, unless it is all that tells the colours.
      WarningKind kind = claimHolds || Profile.isCinema(stated) ? LOSS : WarningKind.TIDIED;
      warnings.accept(
          kind.warning(
              "the claim to meet \""
                  + Profile.name(stated).orElseThrow()
                  + (claimHolds
                      ? "\" is dropped, since it may no longer hold"
                      : "\" is dropped, since it is false")
                  + (Profile.isCinema(stated)
                      ? "; only boxes can now say that it is X'Y'Z'"
                      : "")));
    }
  }

  /**
   * Copies the segments of a header that are still wanted and true.
   *
   * @param replaced the markers of those that the caller writes anew, or that no longer apply
   * @param keepsProfiles whether the segments that name further profiles are still true
   */
  void copy(
      List<SegmentPlace> segments, Set<Integer> replaced, boolean keepsProfiles, SegmentWriter out)
      throws IOException {
    boolean registered = false;
    for (SegmentPlace place : segments) {
      int marker = place.marker();
      if (replaced.contains(marker) || (marker == Marker.COM && !values.keepsComments)) {
        continue;
      }
      if (!keepsProfiles && (marker == Marker.CPF || marker == Marker.PRF)) {
        warn("the profile in " + Marker.name(marker) + " is dropped, since it may no longer hold");
      } else if (marker == Marker.COM) {
        source.readComments(place).forEach(comment -> comment.write(out));
      } else if (isMisplaced(place) || (marker == Marker.CRG && registered)) {
        warn("a misplaced or malformed " + Marker.name(marker) + " segment is left out");
      } else if (marker == Marker.CRG) {
        registered = true;
        // Its offsets are shares of the distance between samples (T.800 A.9.1), which grows.
        out.begin(marker);
        for (ByteBuffer offsets = source.read(place); offsets.remaining() >= 2; ) {
          out.writeShort((int) ((long) offsets.getChar() >> values.reduce));
        }
      } else {
        source.copy(place, out);
      }
    }
  }

  private boolean isMisplaced(SegmentPlace place) {
    int marker = place.marker();
    return marker == Marker.SOC
        || (Marker.isOfMainHeader(marker) && place.offset() > main.end())
        || (marker == Marker.CRG && place.length() != 2 + 4 * main.geometry().components().size());
  }

  void addComments(SegmentWriter out) {
    for (String text : values.comments) {
      Comment.of(text).forEach(comment -> comment.write(out));
    }
  }

  private void warn(String message) {
    warnings.accept(LOSS.warning(message));
  }
}
