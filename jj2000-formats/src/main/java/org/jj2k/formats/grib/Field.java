package org.jj2k.formats.grib;

import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.metadata.GdalTags;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

/** What the sections of a message say of one field. */
final class Field {
  // The numbers of the sections.
  private static final int GRID = 3;
  private static final int PACKING = 5;
  static final int BITMAP = 6;
  static final int DATA = 7;

  // The templates of section 5. JPEG 2000 had the last number before it was standardised.
  private static final int SIMPLE = 0;
  private static final int JPEG_2000 = 40;
  private static final int EARLY_JPEG_2000 = 40_000;

  // What section 6 may state in place of a bitmap.
  private static final int LAST_BITMAP = 254;
  private static final int NO_BITMAP = 255;

  private final ByteReader in;

  /** Where each section starts, or 0; and first, where the latest bitmap's does. */
  private final long[] sections;

  /** Why nothing is known of the field, or empty. */
  private final String obstacle;

  Field(ByteReader in, long[] sections) {
    this(
        in,
        sections.clone(),
        sections[GRID] == 0 || sections[PACKING] == 0 ? "its message lacks a section" : "");
  }

  private Field(ByteReader in, long[] sections, String obstacle) {
    this.in = in;
    this.sections = sections;
    this.obstacle = obstacle;
  }

  /** Returns a field of which only its place in the order is known. */
  static Field unreadable(ByteReader in, String obstacle) {
    return new Field(in, new long[DATA + 1], obstacle);
  }

  /** Returns where its last section ends, or 0. */
  long end() throws IOException {
    return sections[DATA] == 0 ? 0 : sections[DATA] + in.intAt(sections[DATA]);
  }

  boolean isJpeg2000() throws IOException {
    return sections[PACKING] != 0 && (template() == JPEG_2000 || template() == EARLY_JPEG_2000);
  }

  /** A constant field, and one whose points are all missing, has none. */
  boolean hasCodestream() throws IOException {
    long data = sections[DATA];
    return in.matches(data + 5, "\377O\377Q") || (isJpeg2000() && bits() > 0 && coded() > 0);
  }

  boolean isInRows() throws IOException {
    return Grid.read(in, sections[GRID]).isInRows();
  }

  String describe() throws IOException {
    if (!obstacle.isEmpty()) {
      return "";
    }
    Grid grid = Grid.read(in, sections[GRID]);
    return ", "
        + grid.width()
        + "x"
        + grid.height()
        + " points"
        + (bitmapKind() == NO_BITMAP ? "" : " with a bitmap");
  }

  /**
   * Returns the points on their grid, with a value beyond the coded ones for those that are
   * missing.
   */
  Picture picture(@Nullable Jpeg2000Image image, DecodeOptions options, Limits limits)
      throws IOException {
    if (!obstacle.isEmpty()) {
      throw new Jpeg2000Exception("the field cannot be read: " + obstacle);
    }
    if (!isJpeg2000() && (template() != SIMPLE || bits() > 0)) {
      throw new UnsupportedFeatureException(
          "the field is packed by template 5." + template() + ", not as JPEG 2000",
          sections[PACKING]);
    }
    Grid grid = Grid.read(in, sections[GRID]);
    limits.check(Limit.MEMORY, grid.points() * Integer.BYTES, sections[GRID]);
    BitSet present = bitmap(grid.points());
    long count = present == null ? grid.points() : present.cardinality();
    long held = image == null ? count : (long) image.width() * image.height();
    if (held != count || (image != null && !isPlain(image))) {
      throw new Jpeg2000Exception(
          "the field has " + count + " points, which is not what its codestream holds",
          sections[DATA]);
    }
    options.warningListener().accept(LOSS.warning(grid.unapplied()));
    FileMetadata metadata =
        GdalTags.withScales(
            FileMetadata.NONE.withColorSpace(EnumeratedColorSpace.GRAYSCALE),
            Map.of(0, scale(options.warningListener())));
    if (image != null
        && count == grid.points()
        && grid.isInRows()
        && image.width() == grid.width()) {
      return image.withMetadata(metadata).picture(options);
    }
    int depth = image == null ? 1 : image.components().get(0).depth();
    if (count < grid.points()) {
      metadata = GdalTags.withNoData(metadata, Integer.toString(1 << depth));
    }
    Points points =
        new Points(
            grid, count < grid.points() ? present : null, depth, image, options.withoutChoices());
    return options.choose(Picture.of(points, metadata, List.of(), limits));
  }

  private static boolean isPlain(Jpeg2000Image image) {
    ComponentFormat first = image.components().get(0);
    return image.components().size() == 1
        && first.depth() < ComponentFormat.MAX_DEPTH
        && !first.signed()
        && !first.isSubsampled();
  }

  /** A value is (R + X * 2^E) / 10^D (regulation 92.9.4). */
  private GdalTags.Scale scale(Consumer<Warning> warn) throws IOException {
    long at = sections[PACKING];
    double reference = Float.intBitsToFloat((int) in.intAt(at + 11));
    double decimal = Math.pow(10, signedAt(at + 17));
    double factor = bits() == 0 ? 1 : Math.scalb(1.0, signedAt(at + 15)) / decimal;
    if (!Double.isFinite(factor + reference / decimal) || factor == 0) {
      throw new Jpeg2000Exception("the field's reference value or scale cannot be right", at);
    }
    if (bits() == 0 && decimal != 1 && reference != 0) {
      warn.accept(
          GUESS.warning(
              "the constant is divided by the decimal scale, as the standard says; some writers"
                  + " mean "
                  + reference));
    }
    return new GdalTags.Scale(factor, reference / decimal);
  }

  /** Returns which points are present, or null if there is no bitmap. */
  private @Nullable BitSet bitmap(long points) throws IOException {
    int kind = bitmapKind();
    if (kind == NO_BITMAP) {
      return null;
    }
    if (kind != 0 && kind != LAST_BITMAP) {
      throw new UnsupportedFeatureException(
          "the field's bitmap is one that only its centre has", sections[BITMAP]);
    }
    long at = sections[0];
    int length = (int) ((points + 7) / Byte.SIZE);
    byte[] bits = at == 0 || in.intAt(at) < 6L + length ? null : in.bytesAt(at + 6, length);
    if (bits == null) {
      throw new Jpeg2000Exception("the field's bitmap is missing or too short", sections[BITMAP]);
    }
    BitSet present = new BitSet();
    for (int point = 0; point < points; point++) {
      present.set(point, (bits[point / Byte.SIZE] << (point % Byte.SIZE) & 0x80) != 0);
    }
    return present;
  }

  private int bitmapKind() throws IOException {
    return sections[BITMAP] == 0 ? NO_BITMAP : in.byteAt(sections[BITMAP] + 5);
  }

  private long coded() throws IOException {
    return in.intAt(sections[PACKING] + 5);
  }

  private int template() throws IOException {
    return in.shortAt(sections[PACKING] + 9);
  }

  private int bits() throws IOException {
    return in.byteAt(sections[PACKING] + 19);
  }

  /** GRIB states a sign and a magnitude (regulation 92.1.5). */
  private int signedAt(long position) throws IOException {
    int number = in.shortAt(position);
    return number > Short.MAX_VALUE ? -(number & Short.MAX_VALUE) : number;
  }
}
