package org.jj2k.formats.tiff;

import java.nio.ByteOrder;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.metadata.GdalTags;

/**
 * The image that is being read, and what every step of reading it needs.
 *
 * @param position where the directory starts
 * @param writer the software and the description that the file's first directory names
 * @param decoding the threads for JPEG 2000, and the listener
 */
record Page(
    RandomAccessIO file,
    ByteOrder order,
    long position,
    TiffDirectory tags,
    String writer,
    Limits limits,
    DecodeOptions decoding) {
  void warn(WarningKind kind, String message) {
    warnings().accept(kind.warning(message));
  }

  Consumer<Warning> warnings() {
    return decoding.warningListener();
  }

  /** Returns the value of a tag that has one for each band, or one for all. */
  long ofBand(int tag, int band, long absent) {
    return tags.field(tag)
        .map(field -> field.number(band < field.count() ? band : 0))
        .orElse(absent);
  }

  /** Returns GDAL's no-data value, if it is stated and a whole number. */
  OptionalLong noData() {
    double value = statedNoData().orElse(Double.NaN);
    return value == Math.rint(value) ? OptionalLong.of((long) value) : OptionalLong.empty();
  }

  /** Returns it whatever it is, with NaN for what is no number. */
  OptionalDouble statedNoData() {
    return tags.field(TiffTag.GDAL_NO_DATA).stream()
        .mapToDouble(field -> GdalTags.number(field.text()))
        .findFirst();
  }
}
