package org.jj2k.formats.tiff;

import java.io.IOException;

/** Gives the true values of any part of a row. */
interface Bands {
  /** Fills the start of an array. */
  void read(int band, int x, int y, int width, int[] into) throws IOException;
}
