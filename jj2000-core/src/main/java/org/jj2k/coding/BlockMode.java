package org.jj2k.coding;

/**
 * The variations of the Part 1 block coder (T.800 D.4 to D.7), which make up the code-block style.
 */
public enum BlockMode {
  /**
   * Writes most passes after the first four bit-planes as plain bits, without the arithmetic coder:
   * faster, and slightly larger.
   */
  BYPASS,
  /** Resets the arithmetic coder's probabilities after each coding pass. */
  RESET,
  /** Ends the codeword segment after each coding pass. */
  TERMINATE,
  /** Lets no stripe of four rows depend on the one below it. The only mode that HTJ2K has too. */
  CAUSAL,
  /** Ends codeword segments in a way that lets a decoder detect damage. */
  PREDICTABLE,
  /** Ends each bit-plane with a symbol that a decoder can check. HTJ2K ignores it. */
  SEGMENTATION
}
