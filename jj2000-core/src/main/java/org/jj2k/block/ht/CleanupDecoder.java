package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;

/**
 * The HT cleanup pass (T.814 7.3): a block's magnitudes from one bit-plane up, with their signs.
 */
final class CleanupDecoder {
  private static final int MAX_SEGMENT = 65534;
  private static final int MAX_SUFFIX = 4079;

  /** Four samples of this many bits fit in one {@link BitStream#peek}. */
  static final int NARROW = 14;

  /** A one in each of four 16-bit lanes, which stand for the samples of a narrow quad. */
  private static final long LANES = 0x0001_0001_0001_0001L;

  /** A product with this has a quad's flags, moved right by n places, in lane n. */
  private static final long SPREAD = 1 | 1L << 15 | 1L << 30 | 1L << 45;

  private final QuadDecoder patterns = new QuadDecoder();
  private final BitStream magnitudes = new BitStream();

  /**
   * Per quad, at its index: the code words of its two lower samples, the left one in the low half.
   * The bit length of a word is the sample's exponent, and an insignificant sample has 0.
   */
  private final long[] lowerWords = new long[QuadDecoder.CAPACITY];

  private int position;

  /** The exponent bound that stopped the pass, or 0. */
  private int excessiveBound;

  /**
   * Decodes a segment. Each significant sample becomes its sign and {@code (2 * magnitude + 1) <<
   * plane >> 1}, which for plane 0 is the bare magnitude.
   *
   * @param maxBound the greatest exponent bound that is allowed, at most 32
   * @return whether the segment is valid
   */
  boolean decode(byte[] data, int length, int plane, int maxBound, BlockSamples samples) {
    excessiveBound = 0;
    if (length < 2 || length > MAX_SEGMENT) {
      return false;
    }
    int suffix = (data[length - 1] & 0xFF) << 4 | (data[length - 2] & 15);
    if (suffix < 2 || suffix > Math.min(length, MAX_SUFFIX)) {
      return false;
    }
    int across = (samples.width() + 1) >> 1;
    int down = (samples.height() + 1) >> 1;
    patterns.decode(data, length - suffix, length, across, down);
    if (!staysInside(samples, across, down)) {
      return false;
    }
    magnitudes.loadForward(data, 0, length - suffix, true);
    position = 0;
    Arrays.fill(lowerWords, 0, patterns.index(down), 0);
    for (int row = 0; row < down && excessiveBound == 0; row++) {
      decodeRow(row, across, maxBound, samples.values());
    }
    place(samples.values(), samples.length(), plane);
    return excessiveBound == 0;
  }

  /** Returns the exponent bound that made the last segment invalid, or 0. */
  int excessiveBound() {
    return excessiveBound;
  }

  /** Returns the predicted exponent bound of a quad, from the four words above it (7.3.7). */
  static int predictor(int significant, int wordsAbove) {
    // All ones if at least two samples are significant.
    int several = -(significant & (significant - 1)) >> 31;
    return 31 - Integer.numberOfLeadingZeros((wordsAbove & several) | 2);
  }

  private boolean staysInside(BlockSamples samples, int across, int down) {
    int[] quads = patterns.quads();
    int outside = 0;
    for (int row = 0; samples.width() % 2 != 0 && row < down; row++) {
      outside |= quads[patterns.index(row) + across - 1] & 0b1100;
    }
    for (int x = 0; samples.height() % 2 != 0 && x < across; x++) {
      outside |= quads[patterns.index(down - 1) + x] & 0b1010;
    }
    return outside == 0;
  }

  /** Gives each significant sample twice its magnitude plus its sign, which is its word plus 2. */
  private void decodeRow(int row, int across, int maxBound, int[] values) {
    int[] quads = patterns.quads();
    long[] lower = lowerWords;
    int first = patterns.index(row);
    int above = patterns.index(row - 1);
    int top = 4 * row * across;
    int bottom = top + 2 * across;
    int at = position;
    for (int x = 0; x < across; x++) {
      int quad = quads[first + x];
      long over = lower[above + x];
      int wordsAbove = (int) ((lower[above + x - 1] | over) >>> 32 | over | lower[above + x + 1]);
      if ((quad & CodeTables.SIGNIFICANT) == 0) {
        continue;
      }
      int bound =
          predictor(quad & CodeTables.SIGNIFICANT, wordsAbove) + (quad >> QuadDecoder.EXCESS_SHIFT);
      if (bound > Math.min(maxBound, NARROW)) {
        if (bound > maxBound) {
          excessiveBound = bound;
          return;
        }
        at = decodeWideQuad(first + x, bound, at, values, top + 2 * x, 2 * across);
        continue;
      }
      // All four samples at once, in lanes, which takes half the instructions.
      long flags = (quad & CodeTables.FLAGS) * SPREAD;
      long significant = flags & LANES;
      long known = flags >>> CodeTables.KNOWN_SHIFT & LANES;
      long ends = (significant * bound - known) * LANES;
      long masks = ((2 * significant - known) << (bound - 1)) - significant;
      long words =
          (deal(magnitudes.peek(at), ends) & masks)
              | (flags >>> CodeTables.ONES_SHIFT & LANES) << (bound - 1);
      at += (int) (ends >>> 48);
      lower[first + x] = (words | significant) >>> 16 & 0xFFFF_0000_FFFFL;
      words += 2 * significant;
      values[top + 2 * x] = (char) words;
      values[bottom + 2 * x] = (int) words >>> 16;
      values[top + 2 * x + 1] = (char) (words >>> 32);
      values[bottom + 2 * x + 1] = (int) (words >>> 48);
    }
    position = at;
  }

  /** Fills each lane with the bits from where the lane before it ends. */
  private static long deal(long bits, long ends) {
    return (bits & 0xFFFF)
        | (long) (char) (bits >>> ends) << 16
        | (long) (char) (bits >>> (ends >>> 16)) << 32
        | bits >>> (ends >>> 32) << 48;
  }

  /** Decodes a quad whose words do not fit lanes, and returns the position after it. */
  private int decodeWideQuad(int index, int bound, int from, int[] values, int out, int stride) {
    int quad = patterns.quads()[index];
    int at = from;
    for (int sample = 0; sample < 4; sample++) {
      int present = -(quad >> sample & 1);
      int count = (bound - (quad >> (CodeTables.KNOWN_SHIFT + sample) & 1)) & present;
      long word =
          (magnitudes.peek(at) & ((1L << count) - 1))
              | (long) (quad >> (CodeTables.ONES_SHIFT + sample) & 1) << count;
      at += count;
      values[out + (sample & 1) * stride + (sample >> 1)] = ((int) word + 2) & present;
      lowerWords[index] |= ((word | 1) & present & -(sample & 1)) << (16 * (sample & 2));
    }
    return at;
  }

  /** Moves signs to the top and magnitudes to their plane, in a loop that is vectorised. */
  private static void place(int[] values, int count, int plane) {
    for (int i = 0; i < count; i++) {
      int value = values[i];
      values[i] = value << 31 | (value | (value | -value) >>> 31) << plane >>> 1;
    }
  }
}
