package org.jj2k.image;

import java.util.Optional;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.LabParameters;

/**
 * What the channels of a picture mean. The colours come first, then alpha if there is any, and then
 * channels of no stated meaning.
 *
 * @param space the kind of colours
 * @param profile the ICC profile that says exactly what they are, if there is one
 * @param lab the scaling of {@link Space#LAB} samples; empty for the other spaces
 * @param alpha whether the channel after the colours is opacity
 */
public record ColorInfo(
    Space space,
    Optional<ColorSpecification.Icc> profile,
    Optional<LabParameters> lab,
    Alpha alpha) {
  /** A kind of colours. */
  public enum Space {
    /** Grey, with the tone curve of sRGB unless there is a profile. */
    GRAY(1),
    /** Red, green and blue: sRGB unless there is a profile. */
    RGB(3),
    /** The wide-gamut ROMM RGB of ISO 22028-2. */
    ROMM_RGB(3),
    /** Cyan, magenta, yellow and black, zero being no ink. */
    CMYK(4),
    /** CIE 1976 L*a*b*. */
    LAB(3);

    private final int colors;

    Space(int colors) {
      this.colors = colors;
    }

    /** Returns the number of colour channels. */
    public int colors() {
      return colors;
    }
  }

  /** A kind of opacity. */
  public enum Alpha {
    /** The picture is opaque. */
    NONE,
    /** The colours do not depend on the opacity. */
    STRAIGHT,
    /** The colours are already multiplied by the opacity. */
    PREMULTIPLIED
  }

  /** Returns a space with no profile. */
  public static ColorInfo of(Space space, Alpha alpha) {
    return new ColorInfo(space, Optional.empty(), Optional.empty(), alpha);
  }

  /** Returns what so many channels usually are: grey or RGB, with alpha if one is left over. */
  public static ColorInfo guess(int channels) {
    Space space = channels < 3 ? Space.GRAY : Space.RGB;
    return of(space, channels == space.colors() + 1 ? Alpha.STRAIGHT : Alpha.NONE);
  }

  /** Returns the same colours with another kind of opacity. */
  public ColorInfo withAlpha(Alpha other) {
    return new ColorInfo(space, profile, lab, other);
  }

  /** Tells whether there is an opacity channel. */
  public boolean hasAlpha() {
    return alpha != Alpha.NONE;
  }

  /** Returns the number of channels that have a meaning: the colours and alpha. */
  public int channels() {
    return space.colors() + (hasAlpha() ? 1 : 0);
  }
}
