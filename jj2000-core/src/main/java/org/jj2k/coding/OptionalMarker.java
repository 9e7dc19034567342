package org.jj2k.coding;

/** The markers that help a reader without changing the samples (T.800 A.7, A.8). */
public enum OptionalMarker {
  /** Numbers each packet, so that decoding can resume after damage. */
  SOP,
  /** Ends each packet header. */
  EPH,
  /** Lists the tile-parts in the main header, so that a tile is found at once. */
  TLM,
  /** Lists the packets in each tile-part's header, so that a window is found at once. */
  PLT
}
