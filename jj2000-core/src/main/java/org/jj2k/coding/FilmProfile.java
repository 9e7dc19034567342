package org.jj2k.coding;

/** The profiles for the frames of a film that the encoder can meet (T.800 A.10). */
public enum FilmProfile {
  /** 2K digital cinema: up to 2048x1080 pixels of 12-bit X'Y'Z', in at most 250 Mbit/s. */
  CINEMA_2K,
  /** 4K digital cinema: likewise up to 4096x2160, with the 2K picture first. */
  CINEMA_4K,
  /**
   * The Interoperable Master Format: the smallest of its 2K, 4K and 8K profiles that holds the
   * picture, and the reversible one if the wavelet is the 5/3.
   */
  IMF
}
