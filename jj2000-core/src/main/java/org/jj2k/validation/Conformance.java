package org.jj2k.validation;

/** What can be demanded of a file, whatever it claims. */
public enum Conformance {
  /** A JP2 file, with zeros even in the fields that its readers ignore (T.800 Annex I). */
  JP2,
  /** A JPH file, likewise (T.814 Annex D). */
  JPH,
  /** A codestream of 2K digital cinema (T.800 A.10). */
  CINEMA_2K,
  /** A codestream of 4K digital cinema. */
  CINEMA_4K,
  /** A codestream of any of the six profiles of the Interoperable Master Format. */
  IMF
}
