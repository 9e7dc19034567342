package org.jj2k.check;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import org.jj2k.codestream.PacketLengths;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.fileformat.content.Payloads;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.PacketObserver;
import org.jj2k.packet.StoredTile;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/** The rules for the packets of a tile, which are read without decoding them. */
final class PacketRules implements PacketObserver {
  private static final int CHUNK = 1 << 16;

  private final ByteReader reader;
  private final Findings findings;

  /** Where the bodies are read from, if they are to be. */
  private final @Nullable RandomAccessIO bodies;

  private @Nullable Warning lastLoss;
  private long marker = -1;
  private final LongStream.Builder starts = LongStream.builder();
  private int count;

  // The first packet that has SOP, that has a wrong one, that has EPH, and that lacks it; or -1.
  private long numbered = -1;
  private long misnumbered = -1;
  private long delimited = -1;
  private long undelimited = -1;

  private PacketRules(ByteReader reader, @Nullable RandomAccessIO bodies, Findings findings) {
    this.reader = reader;
    this.bodies = bodies;
    this.findings = findings;
  }

  /**
   * Checks all tiles, and tells a listener the share that is done.
   *
   * @param thorough whether to read the packets' bodies too
   */
  static void check(
      CodestreamIndex index, boolean thorough, Findings findings, DoubleConsumer progress)
      throws IOException {
    int tiles = index.codestream().header().geometry().tileCount();
    ByteReader reader = index.codestream().newReader();
    for (int tile = 0; tile < tiles; tile++) {
      Team.checkInterrupt();
      try {
        PacketRules packets =
            new PacketRules(reader, thorough ? index.codestream().source() : null, findings);
        packets.report(new StoredTile(index, tile, packets));
      } catch (Jpeg2000Exception damage) {
        findings.addRefusal(Rule.PACKETS, damage);
      }
      progress.accept((tile + 1.0) / tiles);
    }
  }

  @Override
  public void observe(long start, boolean hasNumber, boolean hasEnd, long body, long end)
      throws IOException {
    if (bodies != null && marker < 0) {
      marker = findMarker(bodies, body, end);
    }
    // After SOP come its length, 4, and the packet's number in 16 bits.
    boolean wrong = hasNumber && reader.intAt(start + 2) != (4 << 16 | (count & 0xFFFF));
    numbered = first(numbered, hasNumber, start);
    misnumbered = first(misnumbered, wrong, start);
    delimited = first(delimited, hasEnd, start);
    undelimited = first(undelimited, !hasEnd, start);
    starts.add(start);
    count++;
  }

  @Override
  public void noteLoss(Warning damage) {
    if (!damage.equals(lastLoss)) {
      findings.addDamage(Rule.PACKETS, damage.message(), damage.offset());
    }
    lastLoss = damage;
  }

  /** No block coder emits two bytes above 0xFF8F (T.800 A.1.3, T.814 7.1). Returns -1 if none. */
  private static long findMarker(RandomAccessIO source, long start, long end) throws IOException {
    for (long at = start; at < end - 1; at += CHUNK - 1) {
      byte[] bytes = Payloads.read(source, at, Math.min(end, at + CHUNK));
      for (int i = 0; i < bytes.length - 1; i++) {
        if (bytes[i] == -1 && (bytes[i + 1] & 0xFF) > 0x8F) {
          return at + i;
        }
      }
    }
    return -1;
  }

  private static long first(long known, boolean happens, long position) {
    return known < 0 && happens ? position : known;
  }

  private void report(StoredTile stored) throws IOException {
    // After damage, whatever else seems wrong is only its result.
    if (lastLoss != null) {
      return;
    }
    if (marker >= 0) {
      findings.addDamage(Rule.CODE_BLOCK_DATA, "a marker lies inside a code-block", marker);
    }

    CodingStyle style = stored.coding().style();
    List<TilePartHeader> headers = stored.layout().headers();
    String tile = "tile " + stored.layout().tile().index();
    long at = headers.get(0).part().start();
    if (stored.padding() > 0) {
      long end = headers.get(headers.size() - 1).part().end();
      String found = stored.padding() + " bytes follow the last packet of " + tile;
      findings.add(Rule.PADDING, end - stored.padding(), found, false);
    }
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
    boolean packed = headers.stream().anyMatch(header -> header.packedHeaders().isPresent());
    findings.require(
        Rule.NOT_CHECKED,
        !packed,
        -1,
        "beside packed headers, PLT and their surplus are not checked");
    findings.require(
        Rule.PLT,
        packed || PacketLengths.agreeWith(headers, starts.build().toArray(), reader),
        at,
        "PLT does not add up to the packets of " + tile);
  }
}
