package org.jj2k.block.ht;

/**
 * Decodes the U-VLC code of a pair of quads (T.814 7.3.6): both prefixes, and then both suffixes.
 * An extension may follow them in a wide code-block, and is left to {@link QuadDecoder#extended}.
 *
 * <p>Both prefixes are looked up at once, which gives a <em>layout</em>: the index of a few numbers
 * that tell where the suffixes are.
 */
final class Residuals {
  /** The number of layouts, by both quads' u_off and the next six bits of VLC. */
  private static final int COUNT = 256;

  // A layout has the length of the whole code, and then three numbers for each quad: the factor and
  // the mask that put its suffix in the place of u_q, and its prefix's value in that place.
  private static final int FIRST = COUNT;
  private static final int SECOND = 4 * COUNT;

  /** The numbers of one layout lie {@link #COUNT} apart. */
  private static final int[] LAYOUTS = new int[7 * COUNT];

  static {
    for (int layout = 0; layout < COUNT; layout++) {
      int first = (layout & 64) == 0 ? 0 : prefix(layout);
      int second = (layout & 128) == 0 ? 0 : prefix((layout & 63) >> (first & 15));
      int end = describe(layout + FIRST, first, (first & 15) + (second & 15));
      LAYOUTS[layout] = describe(layout + SECOND, second, end);
    }
  }

  private Residuals() {}

  /** Returns the layout of a pair, from its {@link CodeTables} entries and the bits after those. */
  static int layout(int first, int second, int bits) {
    int flags = (first & CodeTables.U_OFF) | (second & CodeTables.U_OFF) << 1;
    return (flags | (bits & 63)) & (COUNT - 1);
  }

  /** Returns the length of the whole code. */
  static int length(int layout) {
    return LAYOUTS[layout];
  }

  /** Returns u_q of the first quad, moved up to its place in an entry. */
  static int first(int layout, int bits) {
    return residual(layout + FIRST, bits);
  }

  /** Returns u_q of the second quad, moved up to its place in an entry. */
  static int second(int layout, int bits) {
    return residual(layout + SECOND, bits);
  }

  private static int residual(int at, int bits) {
    return (bits * LAYOUTS[at] & LAYOUTS[at + COUNT]) + LAYOUTS[at + 2 * COUNT];
  }

  /** Enters a quad whose suffix begins at some bit, and returns the bit after that. */
  private static int describe(int at, int prefix, int start) {
    LAYOUTS[at] = 1 << (CodeTables.RESIDUAL_SHIFT - start);
    LAYOUTS[at + COUNT] = ((1 << (prefix >> 8)) - 1) << CodeTables.RESIDUAL_SHIFT;
    LAYOUTS[at + 2 * COUNT] = (prefix >> 4 & 15) << CodeTables.RESIDUAL_SHIFT;
    return start + (prefix >> 8);
  }

  /**
   * Decodes the prefix that the bits begin with, into three hexadecimal digits: from the highest,
   * the length of the suffix, the value to which that is added, and the prefix's length.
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
