package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;

/**
 * Decodes the HT cleanup pass (T.814 7.3): a code-block's magnitudes from one bit-plane up, with
 * their signs. The package's description explains the symbols.
 *
 * <p>The segment has Lcup bytes, and its last twelve bits give Scup (T.814 7.1.1):
 *
 * <pre>
 * |  prefix: Pcup bytes  |       suffix: Scup bytes       |
 * |  MagSgn, forwards    |  MEL, forwards  VLC, backwards |
 * </pre>
 *
 * <p>{@link QuadDecoder} reads rho and u_q of all quads from the suffix. This class then works out
 * each quad's U_q, and reads its samples from MagSgn.
 */
final class CleanupDecoder {
  private static final int MAX_LCUP = 65534;
  private static final int MAX_SCUP = 4079;

  /**
   * Up to this U_q, a quad's four samples fit in one {@link BitStream#peek}, and each in a lane.
   */
  static final int MAX_LANE_BITS = 14;

  /**
   * A one in each of the four 16-bit lanes of a {@code long}. Lane n stands for sample n of a quad.
   */
  private static final long LANES = 0x0001_0001_0001_0001L;

  /**
   * A quad's flags are masks of four bits, one for each sample. Multiplying them by this copies
   * them into every lane, moved down by n bits in lane n, so each mask begins with that sample's
   * bit.
   */
  private static final long SPREAD = 1 | 1L << 15 | 1L << 30 | 1L << 45;

  private final QuadDecoder patterns = new QuadDecoder();
  private final BitStream magSgn = new BitStream();

  /**
   * Per quad, what the next row needs for kappa. A sample's MagSgn value v is {@code 2 * (mu - 1)}
   * plus its sign, and the bit length of {@code v | 1} is its exponent E. This holds {@code v | 1}
   * of the two lower samples, the left in the low half, or 0 for an insignificant one.
   */
  private final long[] lowerValues = new long[QuadDecoder.CAPACITY];

  /** The quads that have a significant sample: each as its row times 2^16 plus its column. */
  private final int[] significant = new int[BlockSamples.CAPACITY / 4 + 1];

  /** The next bit of MagSgn. */
  private int position;

  /** The U_q that was too great and stopped the pass, or 0. */
  private int refusedBound;

  /**
   * Decodes a cleanup segment. Each significant sample becomes its sign and {@code (2 * mu + 1) <<
   * plane >> 1}: mu shifted up by {@code plane} with the midpoint bit below it, or for plane 0 just
   * mu.
   *
   * @param lcup the length of the segment
   * @param plane the lowest bit-plane that the pass codes; mu is a magnitude without the bits below
   * @param maxBound the greatest U_q that is allowed, at most 32
   * @return whether the segment is valid
   */
  boolean decode(byte[] data, int lcup, int plane, int maxBound, BlockSamples samples) {
    refusedBound = 0;
    if (lcup < 2 || lcup > MAX_LCUP) {
      return false;
    }
    int scup = (data[lcup - 1] & 0xFF) << 4 | (data[lcup - 2] & 15);
    if (scup < 2 || scup > Math.min(lcup, MAX_SCUP)) {
      return false;
    }
    int across = (samples.width() + 1) >> 1;
    int down = (samples.height() + 1) >> 1;
    int pcup = lcup - scup;
    patterns.decode(data, pcup, lcup, across, down);
    if (!staysInside(samples, across, down)) {
      return false;
    }
    magSgn.loadForward(data, 0, pcup, true);
    position = 0;
    Arrays.fill(lowerValues, 0, patterns.index(down), 0);
    for (int row = 0; row < down && refusedBound == 0; row++) {
      if (!patterns.isEmpty(row)) {
        decodeRow(row, across, maxBound, samples.values());
      }
    }
    // Every significant sample takes a bit of MagSgn, and in a lossy code-block seldom more than
    // two.
    if (plane > 0 && samples.isSparse(position / 2)) {
      placeListed(listSignificantQuads(across, down), plane, samples);
    } else {
      place(samples.values(), samples.length(), plane);
    }
    return refusedBound == 0;
  }

  /** Returns the U_q that made the last segment invalid by being too great, or 0. */
  int refusedBound() {
    return refusedBound;
  }

  /**
   * Returns kappa, the predictor of a quad's U_q (T.814 7.3.7). It is one less than the greatest
   * exponent among the four nearest samples of the row above, but at least 1. With fewer than two
   * significant samples in the quad it is 1.
   *
   * @param valuesAbove the OR of {@code v | 1} over those of the four that are significant
   */
  static int kappa(int rho, int valuesAbove) {
    // The standard's gamma, as a mask: all ones if at least two samples are significant.
    int several = -(rho & (rho - 1)) >> 31;
    return 31 - Integer.numberOfLeadingZeros((valuesAbove & several) | 2);
  }

  /** Tells whether no quad has a significant sample beyond an odd width or height. */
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

  /**
   * Reads a row of quads from MagSgn (T.814 7.3.8). A significant sample becomes v + 2, which is
   * twice its magnitude plus its sign.
   */
  private void decodeRow(int row, int across, int maxBound, int[] values) {
    int[] quads = patterns.quads();
    long[] lower = lowerValues;
    int first = patterns.index(row);
    int above = patterns.index(row - 1);
    int top = 4 * row * across;
    int bottom = top + 2 * across;
    int at = position;
    for (int x = 0; x < across; x++) {
      int quad = quads[first + x];
      long over = lower[above + x];
      int valuesAbove = (int) ((lower[above + x - 1] | over) >>> 32 | over | lower[above + x + 1]);
      if ((quad & CodeTables.RHO) == 0) {
        continue;
      }
      // U_q = kappa + u_q.
      int bound = kappa(quad & CodeTables.RHO, valuesAbove) + (quad >> QuadDecoder.RESIDUAL_SHIFT);
      if (bound > Math.min(maxBound, MAX_LANE_BITS)) {
        if (bound > maxBound) {
          refusedBound = bound;
          return;
        }
        at = decodeWideQuad(first + x, bound, at, values, top + 2 * x, 2 * across);
        continue;
      }
      // All four samples at once, one per lane, which takes half the instructions.
      long flags = (quad & CodeTables.FLAGS) * SPREAD;
      long rho = flags & LANES;
      long embK = flags >>> CodeTables.EMB_K_SHIFT & LANES;
      // A significant sample has U_q bits in MagSgn, less one if the VLC code gave its top bit
      // (EMB_k). The product adds up these counts, so each lane tells where its sample's bits end.
      long ends = (rho * bound - embK) * LANES;
      // In each lane, as many ones as its sample has bits.
      long masks = ((2 * rho - embK) << (bound - 1)) - rho;
      long magSgnValues =
          (deal(magSgn.peek(at), ends) & masks)
              | (flags >>> CodeTables.EMB_1_SHIFT & LANES) << (bound - 1);
      at += (int) (ends >>> 48);
      lower[first + x] = (magSgnValues | rho) >>> 16 & 0xFFFF_0000_FFFFL;
      magSgnValues += 2 * rho;
      values[top + 2 * x] = (char) magSgnValues;
      values[bottom + 2 * x] = (int) magSgnValues >>> 16;
      values[top + 2 * x + 1] = (char) (magSgnValues >>> 32);
      values[bottom + 2 * x + 1] = (int) (magSgnValues >>> 48);
    }
    position = at;
  }

  /** Puts into each lane the bits that begin where those of the lane before it end. */
  private static long deal(long bits, long ends) {
    return (bits & 0xFFFF)
        | (long) (char) (bits >>> ends) << 16
        | (long) (char) (bits >>> (ends >>> 16)) << 32
        | bits >>> (ends >>> 32) << 48;
  }

  /**
   * Decodes a quad whose values are too wide for lanes, and returns the MagSgn position after it.
   */
  private int decodeWideQuad(int index, int bound, int from, int[] values, int out, int stride) {
    int quad = patterns.quads()[index];
    int at = from;
    for (int sample = 0; sample < 4; sample++) {
      int present = -(quad >> sample & 1);
      int count = (bound - (quad >> (CodeTables.EMB_K_SHIFT + sample) & 1)) & present;
      long magSgnValue =
          (magSgn.peek(at) & ((1L << count) - 1))
              | (long) (quad >> (CodeTables.EMB_1_SHIFT + sample) & 1) << count;
      at += count;
      values[out + (sample & 1) * stride + (sample >> 1)] = ((int) magSgnValue + 2) & present;
      lowerValues[index] |= ((magSgnValue | 1) & present & -(sample & 1)) << (16 * (sample & 2));
    }
    return at;
  }

  /**
   * Turns twice the magnitude plus the sign into the form that {@link #decode} describes, in a loop
   * that is vectorised.
   */
  private static void place(int[] values, int count, int plane) {
    for (int i = 0; i < count; i++) {
      values[i] = placed(values[i], plane);
    }
  }

  /**
   * Fills {@link #significant}, with no branch that could be mispredicted, and returns its length.
   */
  private int listSignificantQuads(int across, int down) {
    int[] quads = patterns.quads();
    int count = 0;
    for (int row = 0; row < down; row++) {
      int first = patterns.index(row);
      for (int x = patterns.isEmpty(row) ? across : 0; x < across; x++) {
        significant[count] = row << 16 | x;
        count += -(quads[first + x] & CodeTables.RHO) >>> 31;
      }
    }
    return count;
  }

  /**
   * Does what {@link #place} does to the significant quads alone, and lists their significant
   * samples.
   */
  private void placeListed(int count, int plane, BlockSamples samples) {
    int[] values = samples.values();
    int[] places = samples.places();
    int stride = samples.stride();
    int listed = 0;
    for (int i = 0; i < count; i++) {
      int corner = 2 * significant[i];
      int first = (corner >> 16) * stride + (char) corner;
      for (int sample = 0; sample < 4; sample++) {
        int index = first + (sample & 1) * stride + (sample >> 1);
        int value = values[index];
        values[index] = placed(value, plane);
        places[listed] = corner + ((sample & 1) << 16) + (sample >> 1);
        listed += (value | -value) >>> 31;
      }
    }
    samples.setListed(listed);
  }

  private static int placed(int value, int plane) {
    return value << 31 | (value | (value | -value) >>> 31) << plane >>> 1;
  }
}
