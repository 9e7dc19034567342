package org.jj2k.block.ht;

/** The CxtVLC and U-VLC codewords, looked up by what they are to say. */
final class Codewords {
  /**
   * An entry has the codeword in its low byte, then its length and the samples that it tells of.
   */
  static final int LENGTH_SHIFT = 8;

  static final int KNOWN_SHIFT = 12;

  /** By context, significance, and which samples reach the bound if there is an excess. */
  private static final char[] PATTERNS = new char[16 << 8];

  /** By excess, a byte each: the prefix, its length, the suffix, its length. */
  private static final int[] EXCESSES = new int[64];

  static {
    for (int context = 0; context < 16; context++) {
      for (int bits = 0; bits < 128; bits++) {
        int entry = CodeTables.decode(context, bits);
        if (bits >> (entry >> CodeTables.LENGTH_SHIFT) == 0) {
          offer(context, bits, entry);
        }
      }
    }
    EXCESSES[1] = 1 | 1 << 8;
    EXCESSES[2] = 2 | 2 << 8;
    for (int excess = 3; excess <= 32; excess++) {
      EXCESSES[excess] =
          excess < 5
              ? 4 | 3 << 8 | (excess - 3) << 16 | 1 << 24
              : 3 << 8 | (excess - 5) << 16 | 5 << 24;
    }
  }

  private Codewords() {}

  /** Returns the entry of a quad, which is empty for one that MEL alone describes. */
  static int pattern(int context, int significant, int peaks) {
    return PATTERNS[(context << 8 | significant << 4 | peaks) & 4095];
  }

  static int excess(int excess) {
    return EXCESSES[excess & 63];
  }

  /** Of the codewords that can describe a quad, the one that tells the most is the cheapest. */
  private static void offer(int context, int codeword, int entry) {
    int significant = entry & CodeTables.SIGNIFICANT;
    int known = entry >> CodeTables.KNOWN_SHIFT & 15;
    int ones = entry >> CodeTables.ONES_SHIFT & 15;
    boolean hasExcess = (entry >> CodeTables.HAS_EXCESS_SHIFT & 1) != 0;
    for (int peaks = hasExcess ? 1 : 0; peaks < (hasExcess ? 16 : 1); peaks++) {
      int at = context << 8 | significant << 4 | peaks;
      if ((peaks & known) == ones
          && (PATTERNS[at] == 0
              || Integer.bitCount(known) > Integer.bitCount(PATTERNS[at] >> KNOWN_SHIFT))) {
        PATTERNS[at] =
            (char)
                (codeword
                    | (entry >> CodeTables.LENGTH_SHIFT) << LENGTH_SHIFT
                    | known << KNOWN_SHIFT);
      }
    }
  }
}
