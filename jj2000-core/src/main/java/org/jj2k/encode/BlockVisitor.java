package org.jj2k.encode;

import java.io.IOException;

/** Does something with every code-block of an image. */
interface BlockVisitor {
  /** What is done to the blocks of one row, by any threads in any order. */
  interface RowVisitor {
    /**
     * Takes a quantised block.
     *
     * @param block its index in the row
     * @param planes the bit length of its greatest magnitude
     */
    void visit(int block, int planes, BlockTools tools) throws IOException;
  }

  /** Prepares for a row. Rows come one at a time, in the same order at any thread count. */
  RowVisitor open(CoefficientRow<?> row);
}
