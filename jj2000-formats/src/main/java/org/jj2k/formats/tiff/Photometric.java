package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;

import org.jj2k.fileformat.tiff.TiffTag;

/** What the first bands mean: the PhotometricInterpretation tag, where the bands bear it out. */
enum Photometric {
  WHITE_IS_ZERO(1),
  BLACK_IS_ZERO(1),
  RGB(3),
  PALETTE(1),
  CMYK(4),
  YCBCR(3),
  /** With signed a and b. */
  CIE_LAB(3),
  /** With a and b offset by half their range. */
  ICC_LAB(3),
  /** Bands whose meaning JP2 has no name for. */
  OTHER(1);

  private static final int CMYK_INKS = 1;

  final int colors;

  Photometric(int colors) {
    this.colors = colors;
  }

  static Photometric of(Page page, int bands, Compression compression) {
    long code = page.tags().number(TiffTag.PHOTOMETRIC, -1);
    Photometric stated =
        switch ((int) code) {
          case -1 -> guess(page, bands, compression);
          case 0 -> WHITE_IS_ZERO;
          // 4 is a mask, in which 1 is the inside.
          case 1, 4 -> BLACK_IS_ZERO;
          case 2 -> RGB;
          case 3 -> PALETTE;
          case 5 -> page.tags().number(TiffTag.INK_SET, CMYK_INKS) == CMYK_INKS ? CMYK : OTHER;
          case 6 -> bands == 1 ? BLACK_IS_ZERO : YCBCR;
          case 8 -> CIE_LAB;
          case 9 -> ICC_LAB;
          default -> OTHER;
        };
    if (code < 0) {
      page.warn(GUESS, "it does not say what its samples mean, so the colour space is a guess");
    }
    if (stated != OTHER && stated.colors <= bands) {
      return stated;
    }
    String what = name(code) + " in " + bands + (bands == 1 ? " band" : " bands");
    page.warn(
        LOSS,
        "JP2 has no colour space for " + what + ", so the samples are kept without their meaning");
    return OTHER;
  }

  /** Tells whether the samples are used as they are stored. */
  boolean isPlain() {
    return this == BLACK_IS_ZERO || this == RGB || this == CMYK || this == OTHER;
  }

  boolean isLab() {
    return this == CIE_LAB || this == ICC_LAB;
  }

  private static Photometric guess(Page page, int bands, Compression compression) {
    if (page.tags().field(TiffTag.COLOR_MAP).isPresent()) {
      return PALETTE;
    }
    if (bands >= 3) {
      return compression.isJpeg() && bands == 3 ? YCBCR : RGB;
    }
    return compression.isFax() ? WHITE_IS_ZERO : BLACK_IS_ZERO;
  }

  private static String name(long code) {
    return switch ((int) code) {
      case 5 -> "its inks";
      case 8, 9 -> "Lab";
      case 10 -> "ITU Lab";
      case 32803 -> "a colour filter array";
      case 34892 -> "linear raw data";
      default -> "photometric interpretation " + code;
    };
  }
}
