package org.jj2k.color;

import java.util.Optional;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.fileformat.content.IccHeader;
import org.jj2k.image.ColorInfo;
import org.jspecify.annotations.Nullable;

/**
 * What a colour specification box says, before it is checked against the channels.
 *
 * @param space the colours once the encoding is undone
 * @param encoding how they are stored, or null if plainly
 */
record StatedColor(
    ColorInfo.Space space,
    @Nullable ColorEncoding encoding,
    Optional<ColorSpecification.Icc> profile,
    Optional<LabParameters> lab) {
  static StatedColor plain(ColorInfo.Space space, @Nullable ColorEncoding encoding) {
    return new StatedColor(space, encoding, Optional.empty(), Optional.empty());
  }

  /** Interprets a specification; returns null if it says nothing usable. */
  static @Nullable StatedColor of(ColorSpecification specification) {
    if (specification instanceof ColorSpecification.Enumerated named) {
      ColorInfo.Space space = spaceOf(named.space());
      return space == null
          ? null
          : new StatedColor(space, ColorEncoding.of(named.space()), Optional.empty(), named.lab());
    }
    if (specification instanceof ColorSpecification.CodePoints points) {
      return plain(ColorInfo.Space.RGB, ColorEncoding.of(points));
    }
    return specification instanceof ColorSpecification.Icc icc ? ofProfile(icc) : null;
  }

  private static @Nullable StatedColor ofProfile(ColorSpecification.Icc icc) {
    ColorInfo.Space space =
        switch (IccHeader.space(icc.profile())) {
          case "GRAY" -> ColorInfo.Space.GRAY;
          case "RGB " -> ColorInfo.Space.RGB;
          case "CMYK" -> ColorInfo.Space.CMYK;
          default -> null;
        };
    return space == null ? null : new StatedColor(space, null, Optional.of(icc), Optional.empty());
  }

  private static ColorInfo.@Nullable Space spaceOf(EnumeratedColorSpace space) {
    return switch (space) {
      case GRAYSCALE, BILEVEL, BILEVEL_2 -> ColorInfo.Space.GRAY;
      case CMYK, YCCK -> ColorInfo.Space.CMYK;
      case CIELAB -> ColorInfo.Space.LAB;
      case ROMM_RGB -> ColorInfo.Space.ROMM_RGB;
      case UNKNOWN, CIEJAB, PHOTO_YCC -> null;
      default -> ColorInfo.Space.RGB;
    };
  }
}
