package org.jj2k.image.output;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limits;
import org.jj2k.row.RowPacker;
import org.jj2k.row.Rows;
import org.jj2k.strip.ParallelSource;
import org.jspecify.annotations.Nullable;

/** Writes one component to an array. */
public final class ImgWriterArray extends ImgWriter {
  private int @Nullable [] samples;

  /**
   * Creates a writer. Its array is made by the first write, which fails if there can be none.
   *
   * @param signed whether the values are signed; if not, the level shift is undone
   * @throws IllegalArgumentException if there is no such component
   */
  public ImgWriterArray(BlkImgDataSrc source, int c, boolean signed) {
    super(component(source, c, signed), Layout.PIXELS);
  }

  /** Returns the true values row by row, in the writer's own array, which has no spare length. */
  public int[] getGdata() {
    if (samples == null) {
      samples = new int[Math.toIntExact(size())];
    }
    return samples;
  }

  /** Returns how many bytes hold a sample: 1, 2 or 4. */
  public int getPackBytes() {
    return Rows.bytesPerSample(source.getNomRangeBits(0));
  }

  @Override
  public void flush() {}

  /** Does nothing: the array stays usable. */
  @Override
  public void close() {}

  @Override
  protected void store(StripSamples strip) throws IOException {
    if (samples == null) {
      Limits limits =
          source instanceof ParallelSource decoded ? decoded.limits() : Limits.defaults();
      samples = RowPacker.allocate(size(), 1, SampleType.INT, limits);
    }
    // A strip is either one row or full-width, so it is one run of the array.
    strip.copyTo(samples, strip.area().y() * source.getCompImgWidth(0) + strip.area().x());
  }

  private long size() {
    return source.getGeometry().componentArea(0).size();
  }
}
