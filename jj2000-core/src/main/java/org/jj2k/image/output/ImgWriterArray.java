package org.jj2k.image.output;

import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.stage.RowPacker;

/** Writes one component to an array. */
public final class ImgWriterArray extends ImgWriter {
  private final int[] samples;

  /**
   * Creates a writer with an array for the whole component.
   *
   * @param signed whether the values are signed; if not, the level shift is undone
   * @throws IllegalArgumentException if no array can hold the component
   */
  public ImgWriterArray(BlkImgDataSrc source, int c, boolean signed) {
    super(source, signed, c);
    if (area().size() > RowPacker.MAX_LENGTH) {
      throw new IllegalArgumentException(
          area().size() + " samples do not fit in one array: read a region, reduce, or stream");
    }
    this.samples = new int[(int) area().size()];
  }

  /** Returns the true values row by row, in the writer's own array, which has no spare length. */
  public int[] getGdata() {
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
  void store(int[][] rows, int count, long pixel) {
    System.arraycopy(rows[0], 0, samples, (int) pixel, count);
  }
}
