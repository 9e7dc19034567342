package org.jj2k.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jj2k.formats.bmp.ImgWriterBMP;
import org.jj2k.formats.jpeg.ImgWriterJPEG;
import org.jj2k.formats.npy.ImgWriterNPY;
import org.jj2k.formats.pfm.ImgWriterPFM;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.png.ImgWriterPNG;
import org.jj2k.formats.tiff.ImgWriterTIFF;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.output.ImgWriter;
import org.jj2k.image.output.ImgWriterPAM;
import org.jj2k.image.output.ImgWriterPGM;
import org.jj2k.image.output.ImgWriterPPM;

/** The formats in which a picture can be written. */
public enum PictureFormat {
  /** Binary Netpbm grey. */
  PGM("pgm"),
  /** Binary Netpbm RGB. */
  PPM("ppm"),
  /** PGM or PPM, whichever the picture is. */
  PNM("pnm"),
  /** Netpbm with any number of channels. */
  PAM("pam"),
  /** PNG. */
  PNG("png"),
  /** TIFF, and BigTIFF past 4 GiB. */
  TIFF("tif", "tiff"),
  /** Windows bitmap. */
  BMP("bmp"),
  /** JPEG: 8-bit grey or RGB, and lossy. */
  JPEG("jpg", "jpeg"),
  /** A NumPy array of the channels' true values. */
  NPY("npy"),
  /** The portable float map: grey or RGB, as floats of 32 bits. */
  PFM("pfm");

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<String> suffixes;

  PictureFormat(String... suffixes) {
    this.suffixes = List.of(suffixes);
  }

  /** Returns the format of a file name's suffix, which is given without its dot and in any case. */
  public static Optional<PictureFormat> ofSuffix(String suffix) {
    for (PictureFormat format : values()) {
      if (format.suffixes.contains(suffix.toLowerCase(Locale.ROOT))) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** Returns the suffixes of its files in lower case, the usual one first. */
  public List<String> suffixes() {
    return suffixes;
  }

  boolean holdsAlpha() {
    return this == PAM || this == PNG || this == TIFF || this == BMP || this == NPY;
  }

  boolean holdsFloats() {
    return this == TIFF || this == NPY || this == PFM;
  }

  boolean holdsProfile() {
    return this == PNG || this == TIFF || this == JPEG;
  }

  boolean holdsResolution() {
    return this == PNG || this == TIFF || this == BMP || this == JPEG;
  }

  /** Tells whether it holds XMP, Exif, IPTC and comments. */
  boolean holdsDescriptions() {
    return this == PNG || this == TIFF || this == JPEG;
  }

  /** Tells whether it holds CMYK, and channels beyond the colours and alpha. */
  boolean holdsAnyChannels() {
    return this == PAM || this == TIFF || this == NPY;
  }

  /** Returns the writer of a picture that has been fitted to this format. */
  ImgWriter writer(FittedPicture picture, WriteOptions options, OutputStream out)
      throws IOException {
    BlkImgDataSrc channels = picture.channels();
    return switch (this) {
      case PGM, PPM, PNM ->
          picture.channelCount() == 1
              ? new ImgWriterPGM(out, channels, 0)
              : new ImgWriterPPM(out, channels, 0, 1, 2);
      case PAM -> new ImgWriterPAM(out, channels, tupleType(picture));
      case PNG -> new ImgWriterPNG(picture, out);
      case TIFF -> new ImgWriterTIFF(picture, out, options.compressed);
      case BMP -> new ImgWriterBMP(picture, out);
      case JPEG -> new ImgWriterJPEG(picture, out, options.quality);
      case NPY -> new ImgWriterNPY(picture, out);
      case PFM -> new ImgWriterPFM(picture, out);
    };
  }

  private static String tupleType(FittedPicture picture) {
    ColorInfo color = picture.color();
    if (picture.channelCount() > color.channels()) {
      // With a word for its colours, a reader would take a spare channel for alpha.
      return "";
    }
    String colors = color.space() == ColorInfo.Space.GRAY ? "GRAYSCALE" : color.space().name();
    return color.hasAlpha() ? colors + "_ALPHA" : colors;
  }
}
