package org.jj2k.fileformat;

/**
 * The range of the samples of a component or a palette column.
 *
 * @param bits the number of bits, the sign included
 * @param signed whether samples can be negative
 */
public record BitDepth(int bits, boolean signed) {
  /** Decodes a BPC byte (T.800 Table I.6): the sign in the top bit, then the depth less one. */
  static BitDepth of(byte field) {
    return new BitDepth((field & 0x7F) + 1, field < 0);
  }

  /** Returns the BPC byte of T.800 Table I.6. */
  byte field() {
    return (byte) ((bits - 1) | (signed ? 0x80 : 0));
  }
}
