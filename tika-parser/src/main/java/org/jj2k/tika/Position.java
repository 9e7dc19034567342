package org.jj2k.tika;

import java.util.Optional;
import org.jj2k.fileformat.Georeferencing;

/** A place on the earth, in degrees. No shift of datum is applied. */
record Position(double latitude, double longitude) {
  // The ellipsoid of WGS 84. That of ETRS89 and NAD83 differs by a tenth of a millimetre.
  private static final double RADIUS = 6_378_137;
  private static final double FLATTENING = 1 / 298.257223563;

  private static final int WEB_MERCATOR = 3857;

  private static final double UTM_SCALE = 0.9996;
  private static final double UTM_FALSE_EASTING = 500_000;
  private static final double UTM_SOUTHERN_FALSE_NORTHING = 10_000_000;

  /** Returns where a point of the image lies, if that can be told without a database of systems. */
  static Optional<Position> of(Georeferencing place, double column, double row) {
    Georeferencing.Transform map = place.transform().orElse(null);
    if (map == null || !place.epsgCode().isPresent()) {
      return Optional.empty();
    }
    int code = place.epsgCode().getAsInt();
    double x = map.originX() + column * map.xPerColumn() + row * map.xPerRow();
    double y = map.originY() + column * map.yPerColumn() + row * map.yPerRow();
    if (place.isGeographic()) {
      // These old systems count from another meridian than Greenwich's, some in grads.
      return code >= 4801 && code <= 4904 ? Optional.empty() : ofDegrees(y, x);
    }
    if (code == WEB_MERCATOR) {
      return ofDegrees(
          Math.toDegrees(Math.atan(Math.sinh(y / RADIUS))), Math.toDegrees(x / RADIUS));
    }
    // The code of a UTM system ends in its zone: on WGS 84 north, ETRS89, NAD83, and WGS 84 south.
    if ((code >= 32601 && code <= 32660)
        || (code >= 25828 && code <= 25838)
        || (code >= 26901 && code <= 26923)) {
      return ofUtm(code % 100, x, y);
    }
    return code >= 32701 && code <= 32760
        ? ofUtm(code % 100, x, y - UTM_SOUTHERN_FALSE_NORTHING)
        : Optional.empty();
  }

  /** Inverts the transverse Mercator projection by Krueger's series, good to a millimetre. */
  private static Optional<Position> ofUtm(int zone, double easting, double northing) {
    double n = FLATTENING / (2 - FLATTENING);
    double n2 = n * n;
    double n3 = n2 * n;
    double[] toSphere = {n / 2 - 2 * n2 / 3 + 37 * n3 / 96, n2 / 48 + n3 / 15, 17 * n3 / 480};
    double[] toEllipsoid = {2 * n - 2 * n2 / 3 - 2 * n3, 7 * n2 / 3 - 8 * n3 / 5, 56 * n3 / 15};
    double metersPerRadian = UTM_SCALE * RADIUS / (1 + n) * (1 + n2 / 4 + n2 * n2 / 64);
    double north = northing / metersPerRadian;
    double east = (easting - UTM_FALSE_EASTING) / metersPerRadian;
    double sphereNorth = north;
    double sphereEast = east;
    for (int term = 0; term < toSphere.length; term++) {
      int k = 2 * (term + 1);
      sphereNorth -= toSphere[term] * Math.sin(k * north) * Math.cosh(k * east);
      sphereEast -= toSphere[term] * Math.cos(k * north) * Math.sinh(k * east);
    }
    double conformal = Math.asin(Math.sin(sphereNorth) / Math.cosh(sphereEast));
    double latitude = conformal;
    for (int term = 0; term < toEllipsoid.length; term++) {
      latitude += toEllipsoid[term] * Math.sin(2 * (term + 1) * conformal);
    }
    double fromMeridian = Math.atan2(Math.sinh(sphereEast), Math.cos(sphereNorth));
    return ofDegrees(Math.toDegrees(latitude), 6 * zone - 183 + Math.toDegrees(fromMeridian));
  }

  private static Optional<Position> ofDegrees(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360
        ? Optional.of(new Position(latitude, Math.IEEEremainder(longitude, 360)))
        : Optional.empty();
  }
}
