package org.jj2k.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.picture.PhysicalValues;
import org.jspecify.annotations.Nullable;

/** The XMP, Exif, IPTC and georeferencing of an image, for people and as JSON. */
final class MetadataSummary {
  // Tags of Exif.
  private static final int MAKE = 271;
  private static final int MODEL = 272;
  private static final int DATE_TIME = 306;
  private static final int ARTIST = 315;
  private static final int COPYRIGHT = 33432;

  private final FileMetadata metadata;

  private final @Nullable PhysicalValues values;

  MetadataSummary(FileMetadata metadata, @Nullable PhysicalValues values) {
    this.values = values;
    this.metadata = metadata;
  }

  /** Gives each line of text with its label. */
  void describe(BiConsumer<String, String> line) {
    metadata.xmp().ifPresent(data -> line.accept("XMP", data.length + " bytes"));
    metadata.exif().ifPresent(data -> line.accept("Exif", describeExif(data)));
    metadata.iptc().ifPresent(data -> line.accept("IPTC", data.length + " bytes"));
    metadata
        .georeferencing()
        .filter(
            place ->
                place.hasPosition() || place.epsgCode().isPresent() || place.noData().isPresent())
        .ifPresent(
            place ->
                line.accept(place.hasPosition() ? "position" : "values", describePlace(place)));
    if (values != null && isScaled(values)) {
      line.accept(
          "scale",
          bands(values)
              .mapToObj(
                  band -> number(values.scale(band)) + " x sample + " + number(values.offset(band)))
              .distinct()
              .collect(Collectors.joining(", ")));
    }
  }

  void addTo(Json json) {
    metadata.xmp().ifPresent(data -> json.put("xmp", sizeOf(data)));
    metadata.exif().ifPresent(data -> json.put("exif", exifJson(data)));
    metadata.iptc().ifPresent(data -> json.put("iptc", sizeOf(data)));
    metadata.georeferencing().ifPresent(place -> json.put("georeferencing", placeJson(place)));
    if (values != null && isScaled(values)) {
      json.put(
          "scales",
          bands(values)
              .mapToObj(
                  band ->
                      new Json()
                          .put("scale", values.scale(band))
                          .put("offset", values.offset(band)))
              .toList());
    }
  }

  private static boolean isScaled(PhysicalValues values) {
    return bands(values).anyMatch(band -> values.scale(band) != 1 || values.offset(band) != 0);
  }

  private static IntStream bands(PhysicalValues values) {
    return IntStream.range(0, values.bands().meaning().channels().size());
  }

  private static Json sizeOf(byte[] data) {
    return new Json().put("bytes", data.length);
  }

  private String describeExif(byte[] data) {
    StringBuilder line = new StringBuilder(data.length + " bytes");
    forExifFields((name, value) -> line.append(", ").append(name).append(' ').append(value));
    return line.toString();
  }

  private Json exifJson(byte[] data) {
    Json json = sizeOf(data);
    forExifFields(json::put);
    return json;
  }

  /** Gives the Exif fields that say most about where a picture came from. */
  private void forExifFields(BiConsumer<String, Object> field) {
    metadata.exifText(MAKE).ifPresent(text -> field.accept("make", text));
    metadata.exifText(MODEL).ifPresent(text -> field.accept("model", text));
    metadata.orientation().ifPresent(number -> field.accept("orientation", number));
    metadata.exifText(DATE_TIME).ifPresent(text -> field.accept("dateTime", text));
    metadata.exifText(ARTIST).ifPresent(text -> field.accept("artist", text));
    metadata.exifText(COPYRIGHT).ifPresent(text -> field.accept("copyright", text));
  }

  private static Json placeJson(Georeferencing place) {
    Json json = new Json().put("geographic", place.isGeographic());
    place.epsgCode().ifPresent(code -> json.put("epsg", code));
    Georeferencing.Transform map = place.transform().orElse(null);
    if (map != null) {
      List<Double> numbers =
          List.of(
              map.originX(),
              map.xPerColumn(),
              map.xPerRow(),
              map.originY(),
              map.yPerColumn(),
              map.yPerRow());
      json.put("transform", numbers.stream().allMatch(Double::isFinite) ? numbers : null);
    }
    return json.put("noData", place.noData().orElse(null));
  }

  private static String describePlace(Georeferencing place) {
    List<String> parts = new ArrayList<>();
    if (place.hasPosition() || place.epsgCode().isPresent()) {
      parts.add(
          place.epsgCode().isPresent() ? "EPSG:" + place.epsgCode().getAsInt() : "no EPSG code");
    }
    Georeferencing.Transform map = place.transform().orElse(null);
    if (map != null) {
      String across = number(Math.hypot(map.xPerColumn(), map.yPerColumn()));
      String down = number(Math.hypot(map.xPerRow(), map.yPerRow()));
      parts.add("top left " + number(map.originX()) + " " + number(map.originY()));
      parts.add("pixels of " + across + " x " + down);
    }
    place.noData().ifPresent(value -> parts.add("no data " + value));
    return String.join(", ", parts);
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
