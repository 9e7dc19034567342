package org.jj2k.codestream.marker;

import org.jj2k.io.UnsupportedFeatureException;

/** The extensions of Part 2 (T.801), which are recognised only to be refused by name. */
public final class Part2 {
  /** The bit of Rsiz that says that extensions may be used. */
  private static final int ALLOWED = 0x8000;

  /** The bits of Rsiz that then say which ones are (T.801 Table A.2). */
  private static final int IN_USE = 0x0FFF;

  private Part2() {}

  /** Tells whether Rsiz announces an extension. Some encoders set the flag and use none. */
  public static boolean isInUse(int capabilities) {
    return (capabilities & ALLOWED) != 0 && (capabilities & IN_USE) != 0;
  }

  public static UnsupportedFeatureException refusal(String feature, long offset) {
    return new UnsupportedFeatureException(
        "JPEG 2000 Part 2 extensions are not supported: " + feature, offset);
  }
}
