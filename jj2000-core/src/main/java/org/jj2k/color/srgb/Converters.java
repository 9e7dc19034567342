package org.jj2k.color.srgb;

import java.util.List;
import java.util.Optional;
import org.jj2k.image.ColorEngine;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;

/** Chooses how the colours of a picture become 8-bit sRGB. */
public final class Converters {
  private Converters() {}

  /** Returns the converter of a picture. A profile that cannot be used is passed over. */
  public static Converter of(ColorInfo color, List<ComponentFormat> channels, ColorEngine engine) {
    return ofProfile(color, engine).orElseGet(() -> ofSpace(color, channels));
  }

  /** Returns the converter of a picture's profile, if it has one that can be used. */
  public static Optional<Converter> ofProfile(ColorInfo color, ColorEngine engine) {
    if (color.profile().isEmpty()) {
      return Optional.empty();
    }
    byte[] profile = color.profile().get().profile();
    Converter converter = MatrixConverter.ofProfile(profile, color.space().colors());
    return converter != null ? Optional.of(converter) : engine.toSrgb(profile);
  }

  /** Returns the converter of a picture's colour space, whatever its profile. */
  public static Converter ofSpace(ColorInfo color, List<ComponentFormat> channels) {
    return switch (color.space()) {
      case GRAY -> (gray, second, third, fourth) -> pack(gray, gray, gray);
      case RGB -> (red, green, blue, fourth) -> pack(red, green, blue);
      case ROMM_RGB -> MatrixConverter.romm();
      case CMYK -> Converters::fromInks;
      case LAB -> new LabConverter(color.lab().orElseThrow(), channels);
    };
  }

  /** Packs sRGB values from 0 to 1. */
  public static int pack(float red, float green, float blue) {
    return (int) (red * 255 + 0.5f) << 16
        | (int) (green * 255 + 0.5f) << 8
        | (int) (blue * 255 + 0.5f);
  }

  /** Without a profile, each ink simply takes away its share of the light. */
  private static int fromInks(float cyan, float magenta, float yellow, float black) {
    return pack((1 - cyan) * (1 - black), (1 - magenta) * (1 - black), (1 - yellow) * (1 - black));
  }
}
