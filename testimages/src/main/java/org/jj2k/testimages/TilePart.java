package org.jj2k.testimages;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** A tile-part: the fields of its SOT, the segments before SOD, and the bytes after it. */
@SuppressWarnings("ArrayRecordComponent")
public record TilePart(int tile, int part, int partCount, List<Segment> header, byte[] body) {
  /** Copies the list. */
  public TilePart {
    header = List.copyOf(header);
  }

  /** Returns a copy with other values of TPsot and TNsot. */
  public TilePart numbered(int newPart, int newPartCount) {
    return new TilePart(tile, newPart, newPartCount, header, body);
  }

  /** Returns a copy with more segments at the end of the header. */
  public TilePart with(List<Segment> segments) {
    List<Segment> all = Stream.concat(header.stream(), segments.stream()).toList();
    return new TilePart(tile, part, partCount, all, body);
  }

  /** Returns a copy without the segments of one marker. */
  public TilePart without(int marker) {
    List<Segment> kept = header.stream().filter(segment -> segment.marker() != marker).toList();
    return new TilePart(tile, part, partCount, kept, body);
  }

  /** Returns a copy with other packet data. */
  public TilePart withBody(byte[] newBody) {
    return new TilePart(tile, part, partCount, header, newBody);
  }

  /** Returns the tile-part from its SOT on, with the right Psot. */
  public byte[] toBytes() {
    Bytes rest = new Bytes();
    header.forEach(segment -> rest.add(segment.toBytes()));
    rest.u16(Segment.SOD).add(body);
    Bytes sot = new Bytes().u16(Segment.SOT, 10, tile).u32(12 + rest.length()).u8(part, partCount);
    return sot.add(rest.toArray()).toArray();
  }

  static TilePart read(ByteBuffer data) {
    int start = data.position();
    int part = data.get(start + 10) & 0xFF;
    int partCount = data.get(start + 11) & 0xFF;
    List<Segment> header = Segment.readUntil(data.position(start + 12), Segment.SOD);
    int length = data.getInt(start + 6);
    int end = length == 0 ? data.limit() - 2 : start + length;
    byte[] body = new byte[end - data.position() - 2];
    data.position(data.position() + 2).get(body);
    return new TilePart(data.getChar(start + 4), part, partCount, header, body);
  }
}
