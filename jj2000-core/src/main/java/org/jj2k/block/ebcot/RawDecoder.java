package org.jj2k.block.ebcot;

/**
 * Reads the bits of passes that bypass the arithmetic coder (T.800 D.6). The highest bit of a byte
 * comes first, and a byte after 0xFF holds only seven, so that no marker can arise.
 */
final class RawDecoder {
  private byte[] bytes = {};
  private int position;
  private int end;
  private int current;
  private int bitsLeft;

  void start(byte[] data, int from, int to) {
    bytes = data;
    position = from;
    end = to;
    current = 0;
    bitsLeft = 0;
  }

  int decode() {
    if (bitsLeft == 0) {
      bitsLeft = current == 0xFF ? 7 : 8;
      current = position < end ? bytes[position] & 0xFF : 0xFF;
      position++;
    }
    return current >> --bitsLeft & 1;
  }

  /** Returns how many bits were read from beyond the segment's end. */
  int overrun() {
    return 8 * (position - end) - bitsLeft;
  }
}
