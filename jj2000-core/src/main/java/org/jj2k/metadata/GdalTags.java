package org.jj2k.metadata;

import static org.jj2k.io.WarningKind.LOSS;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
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

  private GdalTags() {}

  /**
   * Returns the metadata for samples that get other values, among which the no-data value would
   * hide the wrong pixels. It warns if there was one.
   */
  public static FileMetadata withoutNoData(FileMetadata metadata, Consumer<Warning> warn) {
    String value = metadata.georeferencing().flatMap(Georeferencing::noData).orElse(null);
    if (value == null) {
      return metadata;
    }
    warn.accept(
        LOSS.warning(
            "the no-data value "
                + value
                + " is left out, since "
                + (metadata.hasPalette()
                    ? "palette indices become colours"
                    : "the samples get other values")));
    return edit(metadata, tags -> tags.select(tag -> tag != TiffTag.GDAL_NO_DATA));
  }

  /** Returns the metadata for some of the bands, with each band's facts under its new number. */
  public static FileMetadata ofBands(FileMetadata metadata, List<Integer> bands) {
    return edit(
        metadata,
        tags -> {
          tags.field(TiffTag.GDAL_METADATA)
              .map(field -> new String(field.bytes(), StandardCharsets.ISO_8859_1))
              .map(text -> BAND_ITEM.matcher(text).replaceAll(item -> renumber(item, bands)))
              .map(
                  text ->
                      TiffField.ofBytes(
                          TiffField.Type.ASCII, text.getBytes(StandardCharsets.ISO_8859_1)))
              .ifPresent(field -> tags.put(TiffTag.GDAL_METADATA, field));
          return tags;
        });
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

  /** The boxes stay as they are unless the tags change, since GMLJP2 would become GeoJP2. */
  private static FileMetadata edit(FileMetadata metadata, UnaryOperator<TiffDirectory> change) {
    TiffDirectory tags =
        metadata
            .georeferencing()
            .map(Georeferencing::toGeoTiff)
            .flatMap(TiffFile::parse)
            .orElse(null);
    if (tags == null) {
      return metadata;
    }
    byte[] before = tags.toFile();
    byte[] after = change.apply(tags).toFile();
    return Arrays.equals(before, after)
        ? metadata
        : Georeferencing.ofGeoTiff(after)
            .map(metadata::withGeoreferencing)
            .orElseGet(metadata::withoutGeoreferencing);
  }
}
