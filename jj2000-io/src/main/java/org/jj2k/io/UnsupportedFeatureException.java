package org.jj2k.io;

/**
 * Data that may well be valid, but uses a feature that this library lacks. Unlike damage, it is
 * never worked around, and another decoder may be able to read it.
 */
public final class UnsupportedFeatureException extends Jpeg2000Exception {
  private static final long serialVersionUID = 1L;

  /** Reports a feature met at a byte offset of the input; a negative offset means none. */
  public UnsupportedFeatureException(String cause, long offset) {
    super(cause, offset);
  }
}
