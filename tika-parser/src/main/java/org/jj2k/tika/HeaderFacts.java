package org.jj2k.tika;

import java.io.IOException;
import java.util.Locale;
import org.apache.tika.metadata.Geographic;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TIFF;
import org.apache.tika.metadata.TikaCoreProperties;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;

/** States what the headers say. It replaces what Exif said, which may be of an earlier image. */
final class HeaderFacts {
  private static final double METERS_PER_INCH = 0.0254;

  private HeaderFacts() {}

  static void add(Jpeg2000Image image, FileMetadata boxes, Metadata metadata) throws IOException {
    metadata.set(TIFF.IMAGE_WIDTH, image.width());
    metadata.set(TIFF.IMAGE_LENGTH, image.height());
    metadata.set(TIFF.SAMPLES_PER_PIXEL, image.components().size());
    metadata.remove(TIFF.BITS_PER_SAMPLE.getName());
    for (ComponentFormat component : image.components()) {
      metadata.add(TIFF.BITS_PER_SAMPLE, component.depth());
    }
    // Without a colour box, the colours are only a guess.
    if (!image.fileFormat().getHeader().colorSpecifications().isEmpty()) {
      // So is alpha that is not stated: a spare channel may be infrared.
      ColorInfo.Alpha stated = image.picture().meaning().statedColor().alpha();
      addColor(image.color().withAlpha(stated), metadata);
    }
    image.resolution().ifPresent(resolution -> addResolution(resolution, metadata));
    image.comments().forEach(comment -> metadata.add(TikaCoreProperties.COMMENTS, comment));
    boxes.georeferencing().ifPresent(place -> addPosition(place, image, metadata));
  }

  /** The keys are those that Tika makes of ImageIO's standard metadata, as for a PNG. */
  private static void addColor(ColorInfo color, Metadata metadata) {
    String prefix = TikaVersions.IS_4_OR_LATER ? "img:" : "";
    metadata.set(
        prefix + "Chroma ColorSpaceType",
        switch (color.space()) {
          case GRAY -> "GRAY";
          case RGB, ROMM_RGB -> "RGB";
          case CMYK -> "CMYK";
          case LAB -> "Lab";
        });
    metadata.set(prefix + "Chroma NumChannels", String.valueOf(color.channels()));
    metadata.set(
        prefix + "Transparency Alpha",
        switch (color.alpha()) {
          case NONE -> "none";
          case STRAIGHT -> "nonpremultiplied";
          case PREMULTIPLIED -> "premultiplied";
        });
  }

  private static void addResolution(Resolution resolution, Metadata metadata) {
    metadata.set(TIFF.RESOLUTION_HORIZONTAL, perInch(resolution.horizontalPixelsPerMeter()));
    metadata.set(TIFF.RESOLUTION_VERTICAL, perInch(resolution.verticalPixelsPerMeter()));
    metadata.set(TIFF.RESOLUTION_UNIT, "Inch");
  }

  /** A float has all the digits that the box has, and none of the rounding noise. */
  private static String perInch(double perMeter) {
    return String.valueOf((float) (perMeter * METERS_PER_INCH));
  }

  private static void addPosition(Georeferencing place, Jpeg2000Image image, Metadata metadata) {
    place.epsgCode().ifPresent(code -> metadata.set("geo:crs", "EPSG:" + code));
    Position.of(place, image.width() / 2.0, image.height() / 2.0)
        .ifPresent(
            centre -> {
              metadata.set(Geographic.LATITUDE, degrees(centre.latitude()));
              metadata.set(Geographic.LONGITUDE, degrees(centre.longitude()));
            });
  }

  private static String degrees(double angle) {
    return String.format(Locale.ROOT, "%.6f", angle);
  }
}
