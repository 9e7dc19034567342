package org.jj2k.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;

/** The XMP, Exif, IPTC and georeferencing of an image, for people and as JSON. */
final class MetadataSummary {

  private static final int ORIENTATION = 274;

  /** The Exif fields that say most about where a picture came from, by their tags. */
  private static final List<Map.Entry<Integer, String>> EXIF_FIELDS =
      List.of(
          Map.entry(271, "make"),
          Map.entry(272, "model"),
          Map.entry(ORIENTATION, "orientation"),
          Map.entry(306, "dateTime"),
          Map.entry(315, "artist"),
          Map.entry(33432, "copyright"));

  private final FileMetadata metadata;

  MetadataSummary(FileMetadata metadata) {
    this.metadata = metadata;
  }

  /** Returns a line of text by its label. */
  Map<String, String> lines() {
    Map<String, String> lines = new LinkedHashMap<>();
    metadata.xmp().ifPresent(data -> lines.put("XMP", data.length + " bytes"));
    metadata
        .exif()
        .ifPresent(
            data -> {
              StringBuilder line = new StringBuilder(data.length + " bytes");
              exifFields()
                  .forEach(
                      (name, value) -> line.append(", ").append(name).append(' ').append(value));
              lines.put("Exif", line.toString());
            });
    metadata.iptc().ifPresent(data -> lines.put("IPTC", data.length + " bytes"));
    metadata.georeferencing().ifPresent(place -> lines.put("position", describe(place)));
    return lines;
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = Json.object();
    metadata.xmp().ifPresent(data -> json.put("xmp", Json.object("bytes", data.length)));
    metadata
        .exif()
        .ifPresent(
            data -> {
              Map<String, Object> exif = Json.object("bytes", data.length);
              exif.putAll(exifFields());
              json.put("exif", exif);
            });
    metadata.iptc().ifPresent(data -> json.put("iptc", Json.object("bytes", data.length)));
    metadata
        .georeferencing()
        .ifPresent(
            place -> {
              Map<String, Object> fields = Json.object("geographic", place.isGeographic());
              place.epsgCode().ifPresent(code -> fields.put("epsg", code));
              place
                  .transform()
                  .map(
                      map ->
                          List.of(
                              map.originX(),
                              map.xPerColumn(),
                              map.xPerRow(),
                              map.originY(),
                              map.yPerColumn(),
                              map.yPerRow()))
                  .filter(numbers -> numbers.stream().allMatch(Double::isFinite))
                  .ifPresent(numbers -> fields.put("transform", numbers));
              place.noData().ifPresent(value -> fields.put("noData", value));
              json.put("georeferencing", fields);
            });
    return json;
  }

  private Map<String, Object> exifFields() {
    Map<String, Object> fields = Json.object();
    for (var field : EXIF_FIELDS) {
      if (field.getKey() == ORIENTATION) {
        metadata.orientation().ifPresent(number -> fields.put(field.getValue(), number));
      } else {
        metadata.exifText(field.getKey()).ifPresent(text -> fields.put(field.getValue(), text));
      }
    }
    return fields;
  }

  private static String describe(Georeferencing place) {
    List<String> parts = new ArrayList<>();
    parts.add(
        place.epsgCode().isPresent() ? "EPSG:" + place.epsgCode().getAsInt() : "no EPSG code");
    place
        .transform()
        .ifPresent(
            map ->
                parts.add(
                    "top left "
                        + number(map.originX())
                        + " "
                        + number(map.originY())
                        + ", pixels of "
                        + number(Math.hypot(map.xPerColumn(), map.yPerColumn()))
                        + " x "
                        + number(Math.hypot(map.xPerRow(), map.yPerRow()))));
    place.noData().ifPresent(value -> parts.add("no data " + value));
    return String.join(", ", parts);
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
