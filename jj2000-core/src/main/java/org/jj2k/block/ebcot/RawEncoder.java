package org.jj2k.block.ebcot;

/** Writes the bits of passes that bypass the arithmetic coder (T.800 D.6). */
final class RawEncoder {
  /** The padding that a decoder can check: alternating bits that begin with a zero. */
  private static final int PADDING = 0b0101_0101;

  private byte[] bytes = {};
  private int position;
  private int current;

  /** The bits that the current byte takes: eight, or seven after 0xFF. */
  private int capacity;

  private int count;

  void start(int at) {
    position = at;
    current = 0;
    capacity = 8;
    count = 0;
  }

  /** Sets the buffer, which must have room for the next pass. */
  void writeTo(byte[] buffer) {
    bytes = buffer;
  }

  void encode(int bit) {
    current = current << 1 | bit;
    if (++count == capacity) {
      bytes[position++] = (byte) current;
      capacity = current == 0xFF ? 7 : 8;
      current = 0;
      count = 0;
    }
  }

  /** Returns the end of the bytes that hold all bits so far. */
  int end() {
    return count > 0 ? position + 1 : position;
  }

  /** Ends the segment, and returns the index after it. */
  int flush() {
    if (count > 0 || capacity == 7) {
      int free = capacity - count;
      bytes[position++] = (byte) (current << free | PADDING >> (8 - free));
    }
    return position;
  }
}
