package org.jj2k.row;

import java.io.IOException;

/**
 * A stage that can store a row of its three 8-bit components as interleaved bytes, in fewer passes
 * than it takes to give them one by one.
 */
public interface PixelBytes {
  /** Stores pixels from the start of a row of the current tile, and tells whether it could. */
  boolean storeRow(int y, int width, byte[] to, int at) throws IOException;
}
