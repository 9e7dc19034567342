package org.jj2k.packet;

import java.io.IOException;
import java.util.Collection;
import java.util.Objects;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.packet.syntax.DamagedPacketException;
import org.jj2k.packet.syntax.HeaderBits;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tile's packet headers one after another, as far as a precinct needs. After damage it
 * resumes at the next SOP segment, whose number tells how many packets were lost, or else where PLT
 * says.
 */
final class PacketScanner {
  private static final int SOP_LENGTH_FIELD = 4;
  private static final int SOP_SIZE = 6;

  /** So many zeros are more than encoders pad a tile with. */
  private static final int WIPED_BYTES = 64;

  private final TileParts parts;
  private final CodingStyle style;
  private final PacketSequence sequence;
  private final PacketBytes bytes;
  private final PacketHeaderReader headers;

  /** Nsop: the number that the current packet's SOP segment should have. */
  private int packetNumber = -1;

  /** Whether the last packet had a SOP segment, and whether any so far lacked one. */
  private boolean lastNumbered;

  private boolean anyUnnumbered;
  private boolean seenEndOfHeader;
  private boolean lastEmpty;

  /** How many packets were lost before the SOP segment at which reading has resumed. */
  private int packetsToSkip;

  private boolean ended;

  /** Whether the scan ended because the progression has no more packets. */
  private boolean complete;

  /**
   * The latest damage. Once the scan has ended: why packets are missing, or null if that is no
   * fault.
   */
  private @Nullable Warning loss;

  /**
   * The loss of a precinct whose first packet would come after the end of the data. That an encoder
   * stops before its last layers is no fault.
   */
  private @Nullable Warning cutOff;

  private @Nullable PacketObserver observer;

  /** Creates a scanner that, if given {@code entries}, keeps the headers for copying. */
  PacketScanner(TileParts parts, Tile tile, @Nullable HeaderEntries entries) {
    this.parts = parts;
    this.style = tile.style();
    IndexMemory memory = parts.memory().rest();
    this.sequence = new PacketSequence(parts, tile, memory);
    this.headers = new PacketHeaderReader(memory, entries);
    this.bytes = new PacketBytes(parts);
  }

  /**
   * Reads on until a precinct's first so many packets have been read or found lost. Returns the
   * precinct, or null if the data ended before its first packet.
   */
  @Nullable Precinct find(ResolutionLevel level, int column, int row, int layers)
      throws IOException {
    Precinct wanted = sequence.find(level, column, row);
    ByteReader reader = null;
    while (!ended && (wanted == null || wanted.packets < layers)) {
      reader = reader == null ? parts.codestream().newReader() : reader;
      step(reader);
      wanted = wanted == null ? sequence.find(level, column, row) : wanted;
    }
    return wanted;
  }

  void setObserver(@Nullable PacketObserver observer) {
    this.observer = observer;
  }

  /** Reads all packets, and returns the precincts that had any. */
  Collection<Precinct> findAll() throws IOException {
    ByteReader reader = parts.codestream().newReader();
    while (!ended) {
      step(reader);
    }
    return sequence.precincts();
  }

  /** Reads all packets, and tells whether every one is there and sound. */
  boolean findsAllSound() throws IOException {
    return findAll().stream().allMatch(precinct -> precinct.loss(style.layers()) == null)
        && complete;
  }

  /** Returns why a precinct from {@link #find} lacks some of its first so many layers, or null. */
  @Nullable Warning lossOf(@Nullable Precinct precinct, int layers) {
    Warning own = precinct == null ? null : precinct.loss(layers);
    return own != null || (precinct != null && precinct.packets >= layers)
        ? own
        : loss != null || complete || (precinct != null && precinct.packets > 0) ? loss : cutOff;
  }

  /** Once all packets are read, returns how many bytes are left; throws unless they are padding. */
  long countPadding() throws IOException {
    ByteReader reader = parts.codestream().newReader();
    long count = 0;
    do {
      if (!isOnlyPadding(reader)) {
        Warning damage = parts.warning("the packets end before the data does", bytes.position());
        throw new Jpeg2000Exception(damage.message(), damage.offset());
      }
      count += bytes.end() - bytes.position();
      bytes.moveTo(bytes.end());
    } while (bytes.seekBody(reader));
    return count;
  }

  private void step(ByteReader reader) throws IOException {
    Precinct precinct = sequence.next();
    if (precinct == null) {
      // The progression has no more packets. That is no fault in itself, since POC need not
      // cover them all, but a tile-part with a further POC segment may have been lost.
      complete = true;
      end(parts.shortfall());
      return;
    }
    int layer = sequence.layer();
    packetNumber++;
    if (packetsToSkip == 0) {
      boolean bodyLeft = bytes.seekBody(reader);
      Warning gap = bytes.takeGap();
      if (gap != null) {
        resume(reader, gap, bytes.position(), packetNumber);
      } else if (bytes.hasPackedHeaders() ? bytes.seekPackedHeader() == null : !bodyLeft) {
        cutOff = parts.warning("the data ends before each precinct has a packet", bytes.position());
        end(parts.shortfall());
      }
    }
    if (ended) {
      return;
    }
    if (packetsToSkip > 0) {
      packetsToSkip--;
      precinct.lose(layer, Objects.requireNonNull(loss));
    } else {
      readOrResume(reader, precinct, layer);
    }
    precinct.packets++;
  }

  private void readOrResume(ByteReader reader, Precinct precinct, int layer) throws IOException {
    long start = bytes.position();
    bytes.beginPacket();
    Warning damage = precinct.loss(layer);
    if (damage == null) {
      try {
        readPacket(reader, precinct, layer);
        if (sequence.isAtLast() && !isOnlyPadding(reader)) {
          precinct.lose(
              layer, parts.warning("the packets end before the data does", bytes.position()));
        } else if (sequence.isAtLast() && lastEmpty && isWiped(reader)) {
          precinct.lose(
              layer, parts.warning("zeros stand in the place of its last packets", start));
        }
        return;
      } catch (DamagedPacketException e) {
        damage = parts.warning(String.valueOf(e.getMessage()), start);
      }
    }
    precinct.lose(layer, damage);
    if (style.startOfPacket() || !bytes.skipPacket(reader)) {
      resume(reader, damage, start + 1, packetNumber + 1);
    }
  }

  private void readPacket(ByteReader reader, Precinct precinct, int layer)
      throws IOException, DamagedPacketException {
    HeaderBits body = new HeaderBits(reader, bytes.position(), bytes.end());
    readNumber(reader, body);
    HeaderBits header =
        bytes.hasPackedHeaders() ? Objects.requireNonNull(bytes.seekPackedHeader()) : body;
    long length = headers.read(precinct, layer, header);
    boolean delimited = header.skip(Marker.EPH, 2);
    long start = body.position();
    long end = Math.min(start + length, bytes.end());
    lastEmpty = length == 0;
    if (observer != null) {
      observer.observe(bytes.position(), lastNumbered, delimited, start, end);
    }
    if (delimited) {
      seenEndOfHeader = true;
    } else if (seenEndOfHeader && style.endOfPacketHeader()) {
      throw new DamagedPacketException("a packet header does not end at its EPH marker");
    }
    // No packet holds a SOP marker, so one inside shows that the lengths are wrong.
    if (style.startOfPacket()
        && (start + length > bytes.end()
            || (end < bytes.end() && reader.shortAt(end) != Marker.SOP))
        && reader.find(Marker.SOP, SOP_LENGTH_FIELD, start, Math.min(end + 3, bytes.end())) >= 0) {
      throw new DamagedPacketException("a packet runs into the next");
    }
    headers.commit(layer, start, end);
    if (end < start + length) {
      throw new DamagedPacketException("the data ends inside a packet");
    }
    bytes.moveTo(end);
  }

  /**
   * Reads the packet's SOP segment, if it has one. A packet may lack it (T.800 A.8.1), but so does
   * damaged data. To tell them apart, the next segment's number must count the packets without one.
   */
  private void readNumber(ByteReader reader, HeaderBits body)
      throws IOException, DamagedPacketException {
    boolean numbered = body.skip(Marker.SOP, SOP_SIZE);
    boolean firstToLack = lastNumbered && !numbered && !anyUnnumbered;
    boolean afterGap = numbered && !lastNumbered && anyUnnumbered;
    lastNumbered = numbered;
    anyUnnumbered |= !numbered;
    int number = numbered ? reader.shortAt(body.position() - 2) : packetNumber;
    if ((afterGap && (char) number != (char) packetNumber) || (firstToLack && isLost(reader))) {
      anyUnnumbered = false;
      throw new DamagedPacketException("packets are not where their numbers say");
    }
    packetNumber = number;
  }

  /**
   * Tells whether a missing SOP segment means damage. It does if the next one has the current
   * packet's number, or if more zero bytes come first than there are packets before that segment.
   */
  private boolean isLost(ByteReader reader) throws IOException {
    long next = reader.find(Marker.SOP, SOP_LENGTH_FIELD, bytes.position(), bytes.end());
    int between = next < 0 ? -1 : (short) (reader.shortAt(next + 4) - packetNumber);
    // Each zero would read as an empty packet.
    int zeros = 0;
    while (zeros <= between && reader.byteAt(bytes.position() + zeros) == 0) {
      zeros++;
    }
    return between == 0 || (between > 0 && zeros > between);
  }

  /** Goes on at the next SOP segment that is numbered {@code firstNumber} or later, or ends. */
  private void resume(ByteReader reader, Warning damage, long from, int firstNumber)
      throws IOException {
    loss = damage;
    bytes.moveTo(from);
    while (style.startOfPacket() && !bytes.hasPackedHeaders() && bytes.seekBody(reader)) {
      bytes.takeGap();
      long found = reader.find(Marker.SOP, SOP_LENGTH_FIELD, bytes.position(), bytes.end());
      int skipped = found < 0 ? -1 : (short) (reader.shortAt(found + 4) - firstNumber);
      if (skipped >= 0) {
        packetsToSkip = skipped;
        bytes.moveTo(found);
        return;
      }
      bytes.moveTo(found < 0 ? bytes.end() : found + 1);
    }
    end(damage);
  }

  /**
   * Tells whether only padding follows the last packet. Damage can read as a series of empty
   * packets, and then shows only in that real data is left over.
   */
  private boolean isOnlyPadding(ByteReader reader) throws IOException {
    for (long at = bytes.position(); at < bytes.end(); at++) {
      int pair = reader.shortAt(at);
      if (pair == Marker.EOC || pair == Marker.COM) {
        return true;
      }
      if (reader.byteAt(at) != 0 && reader.byteAt(at) != 0xFF) {
        return false;
      }
    }
    return true;
  }

  /** Each zero reads as an empty packet, so packets that were wiped show only by what is left. */
  private boolean isWiped(ByteReader reader) throws IOException {
    long at = bytes.position();
    long enough = at + WIPED_BYTES;
    while (at < Math.min(enough, bytes.end()) && reader.byteAt(at) == 0) {
      at++;
    }
    return at == enough;
  }

  private void end(@Nullable Warning cause) {
    ended = true;
    loss = cause;
  }
}
