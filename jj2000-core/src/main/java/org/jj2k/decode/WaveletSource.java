package org.jj2k.decode;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.color.InverseComponentTransform;
import org.jj2k.color.SplitRows;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkFloat;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.row.DataBlks;
import org.jj2k.row.FloatBits;
import org.jj2k.row.FloatRounder;
import org.jj2k.row.Rows;
import org.jj2k.stage.TileCursor;
import org.jspecify.annotations.Nullable;

/**
 * The first source of a decoding pipeline: the components as the inverse wavelet leaves them. A row
 * that it lends holds until the same component is asked for again, or the tile changes.
 */
final class WaveletSource implements BlkImgDataSrc, SplitRows {
  private final Decoding decoding;
  private final BlockWorker worker;
  private final ImageGeometry geometry;
  private final TileCursor cursor;
  private final boolean tellsWarnings;

  /** A reader that goes across the image row by row keeps a whole row of tiles open. */
  private final Map<Integer, OpenTile> open = new HashMap<>();

  private @Nullable OpenTile current;
  private final FloatRounder rounder = new FloatRounder();
  private int[] rounded = {};

  WaveletSource(Decoding decoding, BlockWorker worker, boolean tellsWarnings) {
    this.decoding = decoding;
    this.worker = worker;
    this.geometry = decoding.request().window();
    this.cursor = new TileCursor(geometry);
    this.tellsWarnings = tellsWarnings;
  }

  /** Returns this source followed by the inverse component transform. */
  BlkImgDataSrc withComponentTransform() {
    BlkImgDataSrc source =
        Tile.allowsComponentTransform(geometry.components())
            ? new InverseComponentTransform(this, () -> currentTile().transform())
            : this;
    return FloatBits.areIn(geometry.components()) ? new FloatValues(source) : source;
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public int getTileIdx() {
    return cursor.index();
  }

  @Override
  public void setTile(int x, int y) {
    int left = cursor.index();
    cursor.moveTo(x, y);
    if (left == cursor.index()) {
      return;
    }
    if (current != null && current.isFinished()) {
      current.close();
      open.remove(left);
    }
    current = null;
    if (left / geometry.tilesAcross() != y) {
      // Upsampling can reach into a neighbouring row of tiles.
      keepTileRows(y - 1, y + 1);
    }
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    Region area = cursor.check(blk, c);
    DataBlks.allocate(blk);
    for (int row = 0; row < blk.h && blk.w > 0; row++) {
      copyRow(row(c, area.y() + blk.uly + row), blk, row, c);
    }
    return blk;
  }

  @Override
  public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    if (blk.h != 1 || blk.w == 0) {
      return getCompData(blk, c);
    }
    Object row = row(c, cursor.check(blk, c).y() + blk.uly);
    if (row instanceof int[] samples && blk instanceof DataBlkInt integers) {
      return integers.lend(samples, blk.ulx, blk.w);
    }
    if (row instanceof float[] samples && blk instanceof DataBlkFloat floats) {
      return floats.lend(samples, blk.ulx, blk.w);
    }
    DataBlks.allocate(blk);
    copyRow(row, blk, 0, c);
    return blk;
  }

  @Override
  public @Nullable Object splitRow(int c, int y) throws IOException {
    // A lone cursor tells its warnings row by row, which only the usual way does.
    return tellsWarnings ? null : currentTile().row(c, cursor.area(c).y() + y, true);
  }

  @Override
  public Object wholeRow(int c, int y) throws IOException {
    return row(c, cursor.area(c).y() + y);
  }

  /** Holds the code-blocks of a strip that lies in one row of tiles, and lets go of all others. */
  void hold(Region strip) throws IOException {
    int first = geometry.tileAt(strip.x(), strip.y());
    int last = geometry.tileAt(strip.right() - 1, strip.y());
    for (int tile = first; tile <= last; tile++) {
      if (!geometry.tileArea(tile).isEmpty()) {
        tile(tile).hold(strip);
      }
    }
    int tileRow = first / geometry.tilesAcross();
    keepTileRows(tileRow, tileRow);
  }

  /** Lets go of everything. */
  void close() {
    keepTileRows(0, -1);
  }

  private Object row(int c, int y) throws IOException {
    Object row = Objects.requireNonNull(currentTile().row(c, y, false));
    if (tellsWarnings) {
      decoding.warnings().tell();
    }
    return row;
  }

  private void copyRow(Object samples, DataBlk blk, int row, int c) {
    if (samples instanceof int[] integers) {
      DataBlks.setRow(blk, row, integers, blk.ulx);
    } else if (samples instanceof long[] wide) {
      rounded = Rows.atLeast(rounded, blk.w);
      boolean wraps = !isSigned(c) && decoding.wrapsAround();
      for (int i = 0; i < blk.w; i++) {
        rounded[i] = wraps ? (int) wide[blk.ulx + i] : Rows.narrow(wide[blk.ulx + i]);
      }
      DataBlks.setRow(blk, row, rounded, 0);
    } else if (blk instanceof DataBlkFloat floats) {
      System.arraycopy(samples, blk.ulx, floats.getDataFloat(), row * blk.w, blk.w);
    } else if (blk.ulx == 0 && row == 0) {
      rounder.round((float[]) samples, ((DataBlkInt) blk).getDataInt(), blk.w, getNomRangeBits(c));
    } else {
      rounded = Rows.atLeast(rounded, blk.ulx + blk.w);
      rounder.round((float[]) samples, rounded, blk.ulx + blk.w, getNomRangeBits(c));
      DataBlks.setRow(blk, row, rounded, blk.ulx);
    }
  }

  private OpenTile currentTile() throws IOException {
    current = current == null ? tile(cursor.index()) : current;
    return current;
  }

  private OpenTile tile(int tile) throws IOException {
    OpenTile opened = open.get(tile);
    if (opened == null) {
      opened = new OpenTile(decoding, worker, decoding.indexOf(tile), geometry.tileArea(tile));
      open.put(tile, opened);
    }
    return opened;
  }

  private void keepTileRows(int first, int last) {
    current = null;
    for (Iterator<Map.Entry<Integer, OpenTile>> all = open.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<Integer, OpenTile> entry = all.next();
      int row = entry.getKey() / geometry.tilesAcross();
      if (row < first || row > last) {
        entry.getValue().close();
        all.remove();
      }
    }
  }
}
