package org.jj2k.imageio.color;

import java.util.List;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jspecify.annotations.Nullable;

/** Turns the colours of a picture into 8-bit sRGB. Implementations are immutable. */
@FunctionalInterface
public interface SrgbConverter {
  /**
   * Returns red, green and blue in the low three bytes. The channels run from 0 to 1, and those
   * that the colour space does not have are ignored.
   */
  int toRgb(float first, float second, float third, float fourth);

  /** Returns the converter of a picture. A profile that cannot be used is passed over. */
  static SrgbConverter of(ColorInfo color, List<ComponentFormat> channels) {
    SrgbConverter profiled = ofProfile(color);
    if (profiled != null) {
      return profiled;
    }
    return switch (color.space()) {
      case GRAY -> (gray, second, third, fourth) -> pack(gray, gray, gray);
      case RGB -> (red, green, blue, fourth) -> pack(red, green, blue);
      case ROMM_RGB -> MatrixConverter.romm();
      case CMYK -> SrgbConverter::fromInks;
      case LAB -> new LabConverter(color.lab().orElseThrow(), channels);
    };
  }

  /** Returns the converter of a picture's profile, or null if it has none that can be used. */
  static @Nullable SrgbConverter ofProfile(ColorInfo color) {
    if (color.profile().isEmpty()) {
      return null;
    }
    byte[] profile = color.profile().get().profile();
    SrgbConverter converter = MatrixConverter.ofProfile(profile, color.space().colors());
    return converter != null ? converter : GridConverter.ofProfile(profile);
  }

  /** Without a profile, each ink simply takes away its share of the light. */
  static int fromInks(float cyan, float magenta, float yellow, float black) {
    return pack((1 - cyan) * (1 - black), (1 - magenta) * (1 - black), (1 - yellow) * (1 - black));
  }

  /** Packs sRGB values from 0 to 1. */
  static int pack(float red, float green, float blue) {
    return (int) (red * 255 + 0.5f) << 16
        | (int) (green * 255 + 0.5f) << 8
        | (int) (blue * 255 + 0.5f);
  }
}
