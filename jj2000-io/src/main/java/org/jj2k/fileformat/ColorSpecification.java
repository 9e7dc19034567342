package org.jj2k.fileformat;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jj2k.fileformat.content.IccHeader;
import org.jspecify.annotations.Nullable;

/** A colour specification box (T.800 I.5.3.3, T.801 M.11.7.2, T.814 D.4). */
public sealed interface ColorSpecification {
  /** Returns the METH field, which says how the colour space is given. */
  int method();

  /** Returns PREC, the rank among a JPX file's specifications; the highest is the preferred one. */
  int precedence();

  /** Returns APPROX, how exact the specification is: 0 not stated, 1 accurate, up to 4 poor. */
  int approximation();

  /**
   * Tells whether plain JP2 allows this: sRGB, grey, sYCC or a restricted profile (T.800 I.5.3.3).
   */
  default boolean isAllowedInJp2() {
    return this instanceof Enumerated named
        ? named.code() >= EnumeratedColorSpace.SRGB.code()
            && named.code() <= EnumeratedColorSpace.SYCC.code()
        : method() == 2;
  }

  /** Returns how many channels the colours take: none for an unknown code, and 3 if in doubt. */
  default OptionalInt colorCount() {
    if (this instanceof Enumerated named) {
      return switch (named.space()) {
        case GRAYSCALE, BILEVEL, BILEVEL_2 -> OptionalInt.of(1);
        case CMYK, YCCK -> OptionalInt.of(4);
        case UNKNOWN -> OptionalInt.empty();
        default -> OptionalInt.of(3);
      };
    }
    return OptionalInt.of(this instanceof Icc icc ? IccHeader.colors(icc.profile) : 3);
  }

  /**
   * Method 1: a colour space named by number.
   *
   * @param code the EnumCS field
   * @param lab the scaling of CIELab, if the file states it; see {@link LabParameters#defaults}
   */
  record Enumerated(int precedence, int approximation, long code, Optional<LabParameters> lab)
      implements ColorSpecification {
    @Override
    public int method() {
      return 1;
    }

    /** Returns the space that the code names. */
    public EnumeratedColorSpace space() {
      return EnumeratedColorSpace.of(code);
    }
  }

  /** Method 2, a restricted ICC profile, or method 3, any ICC profile. */
  @SuppressWarnings("ArrayRecordComponent") // Copied in and out, and compared by content.
  record Icc(int method, int precedence, int approximation, byte[] profile)
      implements ColorSpecification {
    /** Copies the profile. */
    public Icc {
      profile = profile.clone();
    }

    /** Returns a copy of the profile. */
    @Override
    public byte[] profile() {
      return profile.clone();
    }

    /**
     * Returns why the profile cannot be right, such as a matrix with no inverse. Readers ignore
     * such a one.
     */
    public Optional<String> fault() {
      return IccHeader.fault(profile);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Icc that
          && method == that.method
          && precedence == that.precedence
          && approximation == that.approximation
          && Arrays.equals(profile, that.profile);
    }

    @Override
    public int hashCode() {
      return Objects.hash(method, precedence, approximation, Arrays.hashCode(profile));
    }

    @Override
    public String toString() {
      String fields = "method=" + method + ", precedence=" + precedence + ", approximation=";
      return "Icc[" + fields + approximation + ", profile=" + profile.length + " bytes]";
    }
  }

  /** Method 5: the code points of ITU-T H.273. */
  record CodePoints(
      int precedence,
      int approximation,
      int colorPrimaries,
      int transferCharacteristics,
      int matrixCoefficients,
      boolean fullRange)
      implements ColorSpecification {
    @Override
    public int method() {
      return 5;
    }
  }

  /** A vendor's method (4) or a reserved one. Its content can be read from the box. */
  record Other(int method, int precedence, int approximation) implements ColorSpecification {}
}
