package org.jj2k.packet.syntax;

import java.io.IOException;
import org.jj2k.codestream.marker.ByteReader;

/**
 * Reads the bits of packet headers (T.800 B.10.1), from a tile-part's body or from PPM or PPT. The
 * highest bit of a byte comes first. After 0xFF that bit is a stuffed zero, and is skipped.
 */
public final class HeaderBits {
  private final ByteReader reader;
  private final long end;
  private long position;
  private int current;
  private int bitsLeft;

  public HeaderBits(ByteReader reader, long start, long end) {
    this.reader = reader;
    this.position = start;
    this.end = end;
  }

  /** Returns the position of the next whole byte. */
  public long position() {
    return position;
  }

  /** Returns a reader that goes on from the same bit by itself. */
  public HeaderBits copy() {
    HeaderBits copy = new HeaderBits(reader, position, end);
    copy.current = current;
    copy.bitsLeft = bitsLeft;
    return copy;
  }

  public boolean isAt(HeaderBits other) {
    return position == other.position && bitsLeft == other.bitsLeft;
  }

  public int readBit() throws IOException, DamagedPacketException {
    if (bitsLeft == 0) {
      nextByte();
    }
    return current >> --bitsLeft & 1;
  }

  public long readBits(int count) throws IOException, DamagedPacketException {
    long value = 0;
    for (int i = 0; i < count; i++) {
      value = value << 1 | readBit();
    }
    return value;
  }

  /** Ends a header, which takes one more byte if its last is 0xFF. */
  public void align() throws IOException, DamagedPacketException {
    if (current == 0xFF) {
      nextByte();
    }
    current = 0;
    bitsLeft = 0;
  }

  /** Skips a marker and its segment if they come next, and tells whether they did. */
  public boolean skip(int marker, int size) throws IOException {
    boolean present = position + size <= end && reader.shortAt(position) == marker;
    position += present ? size : 0;
    return present;
  }

  private void nextByte() throws IOException, DamagedPacketException {
    bitsLeft = current == 0xFF ? 7 : 8;
    current = position < end ? reader.byteAt(position++) : -1;
    if (current < 0) {
      throw new DamagedPacketException("the data ends inside a packet header");
    }
    if (bitsLeft == 7 && current > 0x8F) {
      throw new DamagedPacketException("a packet header runs into a marker");
    }
  }

  /**
   * Returns the logarithm rounded down, by which more passes get a longer length (T.800 B.10.7).
   */
  public static int log2(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }
}
