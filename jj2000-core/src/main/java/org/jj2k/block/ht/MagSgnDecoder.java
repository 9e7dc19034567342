package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;

/**
 * The second half of the cleanup pass: works out each quad's U_q, and reads its samples from MagSgn
 * (T.814 7.3.7, 7.3.8). A significant sample becomes v + 2, which is twice its magnitude plus its
 * sign. The package's description explains the symbols.
 */
final class MagSgnDecoder {
  /** Up to this U_q, a quad's four samples fit in one load or store of a bit-stream. */
  static final int MAX_NARROW_BOUND = 14;

  private final BitStream magSgn;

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

  MagSgnDecoder(BitStream magSgn) {
    this.magSgn = magSgn;
  }

  /**
   * Returns kappa, the predictor of a quad's U_q. It is one less than the greatest exponent among
   * the four nearest samples of the row above, but at least 1. With fewer than two significant
   * samples in the quad it is 1.
   *
   * @param gamma all ones if at least two samples are significant, and otherwise 0
   * @param valuesAbove the OR of v over those of the four that are significant
   */
  private static int kappa(int gamma, long valuesAbove) {
    return 63 - Long.numberOfLeadingZeros((valuesAbove & gamma) | 2);
  }

  /** Returns all ones if a quad has several significant samples, and otherwise 0. */
  static int gamma(int quad) {
    return quad << (31 - CodeTables.GAMMA_SHIFT) >> 31;
  }

  /**
   * Decodes MagSgn into samples that are all 0.
   *
   * @param greatestBound the greatest U_q that is allowed: at most 32, or 57 if the code-block is
   *     wide
   * @return 0, or the first U_q that was too great, in which case the samples are of no use
   */
  int decode(QuadDecoder quads, int greatestBound, BlockSamples samples) {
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
      Arrays.fill(lower, 0, 2 * stride * dense.down, 0);
      int at = 0;
      for (int row = 0; row < dense.down; row++) {
        for (int x = 0; x < stride; x += 2) {
          at = decodeQuad(dense.quads()[dense.start(row) + x], 2 * stride * row + x, at);
        }
      }
    }
    return refusedBound;
  }

  private void decodeListed(int[] listed, int[] places, int count) {
    int at = 0;
    for (int i = 0; i < count; i++) {
      int index = (places[i] >> 16) * stride + (char) places[i];
      at = decodeQuad(listed[i], index, at);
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
      int bound = kappa(gamma(quad), above) + (quad >>> CodeTables.RESIDUAL_SHIFT);
      if (bound > maxBound) {
        refusedBound = bound;
        return;
      }
      for (int sample = 0; sample < 4; sample++) {
        int kind = CodeTables.kind(quad, sample);
        long value = read(at, kind, bound);
        at += CodeTables.magSgnLength(kind, bound);
        int index = i + (sample & 1) * stride + (sample >> 1);
        int significant = -kind >>> 31;
        values[index] = (int) value << 31 | significant;
        magnitudes[index] = (value >> 1) + significant;
        bottoms[i + 2 * stride + 1 + (sample >> 1)] = value;
      }
    }
  }

  /** Decodes the quad whose top left sample is at index i, and returns the bit after it. */
  private int decodeQuad(int quad, int i, int from) {
    int at = magSgn.clamp(from);
    long above = Integer.toUnsignedLong(lower[i] | lower[i + 1] | lower[i + 2] | lower[i + 3]);
    int bound = kappa(gamma(quad), above) + (quad >>> CodeTables.RESIDUAL_SHIFT);
    if (bound > Math.min(maxBound, MAX_NARROW_BOUND)) {
      return decodeLongQuad(quad, bound, i, at);
    }
    long bits = magSgn.peekNear(at);
    int left = Columns.left(bound, quad);
    int right = Columns.right(bound, quad);
    store(Columns.read(left, (int) bits), i);
    store(Columns.read(right, (int) (bits >>> Columns.length(left))), i + 1);
    return at + Columns.length(left) + Columns.length(right);
  }

  private void store(int column, int i) {
    int bottom = column >>> Columns.BOTTOM_SHIFT;
    values[i] = (column & Columns.VALUE) + (column >> (Columns.TOP_FLAG - 1) & 2);
    values[i + stride] = bottom + (column >> (Columns.BOTTOM_FLAG - 1) & 2);
    lower[i + 2 * stride + 1] = bottom;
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
      at += CodeTables.magSgnLength(kind, bound);
      values[i + (sample & 1) * stride + (sample >> 1)] = (value + 2) & (-kind >> 31);
      // The bottom sample of a column comes second, and overwrites the top one here.
      lower[i + 2 * stride + 1 + (sample >> 1)] = value;
    }
    return at;
  }

  /** Returns v of a sample whose bits begin at a position, or 0 if it is insignificant. */
  private long read(int at, int kind, int bound) {
    return (magSgn.peek(at) & ((1L << CodeTables.magSgnLength(kind, bound)) - 1))
        | Columns.topBit(kind, bound);
  }
}
