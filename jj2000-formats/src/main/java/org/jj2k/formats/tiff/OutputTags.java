package org.jj2k.formats.tiff;

import static org.jj2k.fileformat.tiff.TiffField.Type.SHORT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jj2k.fileformat.ColorSpecification.Icc;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.picture.Exif;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;

/** Describes a picture in the tags of TIFF 6.0, all but where its strips lie. */
final class OutputTags {
  private static final int GRAY = 1;
  private static final int RGB = 2;
  private static final int INKS = 5;
  private static final int CIELAB = 8;

  private OutputTags() {}

  /** Returns the tags of a picture whose samples take so many bits each. */
  static TiffDirectory of(FittedPicture picture, int bits) {
    TiffDirectory tags = new TiffDirectory();
    describe(picture, tags);
    ColorInfo color = picture.color();
    ComponentFormat format = picture.format();
    int count = picture.channelCount();
    boolean floating = picture.values() != null || format.floating();
    tags.put(TiffTag.IMAGE_WIDTH, TiffField.Type.LONG, picture.width());
    tags.put(TiffTag.IMAGE_LENGTH, TiffField.Type.LONG, picture.height());
    tags.put(TiffTag.BITS_PER_SAMPLE, SHORT, repeat(count, bits));
    int photometric =
        switch (color.space()) {
          case GRAY -> GRAY;
          case RGB, ROMM_RGB -> RGB;
          case CMYK -> INKS;
          case LAB -> CIELAB;
        };
    tags.put(TiffTag.PHOTOMETRIC, SHORT, photometric);
    tags.put(TiffTag.SAMPLES_PER_PIXEL, SHORT, count);
    tags.put(TiffTag.PLANAR_CONFIGURATION, SHORT, 1);
    tags.put(TiffTag.SAMPLE_FORMAT, SHORT, repeat(count, floating ? 3 : format.signed() ? 2 : 1));
    // Samples that do not fill their bits keep their values, and these tags tell the true depth.
    if (format.depth() < bits && bits <= Short.SIZE && !format.signed()) {
      tags.put(TiffTag.MAX_SAMPLE_VALUE, SHORT, repeat(count, format.maxValue()));
    } else if (format.depth() < bits && !floating) {
      TiffField.Type type = format.signed() ? TiffField.Type.SIGNED_LONG : TiffField.Type.LONG;
      tags.put(TiffTag.S_MIN_SAMPLE_VALUE, type, repeat(count, format.minValue()));
      tags.put(TiffTag.S_MAX_SAMPLE_VALUE, type, repeat(count, format.maxValue()));
    }
    long[] extras = new long[count - color.space().colors()];
    if (extras.length > 0) {
      extras[0] = color.alpha() == ColorInfo.Alpha.PREMULTIPLIED ? 1 : color.hasAlpha() ? 2 : 0;
      tags.put(TiffTag.EXTRA_SAMPLES, SHORT, extras);
    }
    putBytes(
        tags, TiffTag.ICC_PROFILE, TiffField.Type.UNDEFINED, color.profile().map(Icc::profile));
    picture.resolution().ifPresent(resolution -> putResolution(tags, resolution));
    return tags;
  }

  /** States hundredths of a pixel per inch. */
  private static void putResolution(TiffDirectory tags, Resolution resolution) {
    long across = Math.round(resolution.horizontalPixelsPerMeter() * 2.54);
    long down = Math.round(resolution.verticalPixelsPerMeter() * 2.54);
    tags.put(TiffTag.RESOLUTION_UNIT, SHORT, 2);
    tags.put(TiffTag.X_RESOLUTION, TiffField.Type.RATIONAL, across, 100);
    tags.put(TiffTag.Y_RESOLUTION, TiffField.Type.RATIONAL, down, 100);
  }

  private static void putBytes(
      TiffDirectory tags, int tag, TiffField.Type type, Optional<byte[]> data) {
    if (data.isPresent()) {
      tags.put(tag, TiffField.ofBytes(type, data.get()));
    }
  }

  private static void describe(FittedPicture picture, TiffDirectory tags) {
    FileMetadata metadata = picture.metadata();
    Exif.of(metadata).ifPresent(exif -> tags.putAll(exif.select(TiffTag::isDescriptive)));
    putBytes(tags, TiffTag.XMP, TiffField.Type.BYTE, metadata.xmp());
    // By custom IPTC has the type LONG, though its bytes have no order.
    putBytes(tags, TiffTag.IPTC, TiffField.Type.LONG, metadata.iptc());
    metadata
        .georeferencing()
        .flatMap(place -> TiffFile.parse(place.toGeoTiff()))
        .ifPresent(place -> tags.putAll(place.select(TiffTag.GEOGRAPHIC::contains)));
    if (!picture.comments().isEmpty()) {
      List<String> lines = new ArrayList<>(picture.comments());
      tags.field(TiffTag.IMAGE_DESCRIPTION)
          .ifPresent(description -> lines.add(0, description.text()));
      tags.put(TiffTag.IMAGE_DESCRIPTION, TiffField.ofText(String.join("\n", lines)));
    }
  }

  private static long[] repeat(int count, long value) {
    long[] values = new long[count];
    Arrays.fill(values, value);
    return values;
  }
}
