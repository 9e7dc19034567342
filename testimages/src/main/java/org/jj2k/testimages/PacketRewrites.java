package org.jj2k.testimages;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Changes that need packet boundaries. The input has SOP and EPH markers, which show them. */
final class PacketRewrites {
  private static final int SOP_LENGTH = 6;
  private static final int SOP_AND_EPH_FLAGS = 6;

  /** Short, so that the packed headers of one tile-part span several segments. */
  private static final int PACKED_SEGMENT_LENGTH = 97;

  /** A packet's SOP segment, its header with the EPH marker, and its body. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Packet(byte[] start, byte[] header, byte[] body) {
    Packet bare() {
      return new Packet(new byte[0], Arrays.copyOf(header, header.length - 2), body);
    }
  }

  private PacketRewrites() {}

  /** Moves the packet headers to PPM segments (T.800 A.7.4), keeping SOP and EPH or not. */
  static Codestream packInMainHeader(Codestream stream, boolean keepMarkers) {
    List<Segment> segments = new ArrayList<>();
    byte[] pending = new byte[0];
    for (TilePart part : stream.tileParts()) {
      byte[] headers = headers(part, keepMarkers);
      // Cutting only after a whole Nppm field, since the peers cannot read a divided one.
      pending = new Bytes().add(pending).u32(headers.length).toArray();
      for (byte next : headers) {
        if (pending.length >= PACKED_SEGMENT_LENGTH) {
          segments.add(Segment.of(Segment.PPM, new Bytes().u8(segments.size()).add(pending)));
          pending = new byte[0];
        }
        pending = new Bytes().add(pending).u8(next).toArray();
      }
    }
    segments.add(Segment.of(Segment.PPM, new Bytes().u8(segments.size()).add(pending)));
    return flagged(stream, keepMarkers)
        .with(segments)
        .mapTileParts(part -> part.withBody(bodies(part, keepMarkers)));
  }

  /** Moves the packet headers to PPT segments (T.800 A.7.5), keeping SOP and EPH or not. */
  static Codestream packInTileHeaders(Codestream stream, boolean keepMarkers) {
    Map<Integer, Integer> segmentsPerTile = new HashMap<>();
    List<TilePart> parts = new ArrayList<>();
    for (TilePart part : stream.tileParts()) {
      byte[] headers = headers(part, keepMarkers);
      List<Segment> segments = new ArrayList<>();
      for (int at = 0; at < headers.length; at += PACKED_SEGMENT_LENGTH) {
        int index = segmentsPerTile.merge(part.tile(), 1, Integer::sum) - 1;
        int end = Math.min(headers.length, at + PACKED_SEGMENT_LENGTH);
        byte[] piece = Arrays.copyOfRange(headers, at, end);
        segments.add(Segment.of(Segment.PPT, new Bytes().u8(index).add(piece)));
      }
      parts.add(part.with(segments).withBody(bodies(part, keepMarkers)));
    }
    return flagged(stream, keepMarkers).withTileParts(parts);
  }

  /** Keeps the SOP of every third packet only, as T.800 A.8.1 allows. */
  static Codestream omitSomeStartMarkers(Codestream stream) {
    return stream.mapTileParts(
        part -> {
          Bytes body = new Bytes();
          List<Packet> packets = packets(part, true);
          for (int i = 0; i < packets.size(); i++) {
            Packet packet = packets.get(i);
            body.add(i % 3 == 1 ? packet.start() : new byte[0], packet.header(), packet.body());
          }
          return part.withBody(body.toArray());
        });
  }

  /**
   * Reorders an RPCL stream by a POC of two overlapping progressions: the first layer of
   * everything, then all that is left. Their ends lie beyond what exists, and COD claims LRCP.
   */
  static Codestream sendFirstLayerAhead(Codestream stream) {
    Segment coding = stream.segment(Segment.COD);
    int layers = coding.u8(3);
    Bytes changes = new Bytes().u8(0, 0).u16(1).u8(33, 255, 2).u8(0, 0).u16(layers).u8(33, 255, 2);
    return flagged(stream.replacing(coding.withByte(1, 0)), false)
        .with(List.of(Segment.of(Segment.POC, changes)))
        .mapTileParts(
            part -> {
              Bytes ahead = new Bytes();
              Bytes behind = new Bytes();
              List<Packet> packets = packets(part, false);
              for (int i = 0; i < packets.size(); i++) {
                Bytes target = i % layers == 0 ? ahead : behind;
                target.add(packets.get(i).header(), packets.get(i).body());
              }
              return part.withBody(ahead.add(behind.toArray()).toArray());
            });
  }

  /** Turns each tile-part's one PLT into a PLM segment (T.800 A.7.2). Needs no SOP or EPH. */
  static Codestream lengthsInMainHeader(Codestream stream) {
    List<Segment> segments = new ArrayList<>();
    for (TilePart part : stream.tileParts()) {
      byte[] lengths = Segment.first(part.header(), Segment.PLT).from(1);
      if (lengths.length > 0xFF) {
        throw new IllegalArgumentException("too many packets for one Nplm");
      }
      Bytes body = new Bytes().u8(segments.size(), lengths.length).add(lengths);
      segments.add(Segment.of(Segment.PLM, body));
    }
    return stream.with(segments).mapTileParts(part -> part.without(Segment.PLT));
  }

  private static Codestream flagged(Codestream stream, boolean keepMarkers) {
    Segment coding = stream.segment(Segment.COD);
    return keepMarkers
        ? stream
        : stream.replacing(coding.withByte(0, coding.u8(0) & ~SOP_AND_EPH_FLAGS));
  }

  private static byte[] headers(TilePart part, boolean keepMarkers) {
    Bytes out = new Bytes();
    packets(part, keepMarkers).forEach(packet -> out.add(packet.header()));
    return out.toArray();
  }

  private static byte[] bodies(TilePart part, boolean keepMarkers) {
    Bytes out = new Bytes();
    packets(part, keepMarkers).forEach(packet -> out.add(packet.start(), packet.body()));
    return out.toArray();
  }

  private static List<Packet> packets(TilePart part, boolean keepMarkers) {
    byte[] data = part.body();
    List<Packet> packets = new ArrayList<>();
    int start = 0;
    while (start < data.length) {
      int header = start + SOP_LENGTH;
      int body = find(data, header, Segment.EPH) + 2;
      int end = find(data, body, Segment.SOP);
      Packet packet =
          new Packet(
              Arrays.copyOfRange(data, start, header),
              Arrays.copyOfRange(data, header, body),
              Arrays.copyOfRange(data, body, end));
      packets.add(keepMarkers ? packet : packet.bare());
      start = end;
    }
    return packets;
  }

  /** Bit stuffing keeps these markers out of coded data, so a plain search is safe. */
  private static int find(byte[] data, int from, int marker) {
    ByteBuffer buffer = ByteBuffer.wrap(data);
    for (int at = from; at + 1 < data.length; at++) {
      if (buffer.getChar(at) == marker) {
        return at;
      }
    }
    return data.length;
  }
}
