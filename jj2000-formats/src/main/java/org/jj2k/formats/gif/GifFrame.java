package org.jj2k.formats.gif;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.GUESS;

import java.io.IOException;
import java.util.function.Consumer;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.picture.IndexRows;
import org.jj2k.formats.picture.Palettes;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/**
 * One image of a GIF file (GIF89a, section 20). The JDK's reader would fill up missing pixels in
 * silence, and misplaces the rows of interlaced images of two to four rows.
 *
 * @param table the colour table that applies
 * @param transparent the index of the transparent colour, or -1
 * @param data the position of the coded pixels
 */
record GifFrame(
    int x,
    int y,
    int width,
    int height,
    boolean interlaced,
    Table table,
    int transparent,
    long data) {
  /** Where a colour table lies. One that the file does not have has no entries. */
  record Table(long position, int entries) {}

  /** The first row and the step of each pass (GIF89a, appendix E). */
  private static final int[][] PASSES = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};

  Picture read(RandomAccessIO file, Limits limits, Consumer<Warning> warn) throws IOException {
    if (width == 0 || height == 0) {
      throw new Jpeg2000Exception("cannot read the GIF image: its size cannot be right");
    }
    GifCodes codes = new GifCodes(file, data);
    int entries = table.entries > 0 ? table.entries : codes.roots();
    // The transparent index needs no colour, so some writers put it past the table.
    int named = Math.max(entries, transparent < codes.roots() ? transparent + 1 : 0);
    int depth = named <= 2 ? 1 : named <= 4 ? 2 : named <= 16 ? 4 : 8;
    IndexRows rows = new IndexRows(width, height, depth, limits);
    fill(rows, codes, entries, warn);
    int[][] columns = palette(file, entries, depth);
    if (table.entries == 0) {
      warn.accept(GUESS.warning("the GIF image has no palette, so its indices are taken as grey"));
    }
    return Picture.of(
        rows, Palettes.add(FileMetadata.NONE, columns, Palettes.colors(columns), depth));
  }

  private void fill(IndexRows rows, GifCodes codes, int entries, Consumer<Warning> warn)
      throws IOException {
    long missing = (long) width * height;
    boolean exceeded = false;
    int index = 0;
    for (int[] pass : interlaced ? PASSES : new int[][] {{0, 1}}) {
      for (int line = pass[0]; line < height && index >= 0; line += pass[1]) {
        byte[] row = rows.row(line);
        for (int i = 0; i < width && (index = codes.read()) >= 0; i++, missing--) {
          boolean known = index < entries || index == transparent;
          exceeded |= !known;
          row[i] = (byte) (known ? index : entries - 1);
        }
      }
    }
    String size = width + "x" + height + " pixels";
    if (missing > 0) {
      String fault = "the GIF data ends early or has a bad code, so ";
      warn.accept(DAMAGE.warning(fault + missing + " of its " + size + " are made up", data));
    } else if (codes.hasSurplus()) {
      warn.accept(DAMAGE.warning("the GIF data runs on past its " + size, data));
    }
    if (exceeded) {
      warn.accept(Palettes.exceeded(entries));
    }
  }

  /** Returns a colour for every index of a depth; those past the table are black. */
  private int[][] palette(RandomAccessIO file, int entries, int depth) throws IOException {
    byte[] stored = new byte[3 * table.entries];
    file.readFully(table.position, stored, 0, stored.length);
    int[][] columns = new int[transparent >= 0 && transparent < 1 << depth ? 4 : 3][1 << depth];
    for (int i = 0; i < 1 << depth; i++) {

      for (int c = 0; c < 3 && i < entries; c++) {
        columns[c][i] = stored.length > 0 ? stored[3 * i + c] & 0xFF : i * 255 / (entries - 1);
      }
      if (columns.length > 3) {
        columns[3][i] = i == transparent ? 0 : 255;
      }
    }
    return columns;
  }
}
