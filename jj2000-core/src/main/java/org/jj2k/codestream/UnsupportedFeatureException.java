package org.jj2k.codestream;

import org.jj2k.io.Jpeg2000Exception;

/** Valid data that cannot be decoded. Unlike damage, it is never worked around. */
public final class UnsupportedFeatureException extends Jpeg2000Exception {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. */
  public UnsupportedFeatureException(String cause, long offset) {
    super(cause, offset);
  }

  static UnsupportedFeatureException part2(String feature, long offset) {
    return new UnsupportedFeatureException(
        "JPEG 2000 Part 2 extensions are not supported: " + feature, offset);
  }
}
