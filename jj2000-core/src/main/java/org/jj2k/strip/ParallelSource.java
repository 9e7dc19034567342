package org.jj2k.strip;

import java.io.IOException;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limits;

/**
 * A cursor whose samples can also be made on several threads at once, because it knows how to build
 * a copy of its pipeline for each. The decoder's cursors are such; {@link Strips} makes use of it.
 */
public interface ParallelSource extends BlkImgDataSrc {
  /** Returns this source with one more stage. Both have the same current tile. */
  ParallelSource followedBy(UnaryOperator<BlkImgDataSrc> stage);

  /**
   * Returns some components of this source. The others are not decoded, where that can be helped.
   */
  ParallelSource select(int... components);

  /**
   * Streams all samples from top to bottom, while the reported progress runs between two values.
   */
  <A> void stream(SampleType<A> type, StripTarget.Streamed<A> target, double from, double to)
      throws IOException;

  /**
   * Returns the fewest decomposition levels of any tile that is read. A tile may have fewer than
   * the main header states (T.800 A.6.1), so this reads the header of each.
   */
  int fewestLevels() throws IOException;

  /** Returns the caller's progress listener, for a stage that reads the cursor by itself. */
  DoubleConsumer progress();

  /** Returns the limits under which the image was opened. */
  Limits limits();
}
