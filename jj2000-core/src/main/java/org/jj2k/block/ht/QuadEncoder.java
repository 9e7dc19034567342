package org.jj2k.block.ht;

import static org.jj2k.block.ht.Lanes.ONES;

import org.jj2k.block.BlockSamples;

/**
 * Encodes the suffix of a cleanup segment, as {@link QuadDecoder} reads it: the MEL and VLC
 * bit-streams, which take quads in pairs, and Scup.
 */
final class QuadEncoder {
  /** The bits of two {@link Lanes}. */
  private static final int PAIR = 16;

  private final BitCollector vlc = new BitCollector(BlockSamples.CAPACITY);
  private final MelEncoder mel = new MelEncoder();

  /** Begins a code-block. */
  void start() {
    mel.clear();
    vlc.clear();
    // These four bits will be overwritten by the low bits of Scup.
    vlc.add(15, 4);
  }

  /** Encodes so many empty quads in context 0. */
  void skip(int count) {
    mel.addZeros(count);
  }

  /**
   * Encodes eight quads, each of which has a lane in every argument.
   *
   * @param inside 1 for a quad that exists; the others are 0 in all arguments
   * @param patterns as for {@link Codewords#entry}
   */
  void encodeGroup(long inside, long contexts, long patterns, long residuals) {
    // In context 0 a quad has a MEL symbol, which tells whether it is significant.
    long symbols = inside & ~Lanes.isSet(contexts & 7 * ONES);
    long significant = Lanes.isSet(patterns & 15 * ONES);
    boolean firstRow = (contexts & CodeTables.LATER_ROWS) == 0;
    if (!firstRow) {
      encodeMel(symbols, significant);
    }
    for (int lane = 0; lane < Long.SIZE; lane += PAIR) {
      int pair = (int) (residuals >>> lane);
      int code =
          firstRow
              ? encodeFirstRow((char) (symbols >>> lane), significant >>> lane, pair)
              : Codewords.residuals(pair);
      int context = (int) (contexts >>> lane);
      int pattern = (int) (patterns >>> lane);
      int first = Codewords.entry(context, pattern);
      int second = Codewords.entry(context >> 8, pattern >> 8);
      // A shift heeds only the low bits of its distance, which are the length.
      vlc.add(
          (long) (code >> 8 << second | (second >> 8 & 0xFF)) << first | (first >> 8 & 0xFF),
          (first + second + code) & 0xFF);
    }
  }

  /** Ends the code-block, and returns a bound on the bytes that {@link #write} gives. */
  int finish() {
    return mel.finish() + vlc.stuffedBound();
  }

  /** Writes the suffix, and returns the index after it. */
  int write(byte[] out, int start) {
    int end = vlc.writeBackward(out, mel.write(out, start)) + 1;
    int scup = end - start;
    out[end - 1] = (byte) (scup >> 4);
    out[end - 2] = (byte) ((out[end - 2] & 0xF0) | (scup & 15));
    return end;
  }

  /** Encodes a symbol for each bit that is set in the first mask: that bit of the second. */
  private void encodeMel(long symbols, long values) {
    long rest = symbols;
    for (long ones = symbols & values; ones != 0; ones &= ones - 1) {
      long through = ones ^ (ones - 1);
      mel.addZeros(Long.bitCount(rest & through) - 1);
      mel.addOne();
      rest &= ~through;
    }
    mel.addZeros(Long.bitCount(rest));
  }

  /**
   * Encodes the MEL symbols of a pair in the first row, and returns the code of its residuals. If
   * it has two, a further symbol tells whether both are above 2 (T.814 7.3.6).
   */
  private int encodeFirstRow(long symbols, long significant, int residuals) {
    encodeMel(symbols, significant);
    int first = residuals & 0xFF;
    int second = residuals >> 8 & 0xFF;
    if (first == 0 || second == 0) {
      return Codewords.residuals(residuals);
    }
    encodeMel(1, first > 2 && second > 2 ? 1 : 0);
    return Codewords.firstRowResiduals(first, second);
  }
}
