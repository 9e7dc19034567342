package org.jj2k.block.ht;

import org.jj2k.block.BlockSamples;

/**
 * Encodes the MagSgn bit-stream, as {@link MagSgnDecoder} reads it. It holds each sample as a
 * <em>word</em>: v with a 1 below it, or 0 if the sample is insignificant. The significant quads
 * are first listed and then encoded in one loop, which has no branch that depends on a sample.
 */
final class MagSgnEncoder {
  /** The most bit-planes of a magnitude whose word is a positive {@code int}. */
  private static final int INT_PLANES = 29;

  private static final int KINDS = 0xFF << CodeTables.KINDS_SHIFT;
  private static final int BOUND_SHIFT = CodeTables.KINDS_SHIFT + 8;

  // How to write a column of a quad, by U_q and the kinds of its samples: the masks of their bits
  // in their words, the factor that moves the bottom one's above the top one's, and their number.
  private static final int TOP_MASK = 0;
  private static final int BOTTOM_MASK = 1;
  private static final int FACTOR = 2;
  private static final int LENGTH = 3;
  private static final int[] COLUMNS = new int[16 * 16 * 4];

  static {
    for (int bound = 1; bound <= MagSgnDecoder.MAX_NARROW_BOUND; bound++) {
      for (int kinds = 0; kinds < 16; kinds++) {
        int column = column(bound, kinds << 2);
        int top = CodeTables.magSgnLength(kinds & 3, bound);
        int bottom = CodeTables.magSgnLength(kinds >> 2, bound);
        COLUMNS[column + TOP_MASK] = (2 << top) - 2;
        COLUMNS[column + BOTTOM_MASK] = (2 << bottom) - 2;
        COLUMNS[column + FACTOR] = 1 << top;
        COLUMNS[column + LENGTH] = top + bottom;
      }
    }
  }

  private final BitCollector bits = new BitCollector(5 * BlockSamples.CAPACITY);

  /** The words, with room for a group to overhang; in a deep code-block, their low halves. */
  private final int[] words = new int[BlockSamples.CAPACITY + 2 * Lanes.COUNT];

  /** Made for the first deep code-block. */
  private long[] longWords = {};

  /** Of each significant quad: the index of its top left sample, its {@link #KINDS} and U_q. */
  private final int[] listed = new int[BlockSamples.CAPACITY / 4];

  private int count;
  private boolean deep;
  private int stride;

  /** Begins a code-block of so many bit-planes, of which those below {@code plane} are left out. */
  void start(BlockSamples samples, int planes, int plane) {
    bits.clear();
    count = 0;
    stride = samples.stride();
    deep = samples.isWide() || planes - plane > INT_PLANES;
    if (deep) {
      toLongWords(samples, plane);
    } else {
      toWords(samples.values(), words, samples.length(), plane);
    }
  }

  /** Returns, in lanes, the bit lengths of the word at an index and of every second after it. */
  long lengths(int first) {
    if (deep) {
      long zeros = 0;
      for (int lane = 0; lane < Lanes.COUNT; lane++) {
        zeros |= (long) Long.numberOfLeadingZeros(longWords[first + 2 * lane]) << (8 * lane);
      }
      return Long.SIZE * Lanes.ONES - zeros;
    }
    long zeros = (long) leadingZeros(words, first + 8) << 32 | leadingZeros(words, first);
    return Integer.SIZE * Lanes.ONES - zeros;
  }

  /**
   * Takes eight quads from the sample at an index on. The other arguments have a lane for each.
   *
   * @param patterns as for {@link Codewords#entry}
   */
  void addGroup(int first, long contexts, long patterns, long bounds) {
    int[] list = listed;
    int end = count;
    for (long rest = Lanes.isSet(patterns & 15 * Lanes.ONES); rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      int entry = Codewords.entry((int) (contexts >>> lane), (int) (patterns >>> lane));
      list[end++] =
          (int) (bounds >>> lane) << BOUND_SHIFT | (entry & KINDS) | (first + (lane >> 2));
    }
    count = end;
  }

  /** Ends the code-block, and returns a bound on the bytes that {@link #write} gives. */
  int finish() {
    int[] all = words;
    int width = stride;
    for (int i = 0, end = count; i < end; i++) {
      int quad = listed[i];
      int top = (char) quad;
      int bound = quad >> BOUND_SHIFT;
      if (bound > MagSgnDecoder.MAX_NARROW_BOUND) {
        encodeLongQuad(quad, top, bound);
        continue;
      }
      int left = column(bound, quad >> (CodeTables.KINDS_SHIFT - 2));
      int right = column(bound, quad >> (CodeTables.KINDS_SHIFT + 2));
      long rightBits = bitsOf(right, all[top + 1], all[top + width + 1]);
      bits.add(
          rightBits << COLUMNS[left + LENGTH] | bitsOf(left, all[top], all[top + width]),
          COLUMNS[left + LENGTH] + COLUMNS[right + LENGTH]);
    }
    return bits.stuffedBound();
  }

  /** Writes the stream, and returns the index after it. */
  int write(byte[] out, int start) {
    return bits.writeForward(out, start, true);
  }

  private static void toWords(int[] values, int[] words, int count, int plane) {
    for (int i = 0; i < count; i++) {
      int less = ((values[i] & BlockSamples.MAGNITUDE) >> plane) - 1;
      words[i] = (less << 2 | values[i] >>> 31 << 1 | 1) & ~(less >> 31);
    }
  }

  private void toLongWords(BlockSamples samples, int plane) {
    longWords = longWords.length == 0 ? new long[words.length] : longWords;
    int[] values = samples.values();
    for (int i = 0; i < samples.length(); i++) {
      long all = samples.isWide() ? samples.magnitudes()[i] : values[i] & BlockSamples.MAGNITUDE;
      long less = (all >> plane) - 1;
      longWords[i] = (less << 2 | values[i] >>> 31 << 1 | 1) & ~(less >> 63);
      words[i] = (int) longWords[i];
    }
  }

  private static int leadingZeros(int[] words, int first) {
    return Integer.numberOfLeadingZeros(words[first + 6]) << 24
        | Integer.numberOfLeadingZeros(words[first])
        | Integer.numberOfLeadingZeros(words[first + 2]) << 8
        | Integer.numberOfLeadingZeros(words[first + 4]) << 16;
  }

  /** Returns an index in {@link #COLUMNS}, for two kinds that are in bits 2 to 5. */
  private static int column(int bound, int kinds) {
    return (bound << 6 | (kinds & 15 << 2)) & 255 << 2;
  }

  private static int bitsOf(int column, int top, int bottom) {
    int moved = (bottom & COLUMNS[column + BOTTOM_MASK]) * COLUMNS[column + FACTOR];
    return (moved | (top & COLUMNS[column + TOP_MASK])) >> 1;
  }

  private void encodeLongQuad(int quad, int top, int bound) {
    for (int sample = 0; sample < 4; sample++) {
      int length = CodeTables.magSgnLength(CodeTables.kind(quad, sample), bound);
      int index = top + (sample & 1) * stride + (sample >> 1);
      bits.add((deep ? longWords[index] : words[index]) >> 1 & ((1L << length) - 1), length);
    }
  }
}
