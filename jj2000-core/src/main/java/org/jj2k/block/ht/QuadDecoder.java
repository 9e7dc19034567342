package org.jj2k.block.ht;

import java.util.Arrays;

/**
 * The first half of the cleanup pass: each quad's significance pattern rho, EMB patterns and
 * residual u_q, from the MEL and VLC bit-streams (T.814 7.3.4 to 7.3.6). None of them depends on
 * magnitudes, so all quads are decoded before MagSgn is read.
 *
 * <p>Quads come in pairs. VLC holds the CxtVLC codewords of both, then the U-VLC prefixes of their
 * residuals, then the suffixes. A quad's context, 0 to 7, comes from its significant neighbours and
 * selects the code. In context 0 a MEL symbol comes first, and if that is 0 the quad is empty and
 * has no codeword.
 */
final class QuadDecoder {
  /** A decoded quad is its {@link CodeTables} entry, with u_q from this bit up. */
  static final int RESIDUAL_SHIFT = 16;

  /** A 4x1024 code-block needs the most, with empty quads around each row. */
  static final int CAPACITY = 514 * 4 + 4;

  /**
   * Decodes the two U-VLC prefixes of a pair at once. The index is the next six bits of VLC, with
   * both quads' u_off above them. An entry has five fields of four bits, from the lowest: the
   * length of both prefixes together, and then for each quad the prefix's value and the suffix's
   * length.
   */
  private static final int[] PREFIXES = new int[256];

  static {
    for (int index = 0; index < PREFIXES.length; index++) {
      int first = (index & 64) == 0 ? 0 : prefix(index);
      int second = (index & 128) == 0 ? 0 : prefix((index & 63) >> (first & 15));
      PREFIXES[index] = ((first & 15) + (second & 15)) | (first & ~15) | (second & ~15) << 8;
    }
  }

  private final int[] quads = new int[CAPACITY];
  private final boolean[] empty = new boolean[CAPACITY / 4];
  private final MelDecoder mel = new MelDecoder();
  private final BitStream vlc = new BitStream();

  /** The next bit of VLC. */
  private int position;

  private int across;

  /** Decodes all quads from the suffix of a cleanup segment. */
  void decode(byte[] data, int pcup, int lcup, int quadsAcross, int quadsDown) {
    across = quadsAcross;
    mel.start(data, pcup, lcup);
    vlc.loadBackward(data, pcup, lcup - 1, 15);
    // The first four bits belong to Scup.
    position = 4;
    decodeFirstRow();
    empty[0] = position == 4;
    for (int row = 1; row < quadsDown; row++) {
      // Below an empty row, every quad that follows an empty one takes just a symbol of MEL.
      empty[row] = empty[row - 1] && mel.skipZeros(across);
      if (empty[row]) {
        Arrays.fill(quads, index(row), index(row) + across + 1, 0);
      } else {
        int before = position;
        decodeLaterRow(index(row));
        empty[row] = position == before;
      }
    }
  }

  /** Tells whether a row is known to have no significant sample: then it took no bit of VLC. */
  boolean isEmpty(int row) {
    return empty[row];
  }

  int[] quads() {
    return quads;
  }

  /** Returns the index of a row's first quad. An empty row -1 lies above the first. */
  int index(int row) {
    return 1 + (row + 1) * (across + 2);
  }

  /** Returns the context c_q of a quad of the first row, from rho of the quad to its left. */
  static int firstRowContext(int left) {
    return ((left | left >> 1) & 1) | (left >> 1 & 6);
  }

  /**
   * Returns the context c_q of a quad of a later row, from rho of the quads around it. Its bits
   * tell of significant samples: 0 above its left side, 1 to its left, and 2 above its right side.
   */
  static int laterContext(int left, int aboveLeft, int above, int aboveRight) {
    return CodeTables.LATER_ROWS
        | ((aboveLeft >> 3 | above >> 1) & 1)
        | ((left >> 1 | left >> 2) & 2)
        | ((above >> 1 | aboveRight << 1) & 4);
  }

  private void decodeFirstRow() {
    int start = index(0);
    int second = 0;
    for (int x = 0; x < across; x += 2) {
      int first = readPattern(firstRowContext(second));
      second = x + 1 < across ? readPattern(firstRowContext(first)) : 0;
      long bits = vlc.peek(position);
      if ((first & second & 1 << CodeTables.U_OFF_SHIFT) == 0) {
        position += storePair(start + x, first, second, bits, 0);
      } else if (mel.decode() == 1) {
        // Both quads have a residual, and in this row MEL can then say that both are above 2.
        position += storePair(start + x, first, second, bits, 2);
      } else if ((bits & 3) != 0) {
        position += storePair(start + x, first, second, bits, 0);
      } else {
        // The first residual is above 2, so the second is 1 or 2, and takes a single bit.
        int base = prefix((int) bits);
        int suffixLength = base >> 8;
        int suffix = (int) (bits >>> 4) & ((1 << suffixLength) - 1);
        quads[start + x] = first | ((base >> 4 & 15) + suffix) << RESIDUAL_SHIFT;
        quads[start + x + 1] = second | (1 + ((int) bits >> 3 & 1)) << RESIDUAL_SHIFT;
        position += 4 + suffixLength;
      }
    }
    quads[start + across] = 0;
  }

  private int readPattern(int context) {
    if (context == 0 && mel.decode() == 0) {
      return 0;
    }
    int entry = CodeTables.decode(context, (int) vlc.peek(position));
    position += entry >> CodeTables.LENGTH_SHIFT;
    return entry;
  }

  private void decodeLaterRow(int start) {
    int above = start - across - 2;
    int at = position;
    int second = 0;
    int aboveLeft = 0;
    int aboveFirst = quads[above];
    for (int x = 0; x < across; x += 2) {
      int aboveSecond = quads[above + x + 1];
      int aboveRight = quads[above + x + 2];
      // Most pairs of a lossy code-block lie in a run of empty quads.
      if ((second | aboveLeft | aboveFirst | aboveSecond | aboveRight) == 0
          && x + 1 < across
          && mel.skipZeros(2)) {
        quads[start + x] = 0;
        quads[start + x + 1] = 0;
        continue;
      }
      long bits = vlc.peek(at);
      int first = entry(laterContext(second, aboveLeft, aboveFirst, aboveSecond), bits);
      int used = first >> CodeTables.LENGTH_SHIFT;
      int context = laterContext(first, aboveFirst, aboveSecond, aboveRight);
      second = x + 1 < across ? entry(context, bits >>> used) : 0;
      used += second >> CodeTables.LENGTH_SHIFT;
      at += used + storePair(start + x, first, second, bits >>> used, 0);
      aboveLeft = aboveSecond;
      aboveFirst = aboveRight;
    }
    quads[start + across] = 0;
    position = at;
  }

  /** Decodes the codeword of a quad of a later row, unless MEL says that the quad is empty. */
  private int entry(int context, long bits) {
    return context == CodeTables.LATER_ROWS && mel.decode() == 0
        ? 0
        : CodeTables.decode(context, (int) bits);
  }

  /**
   * Reads the residuals of a pair, stores both quads, and returns the number of bits used. The
   * U-VLC extension is never read: a suffix that has one already makes u_q more than 32, and the
   * code-block is then refused.
   *
   * @param bias what is added to both residuals
   */
  private int storePair(int index, int first, int second, long bits, int bias) {
    int which = (first >> CodeTables.U_OFF_SHIFT & 1) | (second >> CodeTables.U_OFF_SHIFT & 1) << 1;
    int prefixes = PREFIXES[(which << 6 | ((int) bits & 63)) & 255];
    int firstLength = prefixes >> 8 & 15;
    int secondLength = prefixes >> 16;
    int suffixes = (int) (bits >>> (prefixes & 15));
    int firstResidual = bias + (prefixes >> 4 & 15) + (suffixes & ((1 << firstLength) - 1));
    int secondResidual =
        bias + (prefixes >> 12 & 15) + (suffixes >>> firstLength & ((1 << secondLength) - 1));
    quads[index] = first | firstResidual << RESIDUAL_SHIFT;
    quads[index + 1] = second | secondResidual << RESIDUAL_SHIFT;
    return (prefixes & 15) + firstLength + secondLength;
  }

  /**
   * Decodes the U-VLC prefix that the bits begin with, into three hexadecimal digits: from the
   * highest, the length of the suffix, the value to which that is added, and the prefix's length.
   */
  private static int prefix(int bits) {
    return switch (Integer.numberOfTrailingZeros(bits | 8)) {
      case 0 -> 0x011;
      case 1 -> 0x022;
      case 2 -> 0x133;
      default -> 0x553;
    };
  }
}
