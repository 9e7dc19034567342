package org.jj2k.formats.film;

import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jj2k.codestream.marker.ByteReader;
import org.jspecify.annotations.Nullable;

/**
 * A key, a length and a value, of which MXF is a chain (SMPTE ST 336).
 *
 * @param key in hexadecimal, without the four bytes that all start with, and with 00 for the
 *     version
 * @param start where the key lies
 * @param value where the value does
 * @param end where that ends, perhaps past the file's end
 */
record Klv(String key, long start, long value, long end) {
  private static final int KEY_LENGTH = 16;
  private static final long UNIVERSAL_LABEL = 0x060E2B34;

  /** Returns what lies at a position, or null if no key and length do. */
  static @Nullable Klv at(ByteReader in, long start) throws IOException {
    byte[] key =
        start >= 0 && in.intAt(start) == UNIVERSAL_LABEL ? in.bytesAt(start, KEY_LENGTH + 1) : null;
    if (key == null) {
      return null;
    }
    key[7] = 0;
    // The first byte is the length, or with its high bit the count of the length's bytes.
    int more = key[KEY_LENGTH] < 0 ? key[KEY_LENGTH] & 0x7F : 0;
    long value = start + KEY_LENGTH + 1 + more;
    long length =
        more == 0 ? key[KEY_LENGTH] : more > Long.BYTES ? -1 : number(in, value - more, more);
    return length < 0 || value + length < 0
        ? null
        : new Klv(HexFormat.of().formatHex(key, 4, KEY_LENGTH), start, value, value + length);
  }

  /** Returns a number of up to eight bytes, or a negative one past the end. */
  static long number(ByteReader in, long at, int size) throws IOException {
    long number = 0;
    for (int i = 0; i < size; i++) {
      number = number << Byte.SIZE | in.byteAt(at + i);
    }
    return number;
  }

  /** Tells whether it holds a frame or a field of JPEG 2000 (ST 422). */
  boolean isFrame() {
    return key.startsWith("010201000d01030115") && key.startsWith("08", 20);
  }

  /** Tells whether it holds all frames. */
  boolean isClip() {
    return key.startsWith("010201000d01030115") && key.startsWith("09", 20);
  }

  boolean isFooter() {
    return key.startsWith("020501000d0102010104");
  }

  boolean isPartition() {
    return isFooter()
        || key.startsWith("020501000d0102010102")
        || key.startsWith("020501000d0102010103");
  }

  boolean isFiller() {
    return key.startsWith("0101010003010210");
  }

  /**
   * Returns where each item of a local set starts, by its tag. Its length is in the two bytes
   * before.
   */
  Map<Integer, Long> items(ByteReader in) throws IOException {
    Map<Integer, Long> items = new HashMap<>();
    for (long at = value; at + 4 <= end && in.shortAt(at + 2) >= 0; at += 4 + in.shortAt(at + 2)) {
      items.put(in.shortAt(at), at + 4);
    }
    return items;
  }

  /** Returns the number in such an item, or another if it is absent. */
  static long item(ByteReader in, Map<Integer, Long> items, int tag, long absent)
      throws IOException {
    Long at = items.get(tag);
    return at == null ? absent : number(in, at, Math.min(Long.BYTES, in.shortAt(at - 2)));
  }
}
