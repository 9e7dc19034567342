package org.jj2k.formats.picture;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Palette;
import org.jj2k.io.Warning;

/** The palettes of PNG, GIF and BMP: columns of 8-bit red, green, blue and perhaps alpha. */
public final class Palettes {
  private Palettes() {}

  /** Returns 1 if every entry is grey, and else 3. */
  public static int colors(int[][] columns) {
    return Arrays.equals(columns[0], columns[1]) && Arrays.equals(columns[0], columns[2]) ? 1 : 3;
  }

  /** States a palette of so many colours, unless its even steps make the indices plain grey. */
  public static FileMetadata add(FileMetadata metadata, int[][] columns, int colors, int depth) {
    int[][] used = Arrays.copyOfRange(columns, 3 - colors, columns.length);
    int top = (1 << depth) - 1;
    int[] ramp = IntStream.rangeClosed(0, top).map(i -> i * 255 / top).toArray();
    if (used.length == 1 && Arrays.equals(used[0], ramp)) {
      return metadata;
    }
    FileMetadata stated = metadata.withPalette(Palette.of(Byte.SIZE, used));
    return columns.length > 3 ? stated.withAlpha(colors, false) : stated;
  }

  /** Returns the warning of a pixel whose index lies past the end of its palette. */
  public static Warning exceeded(int entries) {
    return DAMAGE.warning(
        "some pixels lie past the palette's " + entries + " entries, so their colour is made up");
  }
}
