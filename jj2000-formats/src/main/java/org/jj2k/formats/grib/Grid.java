package org.jj2k.formats.grib;

import java.io.IOException;
import java.util.Map;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.io.Jpeg2000Exception;

/**
 * The shape of a field, and the order of its points. One that is no rectangle is a single row.
 *
 * @param scanning the flags of the scanning mode (flag table 3.4)
 */
record Grid(int width, int height, int scanning) {
  private static final int WESTWARD = 0x80;
  private static final int NORTHWARD = 0x40;
  private static final int COLUMNS_FIRST = 0x20;
  private static final int TURNING = 0x10;

  /** The templates of rectangles, each with where it has its scanning mode. */
  private static final Map<Integer, Integer> SCANNING_MODES =
      Map.of(0, 71, 1, 71, 40, 71, 41, 71, 10, 59, 20, 64, 30, 64, 31, 64, 90, 63);

  static Grid read(ByteReader in, long section) throws IOException {
    long points = in.intAt(section + 6);
    if (points < 1 || points > Integer.MAX_VALUE - Byte.SIZE) {
      throw new Jpeg2000Exception("the field's grid cannot have " + points + " points", section);
    }
    Integer mode = SCANNING_MODES.get(in.shortAt(section + 12));
    long across = in.intAt(section + 30);
    long down = in.intAt(section + 34);
    return mode == null
            || mode >= in.intAt(section)
            || across < 1
            || across > points
            || across * down != points
        ? new Grid((int) points, 1, 0)
        : new Grid((int) across, (int) down, in.byteAt(section + mode));
  }

  long points() {
    return (long) width * height;
  }

  /** Tells whether the points come row by row, all in one direction. */
  boolean isInRows() {
    return (scanning & (COLUMNS_FIRST | TURNING)) == 0;
  }

  /** Returns the number of the point in a column and row, both counted from the first point. */
  int pointAt(int x, int y) {
    boolean columns = (scanning & COLUMNS_FIRST) != 0;
    int run = columns ? x : y;
    int length = columns ? height : width;
    int place = columns ? y : x;
    return run * length + ((scanning & TURNING) != 0 && run % 2 == 1 ? length - 1 - place : place);
  }

  String unapplied() {
    return "not applied: the grid's place on the earth"
        + (height == 1 ? "; its points are given as one row" : "")
        + ((scanning & NORTHWARD) != 0 ? "; its first row is the southern one" : "")
        + ((scanning & WESTWARD) != 0 ? "; its first column is the eastern one" : "");
  }
}
