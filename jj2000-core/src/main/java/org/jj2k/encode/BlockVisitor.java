package org.jj2k.encode;

import java.io.IOException;
import org.jj2k.codestream.tile.Tile;

/** What a run through the image does with each code-block: survey it, or encode it. */
interface BlockVisitor {
  /** What is done to the code-blocks of one row, by any threads in any order. */
  interface RowVisitor {
    /** Takes the code-block with an index in the row, using the calling thread's tools. */
    void visit(int block, BlockTools tools) throws IOException;
  }

  /** Prepares for a tile. Tiles come in the order of their numbers, each before its rows. */
  default void begin(Tile tile) {}

  /** Prepares for a row. Rows come one at a time, but in no fixed order. */
  RowVisitor open(CoefficientRow<?> row);

  /** Tells whether a few evenly spread rows of each code-block are enough, which is quicker. */
  default boolean takesSomeRows() {
    return false;
  }
}
