package org.jj2k.encode;

import java.io.IOException;
import org.jj2k.codestream.Tile;

/** What a run through the image does with each quantised code-block: survey it, or encode it. */
interface BlockVisitor {
  /** What is done to the code-blocks of one row, by any threads in any order. */
  interface RowVisitor {
    /**
     * Takes a code-block, whose quantised coefficients are in {@code tools.samples}.
     *
     * @param block its index in the row
     * @param planes the bit length of its greatest magnitude
     */
    void visit(int block, int planes, BlockTools tools) throws IOException;
  }

  /** Prepares for a tile. Tiles come in the order of their numbers, each before its rows. */
  default void begin(Tile tile) {}

  /** Prepares for a row. Rows come one at a time, in the same order at any thread count. */
  RowVisitor open(CoefficientRow<?> row);
}
