package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;

/**
 * The second half of the cleanup pass: works out each quad's U_q, and reads its samples from MagSgn
 * (T.814 7.3.7, 7.3.8). A significant sample becomes v + 2, which is twice its magnitude plus its
 * sign. The package's description explains the symbols.
 */
final class MagSgnDecoder {
  /** Up to this U_q, a quad's four samples fit in one {@link BitStream#peek}. */
  static final int MAX_NARROW_BOUND = 14;

  // How to read a column of a quad, by U_q and the kinds of its two samples. Looking this up takes
  // half the instructions of working it out. The top sample has three numbers and then the bottom
  // one: the mask of its bits in MagSgn, what is added to those, and their number m.
  private static final int MASK = 0;
  private static final int ADDEND = 1;
  private static final int LENGTH = 2;
  private static final int BOTTOM = 3;

  /** Then come the 2 that the bottom sample's addend holds if it is significant, and both m. */
  private static final int TWO = 6;

  private static final int BOTH_LENGTHS = 7;
  private static final int[] COLUMNS = new int[16 * 16 * 8];

  static {
    for (int bound = 1; bound <= MAX_NARROW_BOUND; bound++) {
      for (int kinds = 0; kinds < 16; kinds++) {
        int column = column(bound, kinds << 3);
        describe(column, kinds & 3, bound);
        describe(column + BOTTOM, kinds >> 2, bound);
        COLUMNS[column + TWO] = 2 * Integer.signum(kinds >> 2);
        COLUMNS[column + BOTH_LENGTHS] = length(kinds & 3, bound) + length(kinds >> 2, bound);
      }
    }
  }

  private final BitStream magSgn = new BitStream();

  /**
   * What kappa comes from: v of the samples in the bottom rows of quads, or 0 for an insignificant
   * one. The four that a quad needs begin at the index of its own top left sample. So each lies one
   * row and one column further on than in the samples, with a 0 before and after its row.
   */
  private final int[] lower = new int[BlockSamples.CAPACITY + 1024 + 4];

  /** The same for a wide code-block, and made for the first. */
  private long[] wideLower = {};

  private int[] values = {};
  private int stride;

  private int maxBound;

  /** The first U_q that was too great, or 0. */
  private int refusedBound;

  /**
   * Returns kappa, the predictor of a quad's U_q. It is one less than the greatest exponent among
   * the four nearest samples of the row above, but at least 1. With fewer than two significant
   * samples in the quad it is 1.
   *
   * @param gamma all ones if at least two samples are significant, and otherwise 0
   * @param valuesAbove the OR of v over those of the four that are significant
   */
  static int kappa(int gamma, int valuesAbove) {
    return 31 - Integer.numberOfLeadingZeros((valuesAbove & gamma) | 2);
  }

  /** Returns the same in a wide code-block. */
  static int wideKappa(int gamma, long valuesAbove) {
    return 63 - Long.numberOfLeadingZeros((valuesAbove & gamma) | 2);
  }

  private static int gamma(int quad) {
    return quad << (31 - CodeTables.GAMMA_SHIFT) >> 31;
  }

  /**
   * Decodes the prefix of a cleanup segment into samples that are all 0.
   *
   * @param greatestBound the greatest U_q that is allowed: at most 32, or 57 if the code-block is
   *     wide
   * @return 0, or the first U_q that was too great, in which case the samples are of no use
   */
  int decode(byte[] data, int pcup, QuadDecoder quads, int greatestBound, BlockSamples samples) {
    magSgn.loadForward(data, 0, pcup, true);
    values = samples.values();
    stride = samples.stride();
    maxBound = greatestBound;
    refusedBound = 0;
    if (samples.isWide()) {
      decodeWide((SparseQuads) quads, samples.magnitudes());
    } else if (quads instanceof SparseQuads sparse) {
      Arrays.fill(lower, 0, 2 * stride * sparse.down, 0);
      decodeListed(sparse.quads(), sparse.places(), sparse.count());
    } else if (quads instanceof DenseQuads dense) {
      Arrays.fill(lower, 0, stride + 2, 0);
      int at = 0;
      for (int row = 0; row < dense.down; row++) {
        at = decodeRow(dense.quads(), 2 * stride * row, at);
      }
    }
    return refusedBound;
  }

  private void decodeListed(int[] listed, int[] places, int count) {
    int at = 0;
    for (int i = 0; i < count; i++) {
      int index = (places[i] >> 16) * stride + (char) places[i];
      at = decodeQuad(listed[i], index, magSgn.clamp(at), values, lower, stride);
    }
  }

  /** Decodes a wide code-block, whose samples get their final values and their bare magnitudes. */
  private void decodeWide(SparseQuads quads, long[] magnitudes) {
    wideLower = wideLower.length == 0 ? new long[lower.length] : wideLower;
    long[] bottoms = wideLower;
    Arrays.fill(bottoms, 0, 2 * stride * quads.down, 0);
    int at = 0;
    for (int listed = 0; listed < quads.count(); listed++) {
      int quad = quads.quads()[listed];
      int i = (quads.places()[listed] >> 16) * stride + (char) quads.places()[listed];
      long above = bottoms[i] | bottoms[i + 1] | bottoms[i + 2] | bottoms[i + 3];
      int bound = wideKappa(gamma(quad), above) + (quad >>> CodeTables.RESIDUAL_SHIFT);
      if (bound > maxBound) {
        refusedBound = bound;
        return;
      }
      for (int sample = 0; sample < 4; sample++) {
        int kind = CodeTables.kind(quad, sample);
        long value = read(at, kind, bound);
        at += length(kind, bound);
        int index = i + (sample & 1) * stride + (sample >> 1);
        int significant = -kind >>> 31;
        values[index] = (int) value << 31 | significant;
        magnitudes[index] = (value >> 1) + significant;
        bottoms[i + 2 * stride + 1 + (sample >> 1)] = value;
      }
    }
  }

  private int decodeRow(int[] all, int first, int from) {
    lower[first + 2 * stride] = 0;
    lower[first + 3 * stride + 1] = 0;
    int at = from;
    for (int start = first; start < first + stride; start += 2 * QuadDecoder.SPAN) {
      int end = Math.min(first + stride, start + 2 * QuadDecoder.SPAN);
      at = decodeSpan(all, start, end, magSgn.clamp(at));
    }
    return at;
  }

  /**
   * Decodes the quads whose top samples lie from {@code start} to before {@code end}, from some bit
   * of MagSgn on, and returns the bit after them.
   */
  private int decodeSpan(int[] all, int start, int end, int from) {
    int[] out = values;
    int[] bottoms = lower;
    int width = stride;
    int at = from;
    for (int i = start; i < end; i += 2) {
      at = decodeQuad(all[i + DenseQuads.BORDER], i, at, out, bottoms, width);
    }
    return at;
  }

  private int widest() {
    return Math.min(maxBound, MAX_NARROW_BOUND);
  }

  /**
   * Decodes the quad whose top left sample is at index i, and returns the bit after it. It is given
   * {@link #values}, {@link #lower} and {@link #stride}, so that a loop loads them only once.
   */
  private int decodeQuad(int quad, int i, int at, int[] out, int[] bottoms, int width) {
    int bound =
        kappa(gamma(quad), bottoms[i] | bottoms[i + 1] | bottoms[i + 2] | bottoms[i + 3])
            + (quad >>> CodeTables.RESIDUAL_SHIFT);
    if (bound > widest()) {
      return decodeLongQuad(quad, bound, i, at);
    }
    long bits = magSgn.peekNear(at);
    int left = column(bound, quad >> (CodeTables.KINDS_SHIFT - 3));
    bottoms[i + 2 * width + 1] = decodeColumn(left, (int) bits, out, i, i + width);
    int leftLength = COLUMNS[left + BOTH_LENGTHS];
    int right = column(bound, quad >> (CodeTables.KINDS_SHIFT + 1));
    bottoms[i + 2 * width + 2] =
        decodeColumn(right, (int) (bits >>> leftLength), out, i + 1, i + width + 1);
    return at + leftLength + COLUMNS[right + BOTH_LENGTHS];
  }

  /** Returns an index in {@link #COLUMNS}, for two kinds that are in bits 3 to 6. */
  private static int column(int bound, int kinds) {
    return (bound << 7 | (kinds & 15 << 3)) & 255 << 3;
  }

  /** Stores the two samples of a column, and returns v of the bottom one. */
  private static int decodeColumn(int column, int bits, int[] out, int top, int bottom) {
    out[top] = (bits & COLUMNS[column + MASK]) + COLUMNS[column + ADDEND];
    int rest = bits >>> COLUMNS[column + LENGTH];
    int value = (rest & COLUMNS[column + BOTTOM + MASK]) + COLUMNS[column + BOTTOM + ADDEND];
    out[bottom] = value;
    return value - COLUMNS[column + TWO];
  }

  /** Decodes a quad whose U_q is above {@link #MAX_NARROW_BOUND}, sample by sample. */
  private int decodeLongQuad(int quad, int bound, int i, int from) {
    if (bound > maxBound) {
      refusedBound = refusedBound == 0 ? bound : refusedBound;
      return from;
    }
    int at = from;
    for (int sample = 0; sample < 4; sample++) {
      int kind = CodeTables.kind(quad, sample);
      int value = (int) read(at, kind, bound);
      at += length(kind, bound);
      values[i + (sample & 1) * stride + (sample >> 1)] = (value + 2) & (-kind >> 31);
      // The bottom sample of a column comes second, and overwrites the top one here.
      lower[i + 2 * stride + 1 + (sample >> 1)] = value;
    }
    return magSgn.clamp(at);
  }

  /** Returns v of a sample whose bits begin at a position, or 0 if it is insignificant. */
  private long read(int at, int kind, int bound) {
    return (magSgn.peek(at) & ((1L << length(kind, bound)) - 1)) | topBit(kind, bound);
  }

  private static void describe(int at, int kind, int bound) {
    COLUMNS[at + MASK] = (1 << length(kind, bound)) - 1;
    COLUMNS[at + ADDEND] = (int) topBit(kind, bound) + 2 * Integer.signum(kind);
    COLUMNS[at + LENGTH] = length(kind, bound);
  }

  /**
   * Returns m: a significant sample has U_q bits in MagSgn, less one if its kind tells the top one.
   */
  private static int length(int kind, int bound) {
    return (bound - (kind >> 1)) & (-kind >> 31);
  }

  private static long topBit(int kind, int bound) {
    return (long) (kind & kind >> 1) << (bound - 1);
  }
}
