package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.tiff.compression.Decompressor;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jspecify.annotations.Nullable;

/**
 * The segments of one plane that lie below each other, as a run of stored rows. It keeps its place
 * in the current segment and the latest rows, so going down never decodes anything twice.
 */
final class Column {
  private static final int USUAL_ROWS_KEPT = 64;
  private static final int MOST_BLANK_ROWS = 1024;

  private final Layout layout;
  private final Segments segments;
  private final int plane;
  private final int column;
  private final int rowBytes;
  private final int rowsPerSegment;
  private final int mostRowsKept;

  /** Row r is at r modulo the length, for the rows from {@link #oldest} up to {@link #next}. */
  private byte[][] kept;

  private int oldest;
  private int next;

  /** Open at row {@link #next}, if that lies inside a segment. */
  private @Nullable Decompressor open;

  Column(Layout layout, Segments segments, int plane, int column) {
    this.layout = layout;
    this.segments = segments;
    this.plane = plane;
    this.column = column;
    this.rowBytes = layout.rowBytes(plane);
    this.rowsPerSegment = layout.storedRows(layout.segmentHeight);
    // Each row is an array, with a header and a reference.
    long affordable = layout.memoryShare() / 2 / (rowBytes + 32);
    this.mostRowsKept = (int) Math.max(1, Math.min(affordable, layout.height));
    this.kept = new byte[Math.min(USUAL_ROWS_KEPT, mostRowsKept)][];
  }

  /** Lends a stored row until the next call. */
  byte[] row(int row) throws IOException {
    int segment = layout.segment(plane, column, row / rowsPerSegment);
    try {
      if (row < oldest || row >= next) {
        moveTo(row, segment);
      }
      return slot(row);
    } catch (IOException e) {
      restartAt(0);
      throw e instanceof Jpeg2000Exception damage && !(e instanceof LimitExceededException)
          ? segments.fault(segment, damage.reason())
          : e;
    }
  }

  private void closeSegment() {
    if (open != null) {
      open.close();
      open = null;
    }
  }

  private void moveTo(int row, int segment) throws IOException {
    int top = row - row % rowsPerSegment;
    int entry = layout.compression == Compression.NONE ? row : top;
    if (row < oldest && entry < row && next - row <= mostRowsKept) {
      // A caller that steps back into a segment will do so again, as for each tile of a row.
      kept = new byte[Math.max(kept.length, next - row)][];
    }
    if (row < oldest || entry > next) {
      restartAt(entry);
    }
    Decompressor in = open != null ? open : segments.open(segment, next - top);
    open = in;
    for (; next <= row; next++) {
      oldest = Math.max(oldest, next + 1 - kept.length);
      if (in.read(slot(next), rowBytes) < rowBytes) {
        throw new Jpeg2000Exception("it is cut short");
      }
      if (layout.inBytePlanes) {
        accumulate(slot(next), layout.bandsPerPlane());
      }
    }
    if (next - top == layout.storedRows(layout.visibleHeight(segment))) {
      // A lone strip may be filled up to its stated rows, but not with more of a picture.
      long spare = layout.page.tags().number(TiffTag.ROWS_PER_STRIP, 0) - layout.height;
      long zeros = layout.tiled ? 0 : Math.max(0, Math.min(spare, MOST_BLANK_ROWS)) * rowBytes;
      if (!in.endsWithin((long) (rowsPerSegment - (next - top)) * rowBytes, zeros)) {
        segments.warnOnce(
            DAMAGE.warning(
                "a " + segments.noun() + " does not end with its rows, so may be damaged"));
      }
      closeSegment();
    }
  }

  private static void accumulate(byte[] row, int distance) {
    for (int i = distance; i < row.length; i++) {
      row[i] += row[i - distance];
    }
  }

  private void restartAt(int row) {
    closeSegment();
    oldest = row;
    next = row;
  }

  private byte[] slot(int row) {
    int index = row % kept.length;
    if (kept[index] == null) {
      kept[index] = new byte[rowBytes];
    }
    return kept[index];
  }
}
