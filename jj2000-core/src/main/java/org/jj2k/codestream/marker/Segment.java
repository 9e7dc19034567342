package org.jj2k.codestream.marker;

import java.util.Arrays;
import org.jj2k.io.Jpeg2000Exception;

/** The parameters of one marker segment, read in order. Its errors name the segment and place. */
public final class Segment {
  private final SegmentPlace place;
  private final byte[] body;
  private int next;

  Segment(SegmentPlace place, byte[] body) {
    this.place = place;
    this.body = body;
  }

  public long offset() {
    return place.offset();
  }

  public int remaining() {
    return body.length - next;
  }

  public int readByte() throws Jpeg2000Exception {
    require(next < body.length, "it is too short");
    return body[next++] & 0xFF;
  }

  public int readShort() throws Jpeg2000Exception {
    return readByte() << 8 | readByte();
  }

  public long readInt() throws Jpeg2000Exception {
    return (long) readShort() << 16 | readShort();
  }

  /** Reads a component index, which takes two bytes in an image of over 256 components. */
  public int readComponent(int componentCount) throws Jpeg2000Exception {
    return componentCount > 256 ? readShort() : readByte();
  }

  public void skip(int count) throws Jpeg2000Exception {
    require(count <= remaining(), "it is too short");
    next += count;
  }

  public byte[] readRest() {
    byte[] rest = Arrays.copyOfRange(body, next, body.length);
    next = body.length;
    return rest;
  }

  public void require(boolean condition, String problem) throws Jpeg2000Exception {
    if (!condition) {
      throw invalid(problem);
    }
  }

  Jpeg2000Exception invalid(String problem) {
    return new DamagedHeaderException(
        "invalid " + Marker.name(place.marker()) + " segment: " + problem, place.offset());
  }
}
