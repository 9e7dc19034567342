package org.jj2k.block.ht;

/**
 * The first half of the cleanup pass: each quad's significance pattern and excess, from the MEL and
 * VLC streams (T.814 7.3.4 to 7.3.6). Neither depends on magnitudes, so they are decoded first.
 */
final class QuadDecoder {
  /** A quad is its {@link CodeTables} entry with the excess above it. */
  static final int EXCESS_SHIFT = 16;

  /** A 4x1024 block needs the most, with empty quads around each row. */
  static final int CAPACITY = 514 * 4 + 4;

  /**
   * By which of two quads have an excess and the next six bits: the length of both prefixes, then
   * for each quad its base and the length of its suffix, four bits each.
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
  private final MelDecoder mel = new MelDecoder();
  private final BitStream vlc = new BitStream();
  private int position;
  private int across;

  /** Decodes all quads from the suffix of a cleanup segment. */
  void decode(byte[] data, int suffixStart, int end, int quadsAcross, int quadsDown) {
    across = quadsAcross;
    mel.start(data, suffixStart, end);
    vlc.loadBackward(data, suffixStart, end - 1, 15);
    // The first four bits stand for a part of the suffix length.
    position = 4;
    decodeFirstRow();
    for (int row = 1; row < quadsDown; row++) {
      decodeLaterRow(index(row));
    }
  }

  int[] quads() {
    return quads;
  }

  /** Returns the index of a row's first quad. There is room for a row -1. */
  int index(int row) {
    return 1 + (row + 1) * (across + 2);
  }

  /** Returns the context of a quad of the first row, from the quad before it. */
  static int firstRowContext(int left) {
    return ((left | left >> 1) & 1) | (left >> 1 & 6);
  }

  /** Returns the context of a quad of a later row, from the quads around it. */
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
      if ((first & second & 1 << CodeTables.HAS_EXCESS_SHIFT) == 0) {
        position += storePair(start + x, first, second, bits, 0);
      } else if (mel.decode() == 1) {
        position += storePair(start + x, first, second, bits, 2);
      } else if ((bits & 3) != 0) {
        position += storePair(start + x, first, second, bits, 0);
      } else {
        // The first excess is above 2, so the second is not, and takes a single bit.
        int base = prefix((int) bits);
        int suffixLength = base >> 8;
        int suffix = (int) (bits >>> 4) & ((1 << suffixLength) - 1);
        quads[start + x] = first | ((base >> 4 & 15) + suffix) << EXCESS_SHIFT;
        quads[start + x + 1] = second | (1 + ((int) bits >> 3 & 1)) << EXCESS_SHIFT;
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
      // Most pairs of a lossy block lie in a run of empty quads.
      if ((second | aboveLeft | aboveFirst | aboveSecond | aboveRight) == 0
          && x + 1 < across
          && mel.skipTwoZeros()) {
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

  private int entry(int context, long bits) {
    return context == CodeTables.LATER_ROWS && mel.decode() == 0
        ? 0
        : CodeTables.decode(context, (int) bits);
  }

  /**
   * Reads the excesses of a pair, stores both quads, and returns the bits used. An extension is not
   * read: the suffix before it already makes the excess more than 32, which ends the block.
   */
  private int storePair(int index, int first, int second, long bits, int bias) {
    int which =
        (first >> CodeTables.HAS_EXCESS_SHIFT & 1)
            | (second >> CodeTables.HAS_EXCESS_SHIFT & 1) << 1;
    int prefixes = PREFIXES[(which << 6 | ((int) bits & 63)) & 255];
    int firstLength = prefixes >> 8 & 15;
    int secondLength = prefixes >> 16;
    int suffixes = (int) (bits >>> (prefixes & 15));
    int firstExcess = bias + (prefixes >> 4 & 15) + (suffixes & ((1 << firstLength) - 1));
    int secondExcess =
        bias + (prefixes >> 12 & 15) + (suffixes >>> firstLength & ((1 << secondLength) - 1));
    quads[index] = first | firstExcess << EXCESS_SHIFT;
    quads[index + 1] = second | secondExcess << EXCESS_SHIFT;
    return (prefixes & 15) + firstLength + secondLength;
  }

  /** Returns the length of the prefix that the bits begin with, its base, and its suffix length. */
  private static int prefix(int bits) {
    return switch (Integer.numberOfTrailingZeros(bits | 8)) {
      case 0 -> 0x011;
      case 1 -> 0x022;
      case 2 -> 0x133;
      default -> 0x553;
    };
  }
}
