package org.jj2k.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The formats that {@code decode} writes, and what each can hold. */
enum OutputFormat {
  PGM,
  PPM,
  PNM,
  PAM,
  PNG,
  TIFF,
  BMP,
  PGX,
  RAW,
  RAWL;

  static OutputFormat of(String suffix) {
    return suffix.equals("tif") ? TIFF : valueOf(suffix.toUpperCase(Locale.ROOT));
  }

  static List<String> suffixes() {
    List<String> suffixes = new ArrayList<>(List.of("tif"));
    for (OutputFormat format : values()) {
      suffixes.add(format.name().toLowerCase(Locale.ROOT));
    }
    return suffixes;
  }

  boolean holdsPictures() {
    return this != PGX && this != RAW && this != RAWL;
  }

  boolean holdsAlpha() {
    return this == PAM || this == PNG || this == TIFF || this == BMP;
  }

  boolean holdsProfile() {
    return this == PNG || this == TIFF;
  }

  /** Tells whether it holds CMYK, and channels beyond the colours and alpha. */
  boolean holdsAnyChannels() {
    return this == PAM || this == TIFF;
  }

  void write(FittedPicture picture, Job job) throws IOException {
    try (Output output = job.open()) {
      switch (this) {
        case PNG -> PngWriter.write(picture, output);
        case TIFF -> new TiffWriter(picture).write(output.stream());
        case BMP -> BmpWriter.write(picture, output.stream());
        default -> NetpbmWriter.write(picture, this == PAM, output.stream());
      }
      output.commit();
    }
  }
}
