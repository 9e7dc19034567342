package org.jj2k.codestream;

import java.util.Arrays;
import org.jj2k.io.Jpeg2000Exception;

/** The parameters of one marker segment, read in order. Its errors name the segment and place. */
final class Segment {
  private final SegmentPlace place;
  private final byte[] body;
  private int next;

  Segment(SegmentPlace place, byte[] body) {
    this.place = place;
    this.body = body;
  }

  long offset() {
    return place.offset();
  }

  int remaining() {
    return body.length - next;
  }

  int readByte() throws Jpeg2000Exception {
    require(next < body.length, "it is too short");
    return body[next++] & 0xFF;
  }

  int readShort() throws Jpeg2000Exception {
    return readByte() << 8 | readByte();
  }

  long readInt() throws Jpeg2000Exception {
    return (long) readShort() << 16 | readShort();
  }

  /** Reads a component index, which takes two bytes in an image of over 256 components. */
  int readComponent(int componentCount) throws Jpeg2000Exception {
    return componentCount > 256 ? readShort() : readByte();
  }

  byte[] readRest() {
    byte[] rest = Arrays.copyOfRange(body, next, body.length);
    next = body.length;
    return rest;
  }

  void require(boolean condition, String problem) throws Jpeg2000Exception {
    if (!condition) {
      throw invalid(problem);
    }
  }

  Jpeg2000Exception invalid(String problem) {
    return new DamagedHeaderException(
        "invalid " + Marker.name(place.marker()) + " segment: " + problem, place.offset());
  }
}
