package org.jj2k.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.jj2k.io.WarningKind.LOSS;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.Warning;

/** Keeps true what GDAL says of the stored bands, which travels with the georeferencing. */
public final class GdalTags {
  /**
   * A fact about one band, such as its name or its scale; the second group is the band's number.
   */
  private static final Pattern BAND_ITEM =
      Pattern.compile("(<Item [^<>]*?\\bsample=\")(\\d{1,5})(\"[^<>]*+>(?:[^<]*+</Item>)?)");

  private static final Pattern ROLE =
      Pattern.compile("\\brole=\"(scale|offset)\"[^<>]*+>([^<]*+)<");

  private static final Set<Integer> POSITION =
      Set.of(TiffTag.MODEL_PIXEL_SCALE, TiffTag.MODEL_TIE_POINTS, TiffTag.MODEL_TRANSFORMATION);
  private static final Set<Integer> SYSTEM =
      Set.of(TiffTag.GEO_KEYS, TiffTag.GEO_DOUBLES, TiffTag.GEO_TEXT);

  private static final int RASTER_TYPE_KEY = 1025;
  private static final int PIXEL_IS_AREA = 1;

  private static final String END = "</GDALMetadata>";

  /** What a band's samples are multiplied by, and what is then added, to give physical values. */
  public record Scale(double factor, double offset) {
    /** Leaves samples as they are. */
    public static final Scale NONE = new Scale(1, 0);

    public boolean isNone() {
      return factor == 1 && offset == 0;
    }
  }

  private GdalTags() {}

  /** Returns the scales that change a band's samples, by its number. */
  public static Map<Integer, Scale> scales(FileMetadata metadata) {
    Map<Integer, Scale> scales = new TreeMap<>();
    Matcher item = BAND_ITEM.matcher(items(tags(metadata)));
    while (item.find()) {
      Matcher role = ROLE.matcher(item.group());
      double value = role.find() ? number(role.group(2)) : Double.NaN;
      if (Double.isFinite(value)) {
        int band = Integer.parseInt(item.group(2));
        Scale before = scales.getOrDefault(band, Scale.NONE);
        scales.put(
            band,
            role.group(1).equals("scale")
                ? new Scale(value, before.offset())
                : new Scale(before.factor(), value));
      }
    }
    scales.values().removeIf(Scale::isNone);
    return scales;
  }

  /** Returns the number that a text spells, or NaN. */
  public static double number(String text) {
    try {
      // GDAL writes infinities as C does.
      return Double.parseDouble(text.replaceFirst("(?i)inf(inity)?", "Infinity"));
    } catch (NumberFormatException none) {
      return Double.NaN;
    }
  }

  /** Returns metadata with these scales in place of all that it has. */
  public static FileMetadata withScales(FileMetadata metadata, Map<Integer, Scale> given) {
    Map<Integer, Scale> scales = new TreeMap<>(given);
    scales.values().removeIf(Scale::isNone);
    if (scales.equals(scales(metadata))) {
      return metadata;
    }
    StringBuilder added = new StringBuilder();
    scales.forEach(
        (band, scale) ->
            added
                .append(item("offset", band, scale.offset()))
                .append(item("scale", band, scale.factor())));
    return edit(
        metadata,
        tags -> {
          // The statistics go too, since they are of the numbers as they were.
          String kept =
              BAND_ITEM
                  .matcher(items(tags))
                  .replaceAll(
                      item ->
                          ROLE.matcher(item.group()).find() || item.group().contains("STATISTICS_")
                              ? ""
                              : "$0");
          String all = kept.contains(END) ? kept.substring(0, kept.indexOf(END)) : "<GDALMetadata>";
          return withItems(tags, all + added + END + "\0");
        });
  }

  /**
   * Returns metadata with the position, the reference system or both that some tags state, in place
   * of its own.
   */
  public static FileMetadata withPlace(FileMetadata metadata, TiffDirectory place) {
    boolean moves = !place.select(POSITION::contains).isEmpty();
    boolean named = !place.select(SYSTEM::contains).isEmpty();
    return edit(
        metadata,
        own -> {
          TiffDirectory kept =
              own.select(
                  tag -> !(moves && POSITION.contains(tag)) && !(named && SYSTEM.contains(tag)));
          kept.putAll(place);
          // Whether coordinates are of a pixel's corner or centre goes with the position.
          long[] keys = kept.numbers(TiffTag.GEO_KEYS);
          long[] stated = (moves ? place : own).numbers(TiffTag.GEO_KEYS);
          if (rasterType(keys) > 0) {
            keys[rasterType(keys)] =
                rasterType(stated) > 0 ? stated[rasterType(stated)] : PIXEL_IS_AREA;
            kept.put(TiffTag.GEO_KEYS, TiffField.Type.SHORT, keys);
          }
          return kept;
        });
  }

  /** Returns where a list of keys has the value of that key, or 0. */
  private static int rasterType(long[] keys) {
    for (int at = 4; at + 4 <= keys.length; at += 4) {
      if (keys[at] == RASTER_TYPE_KEY) {
        return at + 3;
      }
    }
    return 0;
  }

  /** Returns metadata with the value that stands for no data. */
  public static FileMetadata withNoData(FileMetadata metadata, String value) {
    return edit(
        metadata,
        tags -> {
          tags.put(TiffTag.GDAL_NO_DATA, TiffField.ofText(value));
          return tags;
        });
  }

  /**
   * Returns the metadata for samples that get other values, among which the no-data value would
   * hide the wrong pixels, and the scales give wrong numbers. It warns if there were any.
   */
  public static FileMetadata withoutValues(FileMetadata metadata, Consumer<Warning> warn) {
    String value = metadata.georeferencing().flatMap(Georeferencing::noData).orElse(null);
    boolean scaled = !scales(metadata).isEmpty();
    String since =
        " left out, since "
            + (metadata.hasPalette()
                ? "palette indices become colours"
                : "the samples get other values");
    if (value != null) {
      warn.accept(LOSS.warning("the no-data value " + value + " is" + since));
    }
    if (scaled) {
      warn.accept(LOSS.warning("the scale and the offset are" + since));
    }
    return edit(
        withScales(metadata, Map.of()), tags -> tags.select(tag -> tag != TiffTag.GDAL_NO_DATA));
  }

  /** Returns the metadata for some of the bands, with each band's facts under its new number. */
  public static FileMetadata ofBands(FileMetadata metadata, List<Integer> bands) {
    return edit(
        metadata,
        tags ->
            withItems(
                tags, BAND_ITEM.matcher(items(tags)).replaceAll(item -> renumber(item, bands))));
  }

  private static String item(String role, int band, double value) {
    String name = role.toUpperCase(Locale.ROOT);
    return "<Item name=\""
        + name
        + "\" sample=\""
        + band
        + "\" role=\""
        + role
        + "\">"
        + value
        + "</Item>";
  }

  private static String items(TiffDirectory tags) {
    return tags.field(TiffTag.GDAL_METADATA)
        .map(field -> new String(field.bytes(), ISO_8859_1))
        .orElse("");
  }

  /** A list without items is left out. */
  private static TiffDirectory withItems(TiffDirectory tags, String items) {
    if (items.equals(items(tags))) {
      return tags;
    }
    tags.put(
        TiffTag.GDAL_METADATA, TiffField.ofBytes(TiffField.Type.ASCII, items.getBytes(ISO_8859_1)));
    return tags.select(tag -> tag != TiffTag.GDAL_METADATA || items.contains("<Item"));
  }

  private static String renumber(MatchResult item, List<Integer> bands) {
    StringBuilder items = new StringBuilder();
    for (int band = 0; band < bands.size(); band++) {
      if (bands.get(band) == Integer.parseInt(item.group(2))) {
        items.append(item.group(1)).append(band).append(item.group(3));
      }
    }
    return Matcher.quoteReplacement(items.toString());
  }

  /** Returns a copy of the GeoTIFF tags, of which there may be none. */
  public static TiffDirectory tags(FileMetadata metadata) {
    return metadata.georeferencing().map(GdalTags::tags).orElseGet(TiffDirectory::new);
  }

  public static TiffDirectory tags(Georeferencing place) {
    return TiffFile.parse(place.toGeoTiff())
        .orElseGet(TiffDirectory::new)
        .select(TiffTag.GEOGRAPHIC::contains);
  }

  /**
   * Edits the tags. The boxes stay as they are unless those change, since GMLJP2 becomes GeoJP2.
   */
  public static FileMetadata edit(FileMetadata metadata, UnaryOperator<TiffDirectory> change) {
    TiffDirectory tags = tags(metadata);
    byte[] before = tags.toFile();
    byte[] after = change.apply(tags).toFile();
    return Arrays.equals(before, after)
        ? metadata
        : Georeferencing.ofGeoTiff(after)
            .map(metadata::withGeoreferencing)
            .orElseGet(metadata::withoutGeoreferencing);
  }
}
