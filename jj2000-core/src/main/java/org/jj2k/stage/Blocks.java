package org.jj2k.stage;

import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkFloat;
import org.jj2k.image.DataBlkInt;

/** Answers a request for a block from rows of integers. */
public final class Blocks {
  private Blocks() {}

  /** Gives the block an array of its own for its rectangle. */
  public static void allocate(DataBlk block) {
    if (block instanceof DataBlkInt integers) {
      integers.allocate();
    } else {
      ((DataBlkFloat) block).allocate();
    }
  }

  /** Fills a row of an allocated block, converting the samples if it holds floats. */
  public static void setRow(DataBlk block, int row, int[] samples, int from) {
    if (block instanceof DataBlkInt integers) {
      System.arraycopy(samples, from, integers.getDataInt(), row * block.w, block.w);
    } else {
      Rows.toFloats(samples, from, ((DataBlkFloat) block).getDataFloat(), row * block.w, block.w);
    }
  }
}
