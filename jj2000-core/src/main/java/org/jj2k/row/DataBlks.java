package org.jj2k.row;

import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkFloat;
import org.jj2k.image.DataBlkInt;

/** Fills the {@link DataBlk} of a request from rows of integers. */
public final class DataBlks {
  private DataBlks() {}

  /** Gives a request an array of its own for its rectangle. */
  public static void allocate(DataBlk block) {
    if (block instanceof DataBlkInt integers) {
      integers.allocate();
    } else {
      ((DataBlkFloat) block).allocate();
    }
  }

  /**
   * Fills a row with samples of a format. A block of floats gets the values of {@link FloatBits
   * ranks}.
   */
  public static void setRow(
      DataBlk block, int row, int[] samples, int from, ComponentFormat format) {
    if (format.floating() && block instanceof DataBlkFloat floats) {
      for (int i = 0; i < block.w; i++) {
        floats.getDataFloat()[row * block.w + i] =
            FloatBits.toFloat(FloatBits.flip(samples[from + i], format.depth()), format.depth());
      }
    } else {
      setRow(block, row, samples, from);
    }
  }

  /** Fills a row of a request that has its array, converting the samples if it holds floats. */
  public static void setRow(DataBlk block, int row, int[] samples, int from) {
    if (block instanceof DataBlkInt integers) {
      System.arraycopy(samples, from, integers.getDataInt(), row * block.w, block.w);
    } else {
      Rows.toFloats(samples, from, ((DataBlkFloat) block).getDataFloat(), row * block.w, block.w);
    }
  }
}
