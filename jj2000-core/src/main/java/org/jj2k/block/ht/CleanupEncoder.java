package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedPasses;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the HT cleanup pass, as {@link CleanupDecoder} and {@link QuadDecoder} read it. The
 * package's description explains the symbols.
 *
 * <p>Each row of quads is gone through twice: to write MagSgn and choose each quad's codeword, and
 * then to write MEL and VLC, which take quads in pairs. At the end the three bit-streams are joined
 * into one segment.
 */
final class CleanupEncoder {
  private static final int MOST_QUADS = 512;
  private static final int RESIDUAL_SHIFT = 16;
  private static final int NEEDS_MEL = 1 << 24;

  private final BitCollector magSgn = new BitCollector(5 * BlockSamples.CAPACITY);
  private final BitCollector vlc = new BitCollector(BlockSamples.CAPACITY);
  private final MelEncoder mel = new MelEncoder();

  /** Per sample, twice its magnitude plus its sign, which is v + 2; or 0 if it is insignificant. */
  private final int[] words = new int[BlockSamples.CAPACITY];

  /**
   * Per quad of the current row: its {@link Codewords} entry, u_q from {@link #RESIDUAL_SHIFT} up,
   * and {@link #NEEDS_MEL} if its context is 0, so that a MEL symbol tells whether it is empty.
   */
  private final int[] quads = new int[MOST_QUADS + 1];

  /**
   * The rho of each quad in this row, and in the row above. Quad x is at index x + 1, so that the
   * quads at the edges have empty neighbours.
   */
  private int[] rhos = new int[MOST_QUADS + 2];

  private int[] rhosAbove = new int[MOST_QUADS + 2];

  /**
   * For each sample in the bottom row of these quads, and of the quads above, a number whose bit
   * length is its exponent E; kappa is predicted from those. Column x is at index x + 1.
   */
  private int[] exponents = new int[2 * MOST_QUADS + 2];

  private int[] exponentsAbove = new int[2 * MOST_QUADS + 2];

  /** The magnitudes if the code-block is wide; {@link #words} then has only their significance. */
  private long @Nullable [] wide;

  /**
   * Appends a cleanup segment to a buffer at {@code start}, and returns the index after it.
   *
   * @param plane the lowest bit-plane to code; some magnitude must have a 1 in it or above. A wide
   *     code-block is coded whole.
   */
  int encode(BlockSamples samples, int plane, CodedPasses into, int start) {
    int across = samples.stride() >> 1;
    magSgn.clear();
    mel.clear();
    vlc.clear();
    // These four bits will be overwritten by the low bits of Scup.
    vlc.add(15, 4);
    wide = samples.isWide() ? samples.magnitudes() : null;
    toWords(samples.values(), words, samples.length(), plane);
    Arrays.fill(exponentsAbove, 0, 2 * across + 2, 0);
    for (int y = 0; y < samples.height(); y += 2) {
      encodeMagSgn(y * samples.stride(), across, y == 0);
      encodeMelAndVlc(across, y == 0);
      int[] used = rhosAbove;
      rhosAbove = rhos;
      rhos = used;
      used = exponentsAbove;
      exponentsAbove = exponents;
      exponents = used;
    }
    return assemble(into, start);
  }

  private static void toWords(int[] values, int[] words, int count, int plane) {
    for (int i = 0; i < count; i++) {
      int magnitude = (values[i] & BlockSamples.MAGNITUDE) >> plane;
      words[i] = (magnitude << 1 | values[i] >>> 31) & (-magnitude >> 31);
    }
  }

  /** Returns 2 * mu - 1, whose bit length is the exponent E; or 0 for an insignificant sample. */
  private static int exponentBits(int word, int isSignificant) {
    return (word & ~1) - isSignificant;
  }

  /** Returns 1 for a significant sample, and 0 for another. */
  private static int isSet(int word) {
    return (word | -word) >>> 31;
  }

  /**
   * Writes the MagSgn bits of a row of quads, and notes in {@link #quads} what MEL and VLC need.
   */
  private void encodeMagSgn(int top, int across, boolean firstRow) {
    int bottom = top + 2 * across;
    int left = 0;
    for (int x = 0; x < across; x++) {
      int word0 = words[top + 2 * x];
      int word1 = words[bottom + 2 * x];
      int word2 = words[top + 2 * x + 1];
      int word3 = words[bottom + 2 * x + 1];
      int context =
          firstRow
              ? CodeTables.firstRowContext(left)
              : CodeTables.laterContext(left, rhosAbove[x], rhosAbove[x + 1], rhosAbove[x + 2]);
      int needsMel = (context & 7) == 0 ? NEEDS_MEL : 0;
      left = isSet(word0) | isSet(word1) << 1 | isSet(word2) << 2 | isSet(word3) << 3;
      rhos[x + 1] = left;
      exponents[2 * x + 1] = exponentBits(word1, left >> 1 & 1);
      exponents[2 * x + 2] = exponentBits(word3, left >> 3);
      if (wide != null && left != 0) {
        quads[x] = needsMel | encodeWideQuad(wide, top + 2 * x, 2 * across, x, context, left);
        continue;
      }
      quads[x] =
          needsMel
              | (left == 0
                  ? Codewords.pattern(context, 0, 0)
                  : encodeQuad(x, context, left, word0, word1, word2, word3));
    }
    rhos[across + 1] = 0;
    exponents[2 * across + 1] = 0;
    quads[across] = 0;
  }

  /** Writes a quad's MagSgn bits, and returns its {@link Codewords} entry with u_q above it. */
  private int encodeQuad(int x, int context, int rho, int word0, int word1, int word2, int word3) {
    int bits0 = exponentBits(word0, rho & 1);
    int bits1 = exponents[2 * x + 1];
    int bits2 = exponentBits(word2, rho >> 2 & 1);
    int bits3 = exponents[2 * x + 2];
    int[] above = exponentsAbove;
    int kappa =
        MagSgnDecoder.kappa(
            -(rho & (rho - 1)) >> 31,
            above[2 * x] | above[2 * x + 1] | above[2 * x + 2] | above[2 * x + 3]);
    // U_q is the greatest exponent in the quad, highest + 1, unless kappa is greater still.
    int highest = 31 - Integer.numberOfLeadingZeros(bits0 | bits1 | bits2 | bits3);
    int residual = highest + 1 - kappa;
    residual &= ~(residual >> 31);
    int bound = kappa + residual;
    // The samples whose exponent is the greatest. If u_q is above 0, their top bit of v is 1.
    int emb =
        bits0 >>> highest
            | bits1 >>> highest << 1
            | bits2 >>> highest << 2
            | bits3 >>> highest << 3;
    int entry = Codewords.pattern(context, rho, emb & (-residual >> 31));
    int embK = entry >> Codewords.EMB_K_SHIFT;
    // Each sample's m: the bits that it puts in MagSgn.
    int count0 = (bound - (embK & 1)) & -(rho & 1);
    int count1 = (bound - (embK >> 1 & 1)) & -(rho >> 1 & 1);
    int count2 = (bound - (embK >> 2 & 1)) & -(rho >> 2 & 1);
    int count3 = (bound - (embK >> 3)) & -(rho >> 3);
    if (bound <= MagSgnDecoder.MAX_NARROW_BOUND) {
      long first = low(word0, count0) | low(word1, count1) << count0;
      long second = low(word2, count2) | low(word3, count3) << count2;
      magSgn.add(first | second << (count0 + count1), count0 + count1 + count2 + count3);
    } else {
      magSgn.add(low(word0, count0), count0);
      magSgn.add(low(word1, count1), count1);
      magSgn.add(low(word2, count2), count2);
      magSgn.add(low(word3, count3), count3);
    }
    return entry | residual << RESIDUAL_SHIFT;
  }

  /**
   * Does the same in a wide code-block, for the quad whose top left sample is at an index. There
   * {@link #exponents} holds E itself.
   */
  private int encodeWideQuad(
      long[] magnitudes, int first, int stride, int x, int context, int rho) {
    int highest = 0;
    int emb = 0;
    for (int sample = 0; sample < 4; sample++) {
      long magnitude = magnitudes[first + (sample & 1) * stride + (sample >> 1)];
      int exponent = Long.SIZE - Long.numberOfLeadingZeros(2 * magnitude - (rho >> sample & 1));
      // The bottom sample of a column comes second, and overwrites the top one here.
      exponents[2 * x + 1 + (sample >> 1)] = exponent;
      emb = (exponent > highest ? 0 : emb) | (exponent >= highest ? 1 << sample : 0);
      highest = Math.max(highest, exponent);
    }
    long above = 0;
    for (int column = 2 * x; column < 2 * x + 4; column++) {
      above |= 1L << exponentsAbove[column] >> 1;
    }
    int kappa = MagSgnDecoder.wideKappa(-(rho & (rho - 1)) >> 31, above);
    int residual = Math.max(0, highest - kappa);
    int entry = Codewords.pattern(context, rho, residual > 0 ? emb : 0);
    for (int sample = 0; sample < 4; sample++) {
      int index = first + (sample & 1) * stride + (sample >> 1);
      int known = entry >> (Codewords.EMB_K_SHIFT + sample) & 1;
      int count = (kappa + residual - known) & -(rho >> sample & 1);
      magSgn.add((2 * magnitudes[index] - 2 + (words[index] & 1)) & ((1L << count) - 1), count);
    }
    return entry | residual << RESIDUAL_SHIFT;
  }

  /** Returns the low bits of a sample's MagSgn value v. */
  private static long low(int word, int count) {
    return (word - 2) & ((1L << count) - 1);
  }

  /** Writes the MEL symbols, CxtVLC codewords and U-VLC residuals of a row, pair by pair. */
  private void encodeMelAndVlc(int across, boolean firstRow) {
    for (int x = 0; x < across; x += 2) {
      int first = quads[x];
      int second = quads[x + 1];
      if (first >= NEEDS_MEL) {
        mel.encode(rhos[x + 1] != 0);
      }
      if (second >= NEEDS_MEL) {
        mel.encode(rhos[x + 2] != 0);
      }
      int firstResidual = first >> RESIDUAL_SHIFT & 0xFF;
      int secondResidual = second >> RESIDUAL_SHIFT & 0xFF;
      int firstCode = Codewords.residual(firstResidual);
      int secondCode = Codewords.residual(secondResidual);
      // In the first row a MEL symbol tells whether both residuals are above 2, and they are
      // then sent less 2. If only the first is, the second takes a single bit (T.814 7.3.6).
      if (firstRow && firstResidual > 0 && secondResidual > 0) {
        mel.encode(firstResidual > 2 && secondResidual > 2);
        if (firstResidual > 2) {
          firstCode = secondResidual > 2 ? Codewords.residual(firstResidual - 2) : firstCode;
          secondCode =
              secondResidual > 2
                  ? Codewords.residual(secondResidual - 2)
                  : (secondResidual - 1) | 1 << 8;
        }
      }
      long suffixes = joined(firstCode >> 16, secondCode >> 16, 0);
      long bits = joined(first, second, joined(firstCode, secondCode, suffixes));
      int length =
          lengths(first, second)
              + lengths(firstCode, secondCode)
              + lengths(firstCode >> 16, secondCode >> 16)
              + ((firstCode + secondCode) >>> Codewords.EXTENSION_SHIFT);
      vlc.add(bits, length);
    }
  }

  /**
   * Returns the bits of two codes followed by {@code rest}. A code has its bits in the low byte and
   * their number in the next.
   */
  private static long joined(int first, int second, long rest) {
    return (rest << (second >> 8 & 7) | (second & 0xFF)) << (first >> 8 & 7) | (first & 0xFF);
  }

  private static int lengths(int first, int second) {
    return (first >> 8 & 7) + (second >> 8 & 7);
  }

  /** Writes MagSgn, MEL, VLC and Scup as one segment, and returns the index after it. */
  private int assemble(CodedPasses into, int start) {
    byte[] out = into.reserve(start + magSgn.stuffedBound() + mel.bound() + vlc.stuffedBound());
    int suffixStart = magSgn.writeForward(out, start, true);
    int end = vlc.writeBackward(out, mel.write(out, suffixStart)) + 1;
    int scup = end - suffixStart;
    out[end - 1] = (byte) (scup >> 4);
    out[end - 2] = (byte) ((out[end - 2] & 0xF0) | (scup & 15));
    return end;
  }
}
