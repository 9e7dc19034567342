package org.jj2k.codestream.tile;

import org.jj2k.block.BlockFormat;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.image.Region;
import org.jj2k.wavelet.Orientation;

/**
 * A sub-band of a tile-component (T.800 B.5).
 *
 * @param area its samples
 * @param precinctSize the size of a precinct's share of it
 * @param blockSize the size of a code-block, which a precinct caps (T.800 B.7)
 * @param format how its code-blocks are coded
 * @param step the quantisation step Delta_b, which only the irreversible path uses
 */
public record Subband(
    Region area, CellSize precinctSize, CellSize blockSize, BlockFormat format, double step) {
  /** Returns the filters that made it. */
  public Orientation orientation() {
    return format.orientation();
  }

  /** Returns the columns and rows of all code-blocks. */
  public Region blocks() {
    return blockSize.cellsOver(area);
  }

  /** Returns the columns and rows of the code-blocks in a precinct. */
  public Region blocksOf(int precinctColumn, int precinctRow) {
    return blockSize.cellsOver(precinctSize.cell(precinctColumn, precinctRow, area));
  }

  /** Returns the column of the precinct that holds a column of code-blocks. */
  public int precinctColumn(int blockColumn) {
    return blockColumn >> (precinctSize.exponentX() - blockSize.exponentX());
  }

  /** Returns the row of the precinct that holds a row of code-blocks. */
  public int precinctRow(int blockRow) {
    return blockRow >> (precinctSize.exponentY() - blockSize.exponentY());
  }
}
