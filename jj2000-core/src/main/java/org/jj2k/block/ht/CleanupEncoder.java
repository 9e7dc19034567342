package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedPasses;

/**
 * Encodes the HT cleanup pass: the mirror image of {@link CleanupDecoder} and {@link QuadDecoder}.
 */
final class CleanupEncoder {
  private static final int MOST_QUADS = 512;
  private static final int EXCESS_SHIFT = 16;
  private static final int NEEDS_MEL = 1 << 24;

  private final BitCollector magnitudes = new BitCollector(4 * BlockSamples.CAPACITY);
  private final BitCollector vlc = new BitCollector(BlockSamples.CAPACITY);
  private final MelEncoder mel = new MelEncoder();

  /** Per sample, its code word plus two; 0 if it is insignificant. */
  private final int[] words = new int[BlockSamples.CAPACITY];

  /**
   * Per quad of the current row: its {@link Codewords} entry, its excess, and whether MEL has a
   * say.
   */
  private final int[] quads = new int[MOST_QUADS + 1];

  /** The significance of the quads in this row and the last, moved right by one. */
  private int[] significance = new int[MOST_QUADS + 2];

  private int[] significanceAbove = new int[MOST_QUADS + 2];

  /** Per column, moved right by one, what the sample below the last quads says of its exponent. */
  private int[] exponents = new int[2 * MOST_QUADS + 2];

  private int[] exponentsAbove = new int[2 * MOST_QUADS + 2];

  /**
   * Encodes the magnitudes from a plane up, not all zero, at the end of a buffer; returns the new
   * end.
   */
  int encode(BlockSamples samples, int plane, CodedPasses into, int start) {
    int across = samples.stride() >> 1;
    magnitudes.clear();
    mel.clear();
    vlc.clear();
    // These bits keep the place of a part of the suffix length.
    vlc.add(15, 4);
    toWords(samples.values(), words, samples.length(), plane);
    Arrays.fill(exponentsAbove, 0, 2 * across + 2, 0);
    for (int y = 0; y < samples.height(); y += 2) {
      encodeMagnitudes(y * samples.stride(), across, y == 0);
      encodeQuads(across, y == 0);
      int[] used = significanceAbove;
      significanceAbove = significance;
      significance = used;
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

  /** Returns twice the magnitude less one, whose bit length is the exponent; 0 if insignificant. */
  private static int exponentBits(int word, int significant) {
    return (word & ~1) - significant;
  }

  private static int isSet(int word) {
    return (word | -word) >>> 31;
  }

  private void encodeMagnitudes(int top, int across, boolean firstRow) {
    int bottom = top + 2 * across;
    int left = 0;
    for (int x = 0; x < across; x++) {
      int word0 = words[top + 2 * x];
      int word1 = words[bottom + 2 * x];
      int word2 = words[top + 2 * x + 1];
      int word3 = words[bottom + 2 * x + 1];
      int context =
          firstRow
              ? QuadDecoder.firstRowContext(left)
              : QuadDecoder.laterContext(
                  left, significanceAbove[x], significanceAbove[x + 1], significanceAbove[x + 2]);
      int needsMel = (context & 7) == 0 ? NEEDS_MEL : 0;
      left = isSet(word0) | isSet(word1) << 1 | isSet(word2) << 2 | isSet(word3) << 3;
      significance[x + 1] = left;
      exponents[2 * x + 1] = exponentBits(word1, left >> 1 & 1);
      exponents[2 * x + 2] = exponentBits(word3, left >> 3);
      quads[x] =
          needsMel
              | (left == 0
                  ? Codewords.pattern(context, 0, 0)
                  : encodeQuad(x, context, left, word0, word1, word2, word3));
    }
    significance[across + 1] = 0;
    exponents[2 * across + 1] = 0;
    quads[across] = 0;
  }

  /** Writes a quad's magnitudes and signs, and returns its entry with its excess. */
  private int encodeQuad(
      int x, int context, int significant, int word0, int word1, int word2, int word3) {
    int bits0 = exponentBits(word0, significant & 1);
    int bits1 = exponents[2 * x + 1];
    int bits2 = exponentBits(word2, significant >> 2 & 1);
    int bits3 = exponents[2 * x + 2];
    int[] above = exponentsAbove;
    int predictor =
        CleanupDecoder.predictor(
            significant, above[2 * x] | above[2 * x + 1] | above[2 * x + 2] | above[2 * x + 3]);
    int highest = 31 - Integer.numberOfLeadingZeros(bits0 | bits1 | bits2 | bits3);
    int excess = highest + 1 - predictor;
    excess &= ~(excess >> 31);
    int bound = predictor + excess;
    int peaks =
        bits0 >>> highest
            | bits1 >>> highest << 1
            | bits2 >>> highest << 2
            | bits3 >>> highest << 3;
    int entry = Codewords.pattern(context, significant, peaks & (-excess >> 31));
    int known = entry >> Codewords.KNOWN_SHIFT;
    int count0 = (bound - (known & 1)) & -(significant & 1);
    int count1 = (bound - (known >> 1 & 1)) & -(significant >> 1 & 1);
    int count2 = (bound - (known >> 2 & 1)) & -(significant >> 2 & 1);
    int count3 = (bound - (known >> 3)) & -(significant >> 3);
    if (bound <= CleanupDecoder.NARROW) {
      long first = low(word0, count0) | low(word1, count1) << count0;
      long second = low(word2, count2) | low(word3, count3) << count2;
      magnitudes.add(first | second << (count0 + count1), count0 + count1 + count2 + count3);
    } else {
      magnitudes.add(low(word0, count0), count0);
      magnitudes.add(low(word1, count1), count1);
      magnitudes.add(low(word2, count2), count2);
      magnitudes.add(low(word3, count3), count3);
    }
    return entry | excess << EXCESS_SHIFT;
  }

  private static long low(int word, int count) {
    return (word - 2) & ((1L << count) - 1);
  }

  /** Writes the MEL symbols, codewords and excesses of a row, pair by pair. */
  private void encodeQuads(int across, boolean firstRow) {
    for (int x = 0; x < across; x += 2) {
      int first = quads[x];
      int second = quads[x + 1];
      if (first >= NEEDS_MEL) {
        mel.encode(significance[x + 1] != 0);
      }
      if (second >= NEEDS_MEL) {
        mel.encode(significance[x + 2] != 0);
      }
      int firstExcess = first >> EXCESS_SHIFT & 0xFF;
      int secondExcess = second >> EXCESS_SHIFT & 0xFF;
      int firstCode = Codewords.excess(firstExcess);
      int secondCode = Codewords.excess(secondExcess);
      if (firstRow && firstExcess > 0 && secondExcess > 0) {
        mel.encode(firstExcess > 2 && secondExcess > 2);
        if (firstExcess > 2) {
          firstCode = secondExcess > 2 ? Codewords.excess(firstExcess - 2) : firstCode;
          secondCode =
              secondExcess > 2 ? Codewords.excess(secondExcess - 2) : (secondExcess - 1) | 1 << 8;
        }
      }
      long suffixes = joined(firstCode >> 16, secondCode >> 16, 0);
      long bits = joined(first, second, joined(firstCode, secondCode, suffixes));
      int length =
          lengths(first, second)
              + lengths(firstCode, secondCode)
              + lengths(firstCode >> 16, secondCode >> 16);
      vlc.add(bits, length);
    }
  }

  /** Puts two codes, each a byte of bits with its length above, before other bits. */
  private static long joined(int first, int second, long rest) {
    return (rest << (second >> 8 & 7) | (second & 0xFF)) << (first >> 8 & 7) | (first & 0xFF);
  }

  private static int lengths(int first, int second) {
    return (first >> 8 & 7) + (second >> 8 & 7);
  }

  private int assemble(CodedPasses into, int start) {
    byte[] out = into.reserve(start + magnitudes.stuffedBound() + mel.bound() + vlc.stuffedBound());
    int suffixStart = magnitudes.writeForward(out, start, true);
    int end = vlc.writeBackward(out, mel.write(out, suffixStart)) + 1;
    int suffix = end - suffixStart;
    out[end - 1] = (byte) (suffix >> 4);
    out[end - 2] = (byte) ((out[end - 2] & 0xF0) | (suffix & 15));
    return end;
  }
}
