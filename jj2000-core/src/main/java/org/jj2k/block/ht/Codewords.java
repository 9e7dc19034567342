package org.jj2k.block.ht;

/**
 * The encoder's tables for the VLC bit-stream: CxtVLC codewords, made by inverting {@link
 * CodeTables}, and the U-VLC codes of residuals (T.814 7.3.6). The package's description explains
 * the symbols.
 */
final class Codewords {
  /** An entry has the codeword in its low byte, then four bits for its length, and four for e_k. */
  static final int LENGTH_SHIFT = 8;

  static final int EMB_K_SHIFT = 12;

  /** Where a residual's code has the length of its extension. */
  static final int EXTENSION_SHIFT = 28;

  /** The entries, by the three arguments of {@link #pattern}. */
  private static final char[] PATTERNS = new char[16 << 8];

  /**
   * By residual u_q, a byte each from the lowest: the prefix, its length, the suffix, its length.
   * The top four bits have the length of the extension, which is all zeros up to a residual of 36.
   */
  private static final int[] U_VLC = new int[64];

  static {
    for (int context = 0; context < 16; context++) {
      for (int bits = 0; bits < 128; bits++) {
        int entry = CodeTables.decode(context << CodeTables.CONTEXT_SHIFT, 1, bits);
        if (bits >> (entry & CodeTables.LENGTH) == 0) {
          offer(context, bits, entry);
        }
      }
    }
    U_VLC[1] = 1 | 1 << 8;
    U_VLC[2] = 2 | 2 << 8;
    for (int residual = 3; residual <= 36; residual++) {
      U_VLC[residual] =
          residual < 5
              ? 4 | 3 << 8 | (residual - 3) << 16 | 1 << 24
              : 3 << 8 | (residual - 5) << 16 | 5 << 24;
      U_VLC[residual] |= residual > QuadDecoder.UNEXTENDED ? 4 << EXTENSION_SHIFT : 0;
    }
  }

  private Codewords() {}

  /**
   * Returns the entry of a quad; 0 for an empty quad in context 0, which has no codeword.
   *
   * @param emb the samples whose exponent is U_q, or 0 if u_q is 0
   */
  static int pattern(int context, int rho, int emb) {
    return PATTERNS[(context << 8 | rho << 4 | emb) & 4095];
  }

  /** Returns the U-VLC code of a residual, laid out as in {@link #U_VLC}; for 0 it is empty. */
  static int residual(int residual) {
    return U_VLC[residual & 63];
  }

  /**
   * Enters a codeword for every quad that it can describe: those whose top bits agree with e_1
   * wherever e_k is set. Where several can, the one with the most bits in e_k wins, since each
   * saves a bit of MagSgn.
   */
  private static void offer(int context, int codeword, int entry) {
    int rho = CodeTables.rho(entry);
    int embK = CodeTables.embK(entry);
    int emb1 = CodeTables.emb1(entry);
    boolean hasResidual = (entry & CodeTables.U_OFF) != 0;
    for (int emb = hasResidual ? 1 : 0; emb < (hasResidual ? 16 : 1); emb++) {
      int at = context << 8 | rho << 4 | emb;
      if ((emb & embK) == emb1
          && (PATTERNS[at] == 0
              || Integer.bitCount(embK) > Integer.bitCount(PATTERNS[at] >> EMB_K_SHIFT))) {
        PATTERNS[at] =
            (char) (codeword | (entry & CodeTables.LENGTH) << LENGTH_SHIFT | embK << EMB_K_SHIFT);
      }
    }
  }
}
