package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;
import org.jj2k.row.SeparateCode;

/**
 * The first half of the cleanup pass: each quad's significance pattern rho, EMB patterns and
 * residual u_q, from the MEL and VLC bit-streams (T.814 7.3.4 to 7.3.6). None of them depends on
 * magnitudes, so all quads are decoded before MagSgn is read. A decoded quad is its {@link
 * CodeTables} entry, with u_q filled in.
 *
 * <p>Quads come in pairs. VLC holds the CxtVLC codewords of both, and then their {@link Residuals}.
 * A quad's context, 0 to 7, comes from its significant neighbours and selects the code. In context
 * 0 a MEL symbol comes first, and if that is 0 the quad is empty and has no codeword.
 *
 * <p>This class decodes the first row, which has rules of its own. Its subclasses decode the
 * others, one in the way that suits dense code-blocks and one for sparse ones.
 */
abstract sealed class QuadDecoder extends SeparateCode<RuntimeException>
    permits DenseQuads, SparseQuads {
  /** A row is decoded in spans of at most so many quads, for which MEL is read ahead. */
  static final int SPAN = MelDecoder.AHEAD;

  /** A residual of 1, in its place in an entry. */
  private static final int ONE = 1 << CodeTables.RESIDUAL_SHIFT;

  /** The greatest residual whose code has no extension. */
  static final int UNEXTENDED = 32;

  final MelDecoder mel = new MelDecoder();
  final BitStream vlc = new BitStream();

  /** The next bit of VLC. */
  int position;

  // The code-block's size in quads.
  int across;
  int down;

  /** Whether residuals may be above {@link #UNEXTENDED}, which only {@link SparseQuads} reads. */
  boolean wide;

  /** The OR of the entries in the last column. */
  private int lastColumn;

  /**
   * Per span of the last row, which of its quads' sides touch a significant bottom sample. Bit x
   * stands for the side between quads x - 1 and x.
   */
  private final long[] sides = new long[512 / SPAN + 1];

  /** The entry of the quad that was decoded last in this row. */
  int left;

  /**
   * Decodes all quads from the suffix of a cleanup segment, and tells whether none has a
   * significant sample beyond an odd width or height.
   */
  final boolean decode(byte[] data, int pcup, int lcup, BlockSamples size) {
    across = (size.width() + 1) >> 1;
    down = (size.height() + 1) >> 1;
    wide = size.isWide();
    mel.start(data, pcup, lcup);
    vlc.loadBackward(data, pcup, lcup - 1, 15);
    // The first four bits belong to Scup.
    position = 4;
    Arrays.fill(sides, 0);
    begin();
    decodeFirstRow();
    // Compiled together with MagSgn, this takes the optimiser a fifth longer on an HT file.
    runSeparately();
    return (size.width() % 2 == 0 || (lastColumn & CodeTables.RIGHT) == 0)
        && (size.height() % 2 == 0 || !hasBottomSampleInLastRow());
  }

  /** Returns a quad with the extension of its residual added, if it has one (T.814 7.3.6). */
  final int extended(int quad) {
    if (!wide || quad >>> CodeTables.RESIDUAL_SHIFT <= UNEXTENDED) {
      return quad;
    }
    // Any extension above 6 is invalid, and would overflow the entry.
    int extension = Math.min(6, (int) vlc.peek(position) & 15);
    position += 4;
    return quad + 4 * extension * ONE;
  }

  /** Prepares for a code-block. */
  abstract void begin();

  /** Takes the pair of the first row that begins at quad x. A missing second quad is 0. */
  abstract void acceptFirstRow(int x, int first, int second);

  /**
   * Decodes a span of a later row, and returns its {@link #sides}.
   *
   * @param above the sides of the quads above it
   * @param start the number in the row of its first quad
   */
  abstract long decodeSpan(long above, int row, int start, int length);

  /**
   * Returns which of the three sides of a pair touch a significant bottom sample, moved up by
   * {@link CodeTables#CONTEXT_SHIFT}.
   */
  static int sidesOf(int first, int second) {
    return (first & CodeTables.BOTTOM) | 2 * (second & CodeTables.BOTTOM);
  }

  /** Decodes the later rows. */
  @Override
  protected final void code() {
    for (int row = 1; row < down; row++) {
      left = 0;
      long before = 0;
      for (int span = 0; span * SPAN < across; span++) {
        // A span shares its first side with the span before, and its last with the next.
        long above = sides[span] | before >>> SPAN | (sides[span + 1] & 1) << SPAN;
        before = sides[span];
        int x = span * SPAN;
        sides[span] = decodeSpan(above, row, x, Math.min(SPAN, across - x));
      }
      lastColumn |= left;
    }
  }

  private boolean hasBottomSampleInLastRow() {
    long all = 0;
    for (long span : sides) {
      all |= span;
    }
    return all != 0;
  }

  private void decodeFirstRow() {
    int second = 0;
    for (int x = 0; x < across; x += 2) {
      int first = readInFirstRow(second);
      second = x + 1 < across ? readInFirstRow(first) : 0;
      sides[x / SPAN] |= (long) (sidesOf(first, second) >> CodeTables.CONTEXT_SHIFT) << x % SPAN;
      lastColumn = x + 1 < across ? second : first;
      int bits = (int) vlc.peek(position);
      int layout = Residuals.layout(first, second, bits);
      int bias = 0;
      if ((first & second & CodeTables.U_OFF) != 0) {
        // In this row MEL can say that both residuals are above 2.
        bias = 2 * ONE * mel.decode();
        if (bias == 0 && (bits & 3) == 0) {
          // Only the first is. The second is then 1 or 2, by the bit after the first's prefix.
          int without = (bits & 7) | (bits >>> 1 & ~7);
          layout = Residuals.layout(first, 0, without);
          int bit = bits >> 3 & 1;
          position += Residuals.length(layout) + 1;
          acceptFirstRow(
              x, extended(first + Residuals.first(layout, without)), second + (1 + bit) * ONE);
          continue;
        }
      }
      position += Residuals.length(layout);
      acceptFirstRow(
          x,
          bias + extended(first + Residuals.first(layout, bits)),
          bias + extended(second + Residuals.second(layout, bits)));
    }
  }

  private int readInFirstRow(int before) {
    int context = CodeTables.contextAfter(before);
    int symbol = context == 0 ? mel.decode() : 0;
    int entry = CodeTables.decode(context, symbol, (int) vlc.peek(position));
    position += entry & CodeTables.LENGTH;
    return entry;
  }
}
