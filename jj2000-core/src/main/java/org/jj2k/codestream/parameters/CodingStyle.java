package org.jj2k.codestream.parameters;

import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.Part2;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.coding.Progression;
import org.jj2k.io.Jpeg2000Exception;

/**
 * The COD segment (T.800 A.6.1).
 *
 * @param startOfPacket whether SOP segments may precede packets
 * @param endOfPacketHeader whether EPH markers follow packet headers
 * @param progression the order of the packets
 * @param layers the number of quality layers
 * @param componentTransform whether the first three components went through the RCT or ICT
 * @param components the style of components that have no COC segment
 */
public record CodingStyle(
    boolean startOfPacket,
    boolean endOfPacketHeader,
    Progression progression,
    int layers,
    boolean componentTransform,
    ComponentStyle components) {
  /** With the next two, the bits of Scod (T.800 Table A.13). */
  static final int PRECINCTS = 0x01;

  static final int START_OF_PACKET = 0x02;
  static final int END_OF_PACKET_HEADER = 0x04;

  /** Tells whether an order of packets finishes one resolution level before it begins the next. */
  public static boolean leadsByResolution(Progression progression, int layers) {
    return progression == Progression.RPCL
        || progression == Progression.RLCP
        || (progression == Progression.LRCP && layers == 1);
  }

  public static CodingStyle read(Segment segment) throws Jpeg2000Exception {
    int flags = segment.readByte();
    if (flags > 7) {
      throw Part2.refusal("an extended coding style", segment.offset());
    }
    Progression progression = ProgressionVolume.readOrder(segment);
    int layers = segment.readShort();
    segment.require(layers > 0, "there are no layers");
    int transform = segment.readByte();
    if (transform > 1) {
      throw Part2.refusal("a custom component transform", segment.offset());
    }
    return new CodingStyle(
        (flags & START_OF_PACKET) != 0,
        (flags & END_OF_PACKET_HEADER) != 0,
        progression,
        layers,
        transform == 1,
        ComponentStyle.read(segment, flags));
  }

  /** Writes the segment, with {@code common} as the style of components that get no COC segment. */
  void write(SegmentWriter out, ComponentStyle common) {
    out.begin(Marker.COD)
        .writeByte(
            common.precinctFlag()
                | (startOfPacket ? START_OF_PACKET : 0)
                | (endOfPacketHeader ? END_OF_PACKET_HEADER : 0))
        .writeByte(ProgressionVolume.ORDERS.indexOf(progression))
        .writeShort(layers)
        .writeByte(componentTransform ? 1 : 0);
    common.write(out);
  }
}
