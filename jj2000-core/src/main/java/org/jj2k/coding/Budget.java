package org.jj2k.coding;

/** What a target of size counts. */
public enum Budget {
  /** The whole file, so that metadata is paid for by the picture. */
  FILE,
  /** The codestream alone, so that the picture is the same whatever the boxes hold. */
  CODESTREAM
}
