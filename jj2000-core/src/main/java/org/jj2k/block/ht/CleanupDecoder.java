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

  private final QuadDecoder patterns = new QuadDecoder();
  private final BitStream magnitudes = new BitStream();

  /**
   * Per column, moved right by one: the code word of the sample above the current quads with its
   * lowest bit set, or 0 if that is insignificant. Its bit length is the sample's exponent.
   */
  private int[] above = new int[1024 + 4];

  private int[] below = new int[1024 + 4];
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
    Arrays.fill(above, 0, 2 * across + 2, 0);
    for (int row = 0; row < down && excessiveBound == 0; row++) {
      Arrays.fill(below, 0, 2 * across + 2, 0);
      decodeRow(row, across, plane, maxBound, samples);
      int[] used = above;
      above = below;
      below = used;
    }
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

  private void decodeRow(int row, int across, int plane, int maxBound, BlockSamples samples) {
    int[] quads = patterns.quads();
    int[] values = samples.values();
    int[] upper = above;
    int[] lower = below;
    int first = patterns.index(row);
    int stride = samples.stride();
    int at = position;
    for (int x = 0; x < across; x++) {
      int quad = quads[first + x];
      if ((quad & CodeTables.SIGNIFICANT) == 0) {
        continue;
      }
      int words = upper[2 * x] | upper[2 * x + 1] | upper[2 * x + 2] | upper[2 * x + 3];
      int bound =
          predictor(quad & CodeTables.SIGNIFICANT, words) + (quad >> QuadDecoder.EXCESS_SHIFT);
      if (bound > maxBound) {
        excessiveBound = bound;
        return;
      }
      int out = 2 * row * stride + 2 * x;
      long bits = magnitudes.peek(at);
      for (int sample = 0; sample < 4; sample++) {
        int present = -(quad >> sample & 1);
        int count = (bound - (quad >> (CodeTables.KNOWN_SHIFT + sample) & 1)) & present;
        long word =
            (bits & ((1L << count) - 1))
                | (long) (quad >> (CodeTables.ONES_SHIFT + sample) & 1) << count;
        at += count;
        bits = bound > NARROW ? magnitudes.peek(at) : bits >>> count;
        values[out + (sample & 1) * stride + (sample >> 1)] =
            ((int) word << 31 | (int) (((word | 1) + 2) << plane >>> 1)) & present;
        if ((sample & 1) != 0) {
          lower[2 * x + 1 + (sample >> 1)] = ((int) word | 1) & present;
        }
      }
    }
    position = at;
  }
}
