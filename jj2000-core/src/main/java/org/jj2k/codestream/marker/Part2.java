package org.jj2k.codestream.marker;

import java.util.List;
import java.util.StringJoiner;
import org.jj2k.io.UnsupportedFeatureException;

/**
 * The extensions of Part 2 (T.801), of which all but one are recognised only to be refused by name.
 */
public final class Part2 {
  /** The bit of Rsiz that says that extensions may be used. */
  private static final int ALLOWED = 0x8000;

  /** The bit of Rsiz that then announces NLT, the one extension that is read. */
  public static final int NONLINEARITY = 0x0200;

  /** By their bits in Rsiz, from the lowest (T.801 Table A.2). */
  private static final List<String> EXTENSIONS =
      List.of(
          "a variable DC offset",
          "variable scalar quantisation",
          "trellis-coded quantisation",
          "visual masking",
          "single-sample overlap",
          "an arbitrary decomposition",
          "an arbitrary wavelet",
          "a symmetric custom wavelet",
          "a multi-component transform",
          "a nonlinearity",
          "a shaped region of interest",
          "quantisation by precinct");

  /** The bits of Rsiz whose extensions are refused. */
  private static final int REFUSED = 0x0FFF & ~NONLINEARITY;

  private Part2() {}

  /** Tells whether Rsiz announces an extension that is refused. Some encoders set just the flag. */
  public static boolean isRefused(int capabilities) {
    return (capabilities & ALLOWED) != 0 && (capabilities & REFUSED) != 0;
  }

  /** Returns the names of those extensions. */
  public static String namesIn(int capabilities) {
    StringJoiner names = new StringJoiner(", ");
    for (int rest = capabilities & REFUSED; rest != 0; rest &= rest - 1) {
      names.add(EXTENSIONS.get(Integer.numberOfTrailingZeros(rest)));
    }
    return names.toString();
  }

  /** Returns the name of the extension that a marker of Part 2 belongs to (T.801 Table A.19). */
  public static String nameOf(int marker) {
    return EXTENSIONS.get(
        switch (marker) {
          case 0xFF70 -> 0;
          case 0xFF71 -> 3;
          case 0xFF72, 0xFF73 -> 5;
          case 0xFF79 -> 6;
          case 0xFF5A, 0xFF5B -> 11;
          default -> 8;
        });
  }

  public static UnsupportedFeatureException refusal(String feature, long offset) {
    return new UnsupportedFeatureException(
        "JPEG 2000 Part 2 extensions are not supported: " + feature, offset);
  }
}
