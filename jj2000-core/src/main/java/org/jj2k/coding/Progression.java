package org.jj2k.coding;

/**
 * The orders in which a tile's packets can follow each other (T.800 B.12), named by layer,
 * resolution, component and position from the outermost loop to the innermost.
 */
public enum Progression {
  /** By quality. */
  LRCP,
  /** By resolution, then by quality. */
  RLCP,
  /** By resolution, then by position: the usual choice for zooming viewers. */
  RPCL,
  /** By position. */
  PCRL,
  /** By component. */
  CPRL
}
