package org.jj2k.check;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import org.jj2k.codestream.PacketLengths;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.PacketObserver;
import org.jj2k.packet.StoredTile;
import org.jj2k.parallel.Team;

/** The rules for the packets of a tile, which are read without decoding them. */
final class PacketRules implements PacketObserver {
  private final ByteReader reader;
  private final LongStream.Builder starts = LongStream.builder();
  private int count;

  // The first packet that has SOP, that has a wrong one, that has EPH, and that lacks it; or -1.
  private long numbered = -1;
  private long misnumbered = -1;
  private long delimited = -1;
  private long undelimited = -1;

  private PacketRules(ByteReader reader) {
    this.reader = reader;
  }

  /** Checks all tiles, and tells a listener the share that is done. */
  static void check(CodestreamIndex index, Findings findings, DoubleConsumer progress)
      throws IOException {
    int tiles = index.codestream().header().geometry().tileCount();
    ByteReader reader = index.codestream().newReader();
    for (int tile = 0; tile < tiles; tile++) {
      Team.checkInterrupt();
      try {
        PacketRules packets = new PacketRules(reader);
        packets.report(new StoredTile(index, tile, packets), findings);
      } catch (Jpeg2000Exception damage) {
        findings.addRefusal(Rule.PACKETS, damage);
      }
      progress.accept((tile + 1.0) / tiles);
    }
  }

  @Override
  public void observe(long start, boolean hasNumber, boolean hasEnd) throws IOException {
    // After SOP come its length, 4, and the packet's number in 16 bits.
    boolean wrong = hasNumber && reader.intAt(start + 2) != (4 << 16 | (count & 0xFFFF));
    numbered = first(numbered, hasNumber, start);
    misnumbered = first(misnumbered, wrong, start);
    delimited = first(delimited, hasEnd, start);
    undelimited = first(undelimited, !hasEnd, start);
    starts.add(start);
    count++;
  }

  private static long first(long known, boolean happens, long position) {
    return known < 0 && happens ? position : known;
  }

  private void report(StoredTile stored, Findings findings) throws IOException {
    CodingStyle style = stored.coding().style();
    List<TilePartHeader> headers = stored.layout().headers();
    String tile = "tile " + stored.layout().tile().index();
    long at = headers.get(0).part().start();
    Rule rule = Rule.PACKET_MARKERS;
    findings.require(
        rule, style.startOfPacket() || numbered < 0, numbered, tile + " has SOP unannounced");
    findings.require(
        rule, misnumbered < 0, misnumbered, tile + " has a SOP of a wrong number or length");
    findings.require(
        rule, style.endOfPacketHeader() || delimited < 0, delimited, tile + " has EPH unannounced");
    findings.require(
        rule, !style.endOfPacketHeader() || undelimited < 0, undelimited, tile + " lacks EPH");
    findings.require(
        Rule.PACKETS_OMITTED, stored.isComplete(), at, tile + " ends after " + count + " packets");
    findings.require(
        Rule.PLT,
        headers.stream().anyMatch(header -> header.packedHeaders().isPresent())
            || PacketLengths.agreeWith(headers, starts.build().toArray(), reader),
        at,
        "PLT does not add up to the packets of " + tile);
  }
}
