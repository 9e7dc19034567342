package org.jj2k.fileformat;

/** The colour spaces that a file can name by number (T.800 Table I.10, T.801 M.11.7.3.1). */
public enum EnumeratedColorSpace {
  /** Two levels, 1 being black. */
  BILEVEL(0),
  /** YCbCr of BT.709, with head and foot room. */
  YCBCR_1(1),
  /** YCbCr of BT.601, in the full range. */
  YCBCR_2(3),
  /** YCbCr of BT.601, with head and foot room. */
  YCBCR_3(4),
  /** Kodak PhotoYCC. */
  PHOTO_YCC(9),
  /** Cyan, magenta and yellow ink. */
  CMY(11),
  /** Cyan, magenta, yellow and black ink. */
  CMYK(12),
  /** CMYK whose first three channels are turned into YCbCr. */
  YCCK(13),
  /** CIE 1976 L*a*b*, scaled by {@link LabParameters}. */
  CIELAB(14),
  /** Two levels, 1 being white. */
  BILEVEL_2(15),
  /** The sRGB of IEC 61966-2-1. */
  SRGB(16),
  /** Grey with the tone curve of sRGB. */
  GRAYSCALE(17),
  /** Full-range YCbCr of sRGB. */
  SYCC(18),
  /** The Jab of CIECAM97s. */
  CIEJAB(19),
  /** Extended sRGB. */
  E_SRGB(20),
  /** ROMM RGB, also known as ProPhoto. */
  ROMM_RGB(21),
  /** YPbPr of 1125-line, 60 Hz television. */
  YPBPR_1125_60(22),
  /** YPbPr of 1250-line, 50 Hz television. */
  YPBPR_1250_50(23),
  /** YCbCr of extended sRGB. */
  E_SYCC(24),
  /** Any other number. */
  UNKNOWN(-1);

  private final int code;

  EnumeratedColorSpace(int code) {
    this.code = code;
  }

  /** Returns the number that stands in the file, or -1 for {@link #UNKNOWN}. */
  public int code() {
    return code;
  }

  static EnumeratedColorSpace of(long code) {
    for (EnumeratedColorSpace space : values()) {
      if (space.code == code) {
        return space;
      }
    }
    return UNKNOWN;
  }
}
