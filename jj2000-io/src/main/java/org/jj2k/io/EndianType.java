package org.jj2k.io;

/** The order of the bytes of a number. */
public enum EndianType {
  /** The most significant byte comes first, as everywhere in JPEG 2000. */
  BIG_ENDIAN,
  /** The least significant byte comes first. */
  LITTLE_ENDIAN
}
