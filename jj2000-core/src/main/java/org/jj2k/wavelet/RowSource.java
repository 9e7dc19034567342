package org.jj2k.wavelet;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a window of a sub-band or resolution level. */
public interface RowSource<R> {
  /**
   * Returns a row with the window's first column at index 0, or null if it is all zero. It must not
   * be changed, and holds until the next call.
   */
  @Nullable R row(int y) throws IOException;
}
