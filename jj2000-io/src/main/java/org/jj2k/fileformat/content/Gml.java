package org.jj2k.fileformat.content;

import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Reads the grid of GMLJP2 (OGC 05-047 and 08-085). The few values are found by their element
 * names, with no XML parser, so no entity is ever resolved.
 */
public final class Gml {
  private static final Pattern SYSTEM = Pattern.compile("srsName\\s*+=\\s*+[\"']([^\"']{1,200})");
  private static final Pattern EPSG_CODE = Pattern.compile("(?i)EPSG.*[:/#](\\d{1,8})\\s*$");

  private static final int WGS_84 = 4326;

  /** GDAL says so in a comment when it puts the step down a column first. */
  private static final String SWAPPED_VECTORS = "GDAL_JP2K_ALT_OFFSETVECTOR_ORDER=TRUE";

  /** An element that holds text, which is not one of those that say where the grid lies. */
  private static final Pattern OTHER_TEXT =
      Pattern.compile(
          "[^\\s>]\\s*+</(?:\\w++:)?+(?!(?:axisName|axisLabels|low|high|pos|coordinates|offsetVector"
              + "|lowerCorner|upperCorner|fileName|fileStructure)\\s*+>)");

  /** Ranges of codes of geographic systems, all of which put latitude first. */
  private static final int[][] GEOGRAPHIC = {
    {4120, 4216},
    {4218, 4326},
    {4600, 4646},
    {4657, 4765},
    {4979, 4979},
    {6318, 6318},
    {6668, 6668},
    {7844, 7844}
  };

  /** Ranges of codes of common projections that put the easting first: UTM and national grids. */
  private static final int[][] PROJECTED = {
    {2056, 2056},
    {2154, 2154},
    {3395, 3395},
    {3577, 3577},
    {3857, 3857},
    {5070, 5070},
    {7846, 7859},
    {21781, 21781},
    {23028, 23038},
    {25828, 25838},
    {26701, 26722},
    {26901, 26923},
    {27700, 27700},
    {28348, 28358},
    {28992, 28992},
    {31965, 31985},
    {32601, 32660},
    {32701, 32760}
  };

  /**
   * A rectified grid.
   *
   * @param code the EPSG code, or 0 if there is none
   * @param x the easting of the first pixel's centre, and its steps to the next column and row
   * @param y the same of the northing
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Grid(
      int code,
      boolean geographic,
      double[] x,
      double[] y,
      @Nullable String noData,
      @Nullable Warning caveat) {}

  private Gml() {}

  /** Tells whether a document states nothing but a grid. */
  static boolean isOnlyGrid(String xml) {
    return !OTHER_TEXT.matcher(xml).find();
  }

  /** Returns a document's first rectified grid. */
  public static Optional<Grid> read(String document) {
    String text = withoutComments(document);
    String grid = content(text, "RectifiedGrid", 0);
    String origin = content(grid, "origin", 0);
    double[] centre = numbers(content(origin, "pos", 0) + " " + content(origin, "coordinates", 0));
    int first = document.contains(SWAPPED_VECTORS) ? 1 : 0;
    double[] across = numbers(content(grid, "offsetVector", first));
    double[] down = numbers(content(grid, "offsetVector", 1 - first));
    if (centre.length < 2 || across.length < 2 || down.length < 2) {
      return Optional.empty();
    }
    String system = find(SYSTEM, grid).or(() -> find(SYSTEM, text)).orElse("");
    int code =
        find(EPSG_CODE, system)
            .map(Integer::parseInt)
            .filter(number -> number < Short.MAX_VALUE)
            .orElse(0);
    boolean crs84 = system.endsWith("CRS84");
    code = crs84 ? WGS_84 : code;
    boolean known = isIn(GEOGRAPHIC, code) || isIn(PROJECTED, code);
    boolean geographic = known ? isIn(GEOGRAPHIC, code) : looksGeographic(centre, across);
    // The short form "EPSG:4326" has always meant longitude first, and so do CRS84 and these axis
    // names. Rows of an unknown system are taken to run east.
    boolean eastFirst =
        crs84
            || (content(grid, "axisName", 0).matches("(?is)[^>]*>\\s*Easting\\s*")
                && content(grid, "axisName", 1).matches("(?is)[^>]*>\\s*Northing\\s*"));
    boolean northFirst =
        !eastFirst
            && (known
                ? geographic && !system.regionMatches(true, 0, "EPSG:", 0, 5)
                : Math.abs(across[1]) > Math.abs(across[0]));
    int x = northFirst ? 1 : 0;
    int y = 1 - x;
    String nil = content(text, "nilValue", 0);
    String noData = numbers(nil).length == 1 ? nil.substring(nil.indexOf('>') + 1).trim() : null;
    return Optional.of(
        new Grid(
            code,
            geographic,
            new double[] {centre[x], across[x], down[x]},
            new double[] {centre[y], across[y], down[y]},
            noData,
            known ? null : caveat(system, code, geographic)));
  }

  private static Warning caveat(String system, int code, boolean geographic) {
    return code == 0
        ? LOSS.warning(
            "the reference system '"
                + system
                + "' has no EPSG code that GeoTIFF can hold, and is left out")
        : GUESS.warning(
            "EPSG:"
                + code
                + " cannot be placed without a database; it is taken to be "
                + (geographic ? "geographic" : "projected")
                + ", with rows running east");
  }

  /** Degrees stay within a circle, and a pixel is seldom as large as half of one. */
  private static boolean looksGeographic(double[] centre, double[] step) {
    return Math.max(Math.abs(centre[0]), Math.abs(centre[1])) <= 360
        && Math.hypot(step[0], step[1]) <= 0.5;
  }

  /**
   * Returns what lies between the name of the nth element so called, in any namespace, and its end
   * tag; the attributes come first.
   */
  private static String content(String text, String name, int number) {
    Matcher tags = Pattern.compile("<(/?)(?:[\\w.-]{1,64}+:)?" + name + "(?=[\\s>])").matcher(text);
    int start = -1;
    for (int seen = 0; tags.find(); ) {
      if (tags.group(1).isEmpty()) {
        start = seen++ == number ? tags.end() : start;
      } else if (start >= 0) {
        return text.substring(start, tags.start());
      }
    }
    return "";
  }

  /** Returns the numbers in the content of an element; none if there is anything else. */
  private static double[] numbers(String content) {
    String list = content.substring(content.indexOf('>') + 1).trim();
    try {
      double[] values =
          Arrays.stream(list.split("[\\s,]+", 4)).mapToDouble(Double::parseDouble).toArray();
      return Arrays.stream(values).allMatch(Double::isFinite) ? values : new double[0];
    } catch (NumberFormatException notNumbers) {
      return new double[0];
    }
  }

  private static String withoutComments(String text) {
    StringBuilder kept = new StringBuilder();
    int at = 0;
    for (int start = text.indexOf("<!--"); start >= 0; start = text.indexOf("<!--", at)) {
      kept.append(text, at, start);
      int end = text.indexOf("-->", start);
      at = end < 0 ? text.length() : end + "-->".length();
    }
    return kept.append(text, at, text.length()).toString();
  }

  private static Optional<String> find(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find() ? Optional.of(found.group(1)) : Optional.empty();
  }

  private static boolean isIn(int[][] ranges, int code) {
    return Arrays.stream(ranges).anyMatch(range -> code >= range[0] && code <= range[1]);
  }
}
