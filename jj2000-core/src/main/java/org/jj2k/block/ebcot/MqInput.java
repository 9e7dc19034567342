package org.jj2k.block.ebcot;

/**
 * A codeword segment as the {@link MqDecoder} takes it in (BYTEIN, T.800 C.3.4), five bytes to a
 * <em>word</em>. A word has a width in bits, and a value that is added to the code register. A byte
 * after 0xFF brings only seven bits, and its eighth is a carry. Past the end, or from a marker on,
 * the decoder is fed ones.
 */
final class MqInput {
  private static final int BYTES_PER_WORD = 5;
  private static final int WIDTH_BITS = 6;

  private long[] words = new long[256];
  private int next;

  /** The index of a word that has only ones, and is given again and again. */
  private int last;

  /** The bits that have been given, less those that the segment has. */
  private int overrun;

  static int width(long word) {
    return (int) word & (1 << WIDTH_BITS) - 1;
  }

  static long value(long word) {
    return word >>> WIDTH_BITS;
  }

  void load(byte[] data, int from, int to) {
    if (words.length < (to - from) / BYTES_PER_WORD + 2) {
      words = new long[2 * (to - from) / BYTES_PER_WORD + 2];
    }
    next = 0;
    last = 0;
    overrun = -8 * (to - from);
    long value = 0;
    int width = 0;
    int previous = 0;
    for (int at = from; at < to; at++) {
      int bits = previous == 0xFF ? 7 : 8;
      previous = data[at] & 0xFF;
      if (bits == 7) {
        if (previous > 0x8F) {
          break;
        }
        overrun++;
      }
      value = (value << bits) + previous;
      width += bits;
      if (width > 8 * (BYTES_PER_WORD - 1)) {
        words[last++] = value << WIDTH_BITS | width;
        value = 0;
        width = 0;
      }
    }
    words[last++] = filled(value, width);
    words[last] = filled(0, 0);
  }

  long next() {
    long word = words[next];
    next = Math.min(next + 1, last);
    overrun += width(word);
    return word;
  }

  /** Returns how many more bits have been given than the segment has. */
  int overrun() {
    return overrun;
  }

  private static long filled(long value, int width) {
    int full = 8 * BYTES_PER_WORD;
    return (((value + 1) << (full - width)) - 1) << WIDTH_BITS | full;
  }
}
