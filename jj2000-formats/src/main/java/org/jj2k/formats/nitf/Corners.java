package org.jj2k.formats.nitf;

import static org.jj2k.io.WarningKind.LOSS;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.Warning;
import org.jj2k.metadata.GdalTags;

/**
 * The centres of an image's corner pixels on WGS 84, clockwise from the top left.
 *
 * @param system G or D for degrees, N or S for UTM, U for MGRS; empty if there are no corners
 */
record Corners(String system, String text) {
  static final int LENGTH = 60;

  private static final int WGS_84 = 4326;
  private static final int UTM_NORTH = 32600;
  private static final int UTM_SOUTH = 32700;

  /** How many pixels the corners may be off a parallelogram and count as one, as in GDAL. */
  private static final double TOLERANCE = 0.25;

  private static final Pattern SECONDS =
      Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d)([NSns])(\\d{3})(\\d\\d)(\\d\\d)([EWew])");

  /** Places an image by a transform if one fits the corners, and else by them as control points. */
  FileMetadata addTo(FileMetadata metadata, int width, int height, Consumer<Warning> warn) {
    if (system.isEmpty()) {
      return metadata;
    }
    double[] x = new double[4];
    double[] y = new double[4];
    int code = read(x, y);
    // The mean steps along a row and down a column.
    double[] across = {step(x, 0, 1, 3, 2, width), step(y, 0, 1, 3, 2, width)};
    double[] down = {step(x, 0, 3, 1, 2, height), step(y, 0, 3, 1, 2, height)};
    double area = across[0] * down[1] - across[1] * down[0];
    if (code == 0 || !Double.isFinite(area) || area == 0) {
      warn.accept(
          LOSS.warning("not applied: the NITF file's corners (" + system + " " + text + ")"));
      return metadata;
    }
    if (metadata.georeferencing().filter(Georeferencing::hasPosition).isPresent()) {
      warn.accept(
          LOSS.warning(
              "the NITF file's corners are taken in place of the position in its JP2 file, as in"
                  + " GDAL"));
    }
    Georeferencing.Transform transform =
        new Georeferencing.Transform(
            Arrays.stream(x).sum() / 4 - (across[0] * width + down[0] * height) / 2,
            across[0],
            down[0],
            Arrays.stream(y).sum() / 4 - (across[1] * width + down[1] * height) / 2,
            across[1],
            down[1]);
    TiffDirectory place = GdalTags.tags(Georeferencing.of(code, code == WGS_84, transform));
    double offX = (x[0] - x[1] + x[2] - x[3]) / 4;
    double offY = (y[0] - y[1] + y[2] - y[3]) / 4;
    if (Math.max(
            Math.abs(offX * down[1] - offY * down[0]),
            Math.abs(offY * across[0] - offX * across[1]))
        > TOLERANCE * Math.abs(area)) {
      DoubleBuffer ties = DoubleBuffer.allocate(4 * 6);
      for (int corner = 0; corner < 4; corner++) {
        double column = corner == 0 || corner == 3 ? 0.5 : width - 0.5;
        double row = corner < 2 ? 0.5 : height - 0.5;
        ties.put(new double[] {column, row, 0, x[corner], y[corner], 0});
      }
      place = place.select(tag -> tag == TiffTag.GEO_KEYS);
      place.put(TiffTag.MODEL_TIE_POINTS, TiffField.ofReals(ties.array()));
    }
    return GdalTags.withPlace(metadata, place);
  }

  /** Returns the mean step of one pixel along two opposite sides. */
  private static double step(
      double[] corners, int from, int to, int otherFrom, int otherTo, int pixels) {
    return ((corners[to] - corners[from]) + (corners[otherTo] - corners[otherFrom]))
        / (2.0 * (pixels - 1));
  }

  /**
   * Reads the coordinates, and returns the EPSG code of their system, or 0 if they cannot be read.
   */
  private int read(double[] x, double[] y) {
    boolean utm = system.matches("[NS]");
    for (int corner = 0; corner < 4; corner++) {
      String point = text.substring(corner * LENGTH / 4, (corner + 1) * LENGTH / 4);
      Matcher seconds = SECONDS.matcher(point);
      if (system.equals("G") && seconds.matches()) {
        y[corner] = degrees(seconds, 1);
        x[corner] = degrees(seconds, 5);
      } else if (system.equals("D")) {
        y[corner] = GdalTags.number(point.substring(0, 7));
        x[corner] = GdalTags.number(point.substring(7));
      } else if (utm && point.matches("([0-5]\\d|60)\\d+") && point.regionMatches(0, text, 0, 2)) {
        x[corner] = Integer.parseInt(point.substring(2, 8));
        y[corner] = Integer.parseInt(point.substring(8));
      } else {
        return 0;
      }
    }
    DoubleSummaryStatistics span = Arrays.stream(x).summaryStatistics();
    if (!utm && span.getMax() - span.getMin() > 270 && x[0] > x[1]) {
      // The image lies across the date line.
      Arrays.setAll(x, corner -> x[corner] < 0 ? x[corner] + 360 : x[corner]);
    }
    return utm
        ? (system.equals("N") ? UTM_NORTH : UTM_SOUTH) + Integer.parseInt(text.substring(0, 2))
        : WGS_84;
  }

  private static double degrees(Matcher point, int first) {
    double degrees =
        Integer.parseInt(point.group(first))
            + Integer.parseInt(point.group(first + 1)) / 60.0
            + Integer.parseInt(point.group(first + 2)) / 3600.0;
    return point.group(first + 3).matches("[SWsw]") ? -degrees : degrees;
  }
}
