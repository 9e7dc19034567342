package org.jj2k.picture;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.row.FloatBits;
import org.jj2k.row.RowPacker;
import org.jj2k.stage.RowStage;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/**
 * A stage that turns or mirrors a picture. The result is one tile.
 *
 * <p>Its first row may be the source's last row or a column, so it holds a band of its own rows,
 * and reads each band as a window of the source.
 */
final class Turner<A> extends RowStage {
  /** Opens the samples of a part of the picture that is turned. */
  interface Windows {
    BlkImgDataSrc open(Region part) throws IOException;
  }

  /** The code-blocks on the border of two bands are decoded twice, so a band is many wide. */
  private static final int BAND_ROWS = 1024;

  /** A band leaves the rest of the memory limit to the decoder and to the sink. */
  private static final int SHARE_OF_MEMORY = 4;

  private static final int LONGEST_BAND = 1 << 30;

  private final Windows windows;
  private final Turn turn;
  private final SampleType<A> type;
  private final Limits limits;
  private final int bandRows;
  private final int[][] rows;
  private @Nullable A band;
  private int bandTop = -1;

  private Turner(
      BlkImgDataSrc whole,
      Windows windows,
      boolean cheapWindows,
      Turn turn,
      SampleType<A> type,
      Limits limits) {
    super(
        whole,
        ImageGeometry.untiled(
            turn.transposes ? whole.getImgHeight() : whole.getImgWidth(),
            turn.transposes ? whole.getImgWidth() : whole.getImgHeight(),
            whole.getGeometry().components()));
    this.windows = windows;
    this.turn = turn;
    this.type = type;
    this.limits = limits;
    long room = Math.min(LONGEST_BAND, limits.get(Limit.MEMORY) / SHARE_OF_MEMORY);
    long fitting = room / ((long) getImgWidth() * getNumComps() * type.bits() / Byte.SIZE);
    int wanted = cheapWindows ? Math.min(BAND_ROWS, getImgHeight()) : getImgHeight();
    this.bandRows = (int) Math.max(1, Math.min(wanted, fitting));
    this.rows = new int[getNumComps()][getImgWidth()];
  }

  /**
   * Returns turned samples, none of which may be subsampled.
   *
   * @param whole all of them, of which only the size and the formats are used
   * @param cheapWindows whether a band costs no more than its share of the whole; if not, the bands
   *     are as few as the memory allows
   */
  static BlkImgDataSrc turn(
      BlkImgDataSrc whole, Windows windows, boolean cheapWindows, Turn turn, Limits limits) {
    return whole.getGeometry().area().isEmpty()
        ? whole
        : new Turner<>(whole, windows, cheapWindows, turn, Strips.typeFor(whole), limits);
  }

  @Override
  protected int[] row(int c, int x, int y, int width) throws IOException {
    int top = y - y % bandRows;
    int height = Math.min(bandRows, getImgHeight() - top);
    Region part =
        turn.undo(
            new Region(0, top, getImgWidth(), height), source.getImgWidth(), source.getImgHeight());
    if (band == null) {
      band = RowPacker.allocate((long) bandRows * getImgWidth(), rows.length, type, limits);
    }
    if (top != bandTop) {
      bandTop = -1;
      read(part, band, (double) top / getImgHeight(), (double) (top + height) / getImgHeight());
      bandTop = top;
    }
    Region first = turn.undo(new Region(x, y - top, 1, 1), part.width(), part.height());
    int step =
        turn.transposes ? (turn.reversesY ? -part.width() : part.width()) : turn.reversesX ? -1 : 1;
    int start = (first.y() * part.width() + first.x()) * rows.length + c;
    gather(band, start, step * rows.length, getCompFormat(c), rows[c], width);
    return rows[c];
  }

  private void read(Region part, A into, double from, double to) throws IOException {
    int rowLength = part.width() * rows.length;
    Strips.pixels(
        windows.open(part),
        type,
        strip -> System.arraycopy(strip.samples(), 0, into, strip.y() * rowLength, strip.length()),
        from,
        to);
  }

  /** Copies samples that lie a step apart, and centres them on zero. */
  private static void gather(
      Object band, int start, int step, ComponentFormat format, int[] row, int count) {
    // An unsigned sample may have filled the sign bit of its array's type.
    int mask = format.signed() ? -1 : format.maxValue();
    int shift = format.levelShift();
    if (band instanceof byte[] bytes) {
      for (int i = 0; i < count; i++) {
        row[i] = (bytes[start + i * step] & mask) - shift;
      }
    } else if (band instanceof short[] shorts) {
      for (int i = 0; i < count; i++) {
        row[i] = (shorts[start + i * step] & mask) - shift;
      }
    } else {
      int[] integers = (int[]) band;
      for (int i = 0; i < count; i++) {
        row[i] = integers[start + i * step] - shift;
      }
    }
    if (format.floating()) {
      FloatBits.flip(row, count, format.depth());
    }
  }
}
