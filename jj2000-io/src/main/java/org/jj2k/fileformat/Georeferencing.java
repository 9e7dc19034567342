package org.jj2k.fileformat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jj2k.fileformat.content.Gml;
import org.jj2k.fileformat.content.KnownBoxes;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Where an image lies on the earth, in the terms of GeoTIFF 1.1. It keeps every GeoTIFF tag that it
 * was read from, with GDAL's no-data value and band descriptions. Instances are immutable.
 */
public final class Georeferencing {
  private static final int MODEL_TYPE_KEY = 1024;
  private static final int RASTER_TYPE_KEY = 1025;
  private static final int GEOGRAPHIC_SYSTEM_KEY = 2048;
  private static final int PROJECTED_SYSTEM_KEY = 3072;
  private static final int PROJECTED_MODEL = 1;
  private static final int GEOGRAPHIC_MODEL = 2;
  private static final int PIXEL_IS_AREA = 1;
  private static final int PIXEL_IS_POINT = 2;
  private static final int USER_DEFINED = 32767;

  /** The numbers in a tie point: column, row and level, then x, y and z. */
  private static final int TIE_POINT = 6;

  /** What GDAL has computed of all samples, which is not true of a part. */
  private static final String STATISTIC = "<Item name=\"STATISTICS_[^<>]*+>[^<]*+</Item>";

  // The places, among the rational polynomial coefficients, of those that are in pixels.
  private static final int RPC_ROW_OFFSET = 2;
  private static final int RPC_COLUMN_OFFSET = 3;
  private static final int RPC_ROW_SCALE = 7;
  private static final int RPC_COLUMN_SCALE = 8;

  // The two polynomials of the row start here, and those of the column follow them.
  private static final int RPC_ROW_TERMS = 12;
  private static final int RPC_TERMS = 40;

  /**
   * From pixels to map coordinates, with x being east or longitude whatever order the reference
   * system has. The six numbers are those of GDAL's geotransform, in its order.
   *
   * @param originX x at the outer corner of the top-left pixel
   * @param xPerColumn what a step to the right adds to x
   * @param xPerRow what a step down adds to x; 0 if north is up
   * @param originY y at that corner
   * @param yPerColumn what a step to the right adds to y; 0 if north is up
   * @param yPerRow what a step down adds to y; negative if north is up
   */
  public record Transform(
      double originX,
      double xPerColumn,
      double xPerRow,
      double originY,
      double yPerColumn,
      double yPerRow) {
    /** Returns the transform of a grid that starts at a place of this one and has larger pixels. */
    Transform window(double x, double y, double scaleX, double scaleY) {
      return new Transform(
          originX + x * xPerColumn + y * xPerRow,
          xPerColumn * scaleX,
          xPerRow * scaleY,
          originY + x * yPerColumn + y * yPerRow,
          yPerColumn * scaleX,
          yPerRow * scaleY);
    }
  }

  private final TiffDirectory tags;
  private final @Nullable Warning caveat;

  private Georeferencing(TiffDirectory tags, @Nullable Warning caveat) {
    this.tags = tags;
    this.caveat = caveat;
  }

  /**
   * Places an image in a reference system of the EPSG registry.
   *
   * @param geographic whether the system is one of longitude and latitude, rather than a projection
   * @throws IllegalArgumentException unless the code is 1 to 32766, which is all that GeoTIFF has
   *     room for
   */
  public static Georeferencing of(int epsgCode, boolean geographic, Transform transform) {
    if (epsgCode < 1 || epsgCode >= USER_DEFINED) {
      throw new IllegalArgumentException("GeoTIFF cannot name the EPSG code " + epsgCode);
    }
    return of(epsgCode, geographic, transform, null, null);
  }

  /** Places an image in a reference system that is not known, as a world file does. */
  public static Georeferencing of(Transform transform) {
    return of(0, false, transform, null, null);
  }

  /** GeoJP2 comes first, since it can say more and has one axis order. */
  static Optional<Georeferencing> of(List<RawBox> boxes) {
    List<Georeferencing> found =
        boxes.stream()
            .filter(box -> box.isUuid(KnownBoxes.GEO_JP2))
            .flatMap(box -> ofGeoTiff(box.data()).stream())
            .map(place -> place.withPointsMoved(-place.anchor()))
            .toList();
    return found.stream()
        .filter(Georeferencing::hasPosition)
        .findFirst()
        .or(
            () ->
                KnownBoxes.gml(boxes)
                    .map(MetadataReader::decodeXml)
                    .flatMap(Gml::read)
                    .map(Georeferencing::of))
        .or(() -> found.stream().findFirst());
  }

  private static Georeferencing of(Gml.Grid grid) {
    double[] x = grid.x();
    double[] y = grid.y();
    // The origin of GML is the centre of the first pixel.
    Transform transform =
        new Transform(x[0], x[1], x[2], y[0], y[1], y[2]).window(-0.5, -0.5, 1, 1);
    return of(grid.code(), grid.geographic(), transform, grid.noData(), grid.caveat());
  }

  /** Takes a code of 0 for a system that is not known. */
  private static Georeferencing of(
      int epsgCode,
      boolean geographic,
      Transform transform,
      @Nullable String noData,
      @Nullable Warning caveat) {
    TiffDirectory tags = new TiffDirectory();
    putTransform(tags, transform);
    if (epsgCode != 0) {
      // A header with the version and the number of keys, then each key with its one value.
      tags.put(
          TiffTag.GEO_KEYS,
          TiffField.Type.SHORT,
          1,
          1,
          0,
          3,
          MODEL_TYPE_KEY,
          0,
          1,
          geographic ? GEOGRAPHIC_MODEL : PROJECTED_MODEL,
          RASTER_TYPE_KEY,
          0,
          1,
          PIXEL_IS_AREA,
          geographic ? GEOGRAPHIC_SYSTEM_KEY : PROJECTED_SYSTEM_KEY,
          0,
          1,
          epsgCode);
    }
    if (noData != null) {
      tags.put(TiffTag.GDAL_NO_DATA, TiffField.ofText(noData));
    }
    return new Georeferencing(tags, caveat);
  }

  /** Reads a TIFF file; nothing if it has no readable GeoTIFF tags. */
  public static Optional<Georeferencing> ofGeoTiff(byte[] tiff) {
    return TiffFile.parse(tiff)
        .map(all -> all.select(TiffTag.GEOGRAPHIC::contains))
        .filter(tags -> !tags.isEmpty())
        .map(tags -> new Georeferencing(tags, null));
  }

  /**
   * Returns the content of a GeoJP2 box. That counts control points from the corner of a pixel even
   * under PixelIsPoint, where TIFF counts from its centre.
   */
  byte[] toGeoJp2() {
    return withPointsMoved(anchor()).toGeoTiff();
  }

  /** Returns a TIFF file of one pixel with the GeoTIFF tags. */
  public byte[] toGeoTiff() {
    TiffDirectory image = tags.select(any -> true);
    for (int tag :
        new int[] {
          TiffTag.IMAGE_WIDTH,
          TiffTag.IMAGE_LENGTH,
          TiffTag.COMPRESSION,
          TiffTag.PHOTOMETRIC,
          TiffTag.SAMPLES_PER_PIXEL,
          TiffTag.ROWS_PER_STRIP,
          TiffTag.STRIP_BYTE_COUNTS,
          TiffTag.PLANAR_CONFIGURATION
        }) {
      image.put(tag, TiffField.Type.SHORT, 1);
    }
    image.put(TiffTag.BITS_PER_SAMPLE, TiffField.Type.SHORT, Byte.SIZE);
    // The pixel's value means nothing, so the first byte after the header serves as it.
    image.put(TiffTag.STRIP_OFFSETS, TiffField.Type.LONG, TiffDirectory.headerLength(false));
    return image.toFile();
  }

  /** Returns the transform, unless the image is placed only by control points or a camera model. */
  public Optional<Transform> transform() {
    double[] matrix = tags.reals(TiffTag.MODEL_TRANSFORMATION);
    double[] scale = tags.reals(TiffTag.MODEL_PIXEL_SCALE);
    double[] tie = tags.reals(TiffTag.MODEL_TIE_POINTS);
    Transform stated;
    if (scale.length >= 2 && scale[0] != 0 && scale[1] != 0 && tie.length >= TIE_POINT) {
      // Some writers give the height of a pixel a minus sign, meaning north up all the same.
      stated =
          new Transform(tie[3], scale[0], 0, tie[4], 0, -Math.abs(scale[1]))
              .window(-tie[0], -tie[1], 1, 1);
    } else if (matrix.length == 16) {
      stated = new Transform(matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]);
    } else {
      return Optional.empty();
    }
    return Optional.of(stated.window(-anchor(), -anchor(), 1, 1));
  }

  /**
   * Returns the EPSG code of the reference system, unless there is none or it is spelled out in
   * parameters.
   */
  public OptionalInt epsgCode() {
    int code = key(isGeographic() ? GEOGRAPHIC_SYSTEM_KEY : PROJECTED_SYSTEM_KEY);
    return code > 0 && code < USER_DEFINED ? OptionalInt.of(code) : OptionalInt.empty();
  }

  /** Tells whether the coordinates are longitude and latitude. */
  public boolean isGeographic() {
    return key(MODEL_TYPE_KEY) == GEOGRAPHIC_MODEL;
  }

  /** Returns the sample value that stands for no data, as the file spells it. */
  public Optional<String> noData() {
    return tags.field(TiffTag.GDAL_NO_DATA).map(field -> field.text().trim());
  }

  /** Returns a warning of what had to be guessed or left out in reading GMLJP2. */
  public Optional<Warning> warning() {
    return Optional.ofNullable(caveat);
  }

  /**
   * Returns the text of that warning.
   *
   * @deprecated use {@link #warning}, which has a kind
   */
  @Deprecated
  public Optional<String> caveat() {
    return warning().map(Warning::message);
  }

  /**
   * Returns the georeferencing of a part of the image, perhaps at another size. With a negative
   * scale the part is mirrored, and runs backwards from the given edge.
   *
   * @param x the part's left edge, in pixels of this image
   * @param y its top edge
   * @param scaleX how many pixels of this image one of the part is wide
   * @param scaleY how many it is high
   */
  public Georeferencing window(double x, double y, double scaleX, double scaleY) {
    Transform transform = transform().orElse(null);
    TiffDirectory moved = tagsWithoutTransform();
    double anchor = anchor();
    double[] ties = tags.reals(TiffTag.MODEL_TIE_POINTS);
    if (transform != null) {
      putTransform(moved, transform.window(x, y, scaleX, scaleY).window(anchor, anchor, 1, 1));
    } else if (ties.length > 0) {
      for (int at = 0; at + TIE_POINT <= ties.length; at += TIE_POINT) {
        ties[at] = (ties[at] + anchor - x) / scaleX - anchor;
        ties[at + 1] = (ties[at + 1] + anchor - y) / scaleY - anchor;
      }
      moved.put(TiffTag.MODEL_TIE_POINTS, TiffField.ofReals(ties));
    }
    double[] camera = tags.reals(TiffTag.RPC_COEFFICIENTS);
    if (camera.length > RPC_COLUMN_SCALE) {
      // A camera model always counts from the centres of pixels.
      camera[RPC_COLUMN_OFFSET] = (camera[RPC_COLUMN_OFFSET] + 0.5 - x) / scaleX - 0.5;
      camera[RPC_ROW_OFFSET] = (camera[RPC_ROW_OFFSET] + 0.5 - y) / scaleY - 0.5;
      camera[RPC_COLUMN_SCALE] /= scaleX;
      camera[RPC_ROW_SCALE] /= scaleY;
      moved.put(TiffTag.RPC_COEFFICIENTS, TiffField.ofReals(camera));
    }
    String items =
        tags.field(TiffTag.GDAL_METADATA)
            .map(field -> new String(field.bytes(), ISO_8859_1))
            .orElse("");
    if (items.contains("STATISTICS_")) {
      byte[] kept = items.replaceAll(STATISTIC, "").getBytes(ISO_8859_1);
      moved.put(TiffTag.GDAL_METADATA, TiffField.ofBytes(TiffField.Type.ASCII, kept));
    }
    return new Georeferencing(moved, caveat);
  }

  /** Returns the georeferencing of the image whose rows are this one's columns. */
  public Georeferencing transposed() {
    Transform map = transform().orElse(null);
    TiffDirectory moved = tagsWithoutTransform();
    double[] ties = tags.reals(TiffTag.MODEL_TIE_POINTS);
    if (map != null) {
      Transform exchanged =
          new Transform(
              map.originX, map.xPerRow, map.xPerColumn, map.originY, map.yPerRow, map.yPerColumn);
      putTransform(moved, exchanged.window(anchor(), anchor(), 1, 1));
    } else if (ties.length > 0) {
      for (int at = 0; at + TIE_POINT <= ties.length; at += TIE_POINT) {
        exchange(ties, at, 1);
      }
      moved.put(TiffTag.MODEL_TIE_POINTS, TiffField.ofReals(ties));
    }
    double[] camera = tags.reals(TiffTag.RPC_COEFFICIENTS);
    if (camera.length >= RPC_ROW_TERMS + 2 * RPC_TERMS) {
      exchange(camera, RPC_ROW_OFFSET, 1);
      exchange(camera, RPC_ROW_SCALE, 1);
      exchange(camera, RPC_ROW_TERMS, RPC_TERMS);
      moved.put(TiffTag.RPC_COEFFICIENTS, TiffField.ofReals(camera));
    }
    return new Georeferencing(moved, caveat);
  }

  /** Exchanges some numbers with as many that follow them. */
  private static void exchange(double[] numbers, int start, int count) {
    for (int at = start; at < start + count; at++) {
      double first = numbers[at];
      numbers[at] = numbers[at + count];
      numbers[at + count] = first;
    }
  }

  /** Returns a copy of the tags, in which tie points stay only if they are control points. */
  private TiffDirectory tagsWithoutTransform() {
    boolean none = transform().isEmpty();
    return tags.select(
        tag ->
            none
                || (tag != TiffTag.MODEL_PIXEL_SCALE
                    && tag != TiffTag.MODEL_TIE_POINTS
                    && tag != TiffTag.MODEL_TRANSFORMATION));
  }

  private Georeferencing withPointsMoved(double pixels) {
    double[] ties = tags.reals(TiffTag.MODEL_TIE_POINTS);
    if (pixels == 0 || ties.length == 0 || transform().isPresent()) {
      return this;
    }
    for (int at = 0; at + TIE_POINT <= ties.length; at += TIE_POINT) {
      ties[at] += pixels;
      ties[at + 1] += pixels;
    }
    TiffDirectory moved = tags.select(any -> true);
    moved.put(TiffTag.MODEL_TIE_POINTS, TiffField.ofReals(ties));
    return new Georeferencing(moved, caveat);
  }

  /** Tells whether it says where pixels are, and not only what their values mean. */
  public boolean hasPosition() {
    return transform().isPresent()
        || tags.field(TiffTag.MODEL_TIE_POINTS).isPresent()
        || tags.field(TiffTag.RPC_COEFFICIENTS).isPresent();
  }

  /** Returns how far into a pixel lies the point that the tags' coordinates refer to. */
  private double anchor() {
    return key(RASTER_TYPE_KEY) == PIXEL_IS_POINT ? 0.5 : 0;
  }

  /** Returns the value of a key that holds one small number, or 0. */
  private int key(int id) {
    long[] keys = tags.numbers(TiffTag.GEO_KEYS);
    for (int at = 4; at + 4 <= keys.length; at += 4) {
      if (keys[at] == id && keys[at + 1] == 0) {
        return (int) keys[at + 3];
      }
    }
    return 0;
  }

  private static void putTransform(TiffDirectory tags, Transform map) {
    if (map.xPerRow() == 0 && map.yPerColumn() == 0 && map.yPerRow() < 0) {
      tags.put(TiffTag.MODEL_PIXEL_SCALE, TiffField.ofReals(map.xPerColumn(), -map.yPerRow(), 0));
      tags.put(
          TiffTag.MODEL_TIE_POINTS, TiffField.ofReals(0, 0, 0, map.originX(), map.originY(), 0));
      return;
    }
    double[] matrix = new double[16];
    matrix[0] = map.xPerColumn();
    matrix[1] = map.xPerRow();
    matrix[3] = map.originX();
    matrix[4] = map.yPerColumn();
    matrix[5] = map.yPerRow();
    matrix[7] = map.originY();
    matrix[15] = 1;
    tags.put(TiffTag.MODEL_TRANSFORMATION, TiffField.ofReals(matrix));
  }
}
