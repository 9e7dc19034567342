package org.jj2k.block.ht;

/**
 * The encoder's tables for the VLC bit-stream: CxtVLC codewords, made by inverting {@link
 * CodeTables}, and the U-VLC codes of residuals (T.814 7.3.6). The package's description explains
 * the symbols.
 */
final class Codewords {
  /**
   * The greatest u_q whose extension is all zeros, which is as great as samples of 32 bits need.
   */
  private static final int GREATEST_RESIDUAL = 36;

  private static final int[] ENTRIES = new int[16 << 8];

  /** The results of {@link #residuals}. */
  private static final int[] RESIDUALS = new int[64 << 8];

  static {
    for (int context = 0; context < 16; context++) {
      for (int bits = 0; bits < 128; bits++) {
        int entry = CodeTables.decode(context << CodeTables.CONTEXT_SHIFT, 1, bits);
        if (bits >> (entry & CodeTables.LENGTH) == 0) {
          offer(context, bits, entry);
        }
      }
    }
    for (int first = 0; first <= GREATEST_RESIDUAL; first++) {
      for (int second = 0; second <= GREATEST_RESIDUAL; second++) {
        RESIDUALS[second << 8 | first] =
            join(join(prefix(first), prefix(second)), join(suffix(first), suffix(second)))
                + extensionLength(first)
                + extensionLength(second);
      }
    }
  }

  private Codewords() {}

  /**
   * Returns the entry of a quad: the length of its codeword in the low byte, the codeword in the
   * next, and the kinds of its samples where {@link CodeTables} has them. An empty quad in context
   * 0 has no codeword, and its entry is 0.
   *
   * @param context in its low four bits
   * @param pattern rho in its low four bits, and in the next four the samples whose exponent is
   *     U_q, which are none if u_q is 0
   */
  static int entry(int context, int pattern) {
    return ENTRIES[(context << 8 | (pattern & 0xFF)) & (ENTRIES.length - 1)];
  }

  /**
   * Returns the <em>code</em> of the residuals in the two low bytes: its length, and above that
   * byte its bits.
   */
  static int residuals(int pair) {
    return RESIDUALS[pair & (RESIDUALS.length - 1)];
  }

  /**
   * Returns the same in the first row, where neither is 0. If both are above 2, they are sent less
   * 2. If only the first is, the second takes a single bit.
   */
  static int firstRowResiduals(int first, int second) {
    if (first > 2 && second <= 2) {
      return join(join(prefix(first), code(second - 1, 1)), suffix(first)) + extensionLength(first);
    }
    return residuals(first > 2 ? (second - 2) << 8 | (first - 2) : second << 8 | first);
  }

  private static int prefix(int residual) {
    return residual < 3 ? code(residual, residual) : code(residual < 5 ? 4 : 0, 3);
  }

  private static int suffix(int residual) {
    return residual < 3 ? 0 : residual < 5 ? code(residual - 3, 1) : code(residual - 5, 5);
  }

  private static int extensionLength(int residual) {
    return residual > QuadDecoder.UNEXTENDED ? 4 : 0;
  }

  private static int code(int bits, int length) {
    return bits << 8 | length;
  }

  private static int join(int first, int second) {
    return first + code(second >> 8 << (first & 0xFF), second & 0xFF);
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
      int at = context << 8 | emb << 4 | rho;
      if ((emb & embK) == emb1
          && (ENTRIES[at] == 0
              || Integer.bitCount(embK) > Integer.bitCount(CodeTables.embK(ENTRIES[at])))) {
        ENTRIES[at] =
            codeword << 8 | (entry & (CodeTables.LENGTH | 0xFF << CodeTables.KINDS_SHIFT));
      }
    }
  }
}
