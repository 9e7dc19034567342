package org.jj2k.coding;

/** The variations of the Part 1 block coder (T.800 D.4 to D.7). */
public enum BlockMode {
  /** Leaves the low bit-planes mostly uncoded: faster, and slightly larger. */
  BYPASS,
  /** Forgets the probabilities after each pass. */
  RESET,
  /** Ends a codeword after each pass. */
  TERMINATE,
  /** Lets no stripe depend on the one below it. The only mode that HTJ2K has too. */
  CAUSAL,
  /** Ends codewords in a way that a decoder can check. */
  PREDICTABLE,
  /** Ends each bit-plane with a symbol that a decoder can check. HTJ2K ignores it. */
  SEGMENTATION
}
