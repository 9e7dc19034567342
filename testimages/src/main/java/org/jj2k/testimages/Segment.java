package org.jj2k.testimages;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;

/** A marker segment (T.800 A.1). The body is what follows the length field. */
@SuppressWarnings("ArrayRecordComponent")
public record Segment(int marker, byte[] body) {
  public static final int SOC = 0xFF4F;
  public static final int SIZ = 0xFF51;
  public static final int COD = 0xFF52;
  public static final int COC = 0xFF53;
  public static final int TLM = 0xFF55;
  public static final int PLM = 0xFF57;
  public static final int PLT = 0xFF58;
  public static final int QCD = 0xFF5C;
  public static final int QCC = 0xFF5D;
  public static final int RGN = 0xFF5E;
  public static final int POC = 0xFF5F;
  public static final int PPM = 0xFF60;
  public static final int PPT = 0xFF61;
  public static final int CRG = 0xFF63;
  public static final int COM = 0xFF64;
  public static final int SOT = 0xFF90;
  public static final int SOP = 0xFF91;
  public static final int EPH = 0xFF92;
  public static final int SOD = 0xFF93;
  public static final int EOC = 0xFFD9;

  /** Returns a segment with the bytes built so far. */
  public static Segment of(int marker, Bytes body) {
    return new Segment(marker, body.toArray());
  }

  /** Returns a COM segment that holds text. */
  public static Segment comment(String text) {
    return of(COM, new Bytes().u16(1).ascii(text));
  }

  /** Returns the unsigned byte at an offset in the body. */
  public int u8(int offset) {
    return body[offset] & 0xFF;
  }

  /** Returns a copy of the body from an offset on. */
  public byte[] from(int offset) {
    return Arrays.copyOfRange(body, offset, body.length);
  }

  /** Returns a copy with one byte of the body changed. */
  public Segment withByte(int offset, int value) {
    byte[] changed = body.clone();
    changed[offset] = (byte) value;
    return new Segment(marker, changed);
  }

  /** Returns the marker, the length and the body. */
  public byte[] toBytes() {
    Bytes out = new Bytes().u16(marker);
    return (hasLength(marker) ? out.u16(body.length + 2).add(body) : out).toArray();
  }

  /** Reads the segments up to, and not including, the given marker. */
  static List<Segment> readUntil(ByteBuffer data, int end) {
    List<Segment> segments = new ArrayList<>();
    while (data.getChar(data.position()) != end) {
      int marker = data.getChar();
      byte[] body = new byte[hasLength(marker) ? data.getChar() - 2 : 0];
      data.get(body);
      segments.add(new Segment(marker, body));
    }
    return segments;
  }

  static Segment first(List<Segment> segments, int marker) {
    return segments.stream()
        .filter(segment -> segment.marker == marker)
        .findFirst()
        .orElseThrow(() -> new NoSuchElementException("no marker " + Integer.toHexString(marker)));
  }

  private static boolean hasLength(int marker) {
    return marker < 0xFF30 || marker > 0xFF3F;
  }
}
