package org.jj2k.formats.picture;

import java.util.List;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;

/** Palette indices that are held whole. A row that is never written is zeros, and takes no room. */
public final class IndexRows extends ImgReader {
  /** About the bytes of an array's header and of a reference to it. */
  private static final int ROW_OVERHEAD = 32;

  private final byte[][] rows;

  public IndexRows(int width, int height, int depth, Limits limits) throws LimitExceededException {
    super(width, height, List.of(new ComponentFormat(depth, false)));
    limits.check(Limit.MEMORY, ((long) width + ROW_OVERHEAD) * height, -1);
    this.rows = new byte[height][];
  }

  /** Returns a row to write to. */
  public byte[] row(int y) {
    if (rows[y] == null) {
      rows[y] = new byte[getImgWidth()];
    }
    return rows[y];
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) {
    byte[] row = rows[y];
    for (int i = 0; i < width; i++) {
      into[i] = row == null ? 0 : row[x + i] & 0xFF;
    }
  }
}
