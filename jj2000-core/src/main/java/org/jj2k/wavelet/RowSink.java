package org.jj2k.wavelet;

import java.io.IOException;

/** Takes the rows of a sub-band or resolution level from top to bottom. */
public interface RowSink<R> {
  /** Returns the array to fill with the next row, which has room for one sample more. */
  R next();

  /** Takes the row that {@link #next} returned. */
  void commit() throws IOException;
}
