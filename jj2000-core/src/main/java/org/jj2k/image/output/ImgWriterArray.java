package org.jj2k.image.output;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.stage.RowPacker;
import org.jspecify.annotations.Nullable;

/** Writes one component to an array. */
public final class ImgWriterArray extends ImgWriter {
  private int @Nullable [] samples;

  /**
   * Creates a writer. Its array is made by the first write, which fails if there can be none.
   *
   * @param signed whether the values are signed; if not, the level shift is undone
   */
  public ImgWriterArray(BlkImgDataSrc source, int c, boolean signed) {
    super(source, signed, c);
  }

  /** Returns the true values row by row, in the writer's own array, which has no spare length. */
  public int[] getGdata() {
    if (samples == null) {
      samples = new int[Math.toIntExact(area().size())];
    }
    return samples;
  }

  /** Returns how many bytes hold a sample: 1, 2 or 4. */
  public int getPackBytes() {
    return bytesPerSample();
  }

  @Override
  public void flush() {}

  /** Does nothing: the array stays usable. */
  @Override
  public void close() {}

  @Override
  void store(int[][] rows, int count, long pixel) throws IOException {
    if (samples == null) {
      int length = RowPacker.checkLength(area().size(), 1, Limits.defaults());
      Limits.defaults().check(Limit.MEMORY, (long) Integer.BYTES * length, -1);
      samples = RowPacker.of(SampleType.INT).newResult(length);
    }
    System.arraycopy(rows[0], 0, samples, (int) pixel, count);
  }
}
