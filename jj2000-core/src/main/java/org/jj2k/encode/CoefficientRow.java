package org.jj2k.encode;

import org.jj2k.block.BlockSamples;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.image.Region;
import org.jj2k.wavelet.CoefficientOverflowException;
import org.jj2k.wavelet.RowPool;

/** One row of code-blocks of a sub-band, transformed and waiting to be coded. */
final class CoefficientRow<R> {
  /**
   * A sub-band of a tile, with what is needed to quantise it.
   *
   * @param number its index among the sub-bands of its resolution level
   * @param step the quantisation step, with the wavelet's scaling folded in
   */
  record Band<R>(
      Tile tile,
      ResolutionLevel level,
      int number,
      double step,
      Quantizer<R> quantizer,
      RowPool<R> pool) {
    Subband subband() {
      return level.subbands().get(number);
    }
  }

  private final Band<R> band;
  private final int number;
  private final Region grid;
  private final int height;

  /** The rows of coefficients, and then their {@linkplain Quantizer peaks}. */
  private final R[] rows;

  CoefficientRow(Band<R> band, int number, int height) {
    this.band = band;
    this.number = number;
    this.grid = band.subband().blocks();
    this.height = height;
    this.rows = band.pool().take(height + 1, rowLength());
    System.arraycopy(band.pool().zeros(rowLength()), 0, rows[height], 0, rowLength());
  }

  Band<R> band() {
    return band;
  }

  /** Returns the row's place in the grid of code-blocks. */
  int number() {
    return number;
  }

  /** Returns the column of the first code-block. */
  int firstColumn() {
    return grid.x();
  }

  int blocks() {
    return grid.width();
  }

  int height() {
    return height;
  }

  /** Returns a row to be filled. */
  R row(int y) {
    return rows[y];
  }

  /** Takes note of a row that has been filled, while it is still in the processor's cache. */
  void commit(int y) {
    band.quantizer().raisePeaks(rows[y], rows[height], rowLength() - 1);
  }

  /** Returns a code-block's place in the sub-band. */
  Region area(int block) {
    return band.subband().blockSize().cell(grid.x() + block, number, band.subband().area());
  }

  /**
   * Returns the number of bit-planes of a code-block.
   *
   * @throws CoefficientOverflowException if a magnitude needs more than 31 bits
   */
  int planes(int block) throws CoefficientOverflowException {
    Region area = area(block);
    int from = area.x() - band.subband().area().x();
    int planes = band.quantizer().planes(rows[height], from, from + area.width(), band.step());
    if (planes < 0) {
      throw new CoefficientOverflowException();
    }
    return planes;
  }

  /**
   * Quantises every {@code rowStep}th row of a code-block, counted from the row's first.
   *
   * @param planes the code-block's {@link #planes}
   * @param tools whose samples are used for nothing else, so that their padding is still zero if
   *     the size is the same
   */
  void load(int block, int planes, int rowStep, BlockTools tools) {
    BlockSamples samples = tools.samples;
    Region area = area(block);
    int taken = (height + rowStep - 1) / rowStep;
    if (samples.width() != area.width() || samples.height() != taken || samples.isWide()) {
      samples.reset(area.width(), taken);
    }
    int from = area.x() - band.subband().area().x();
    band.quantizer().load(rows, rowStep, from, band.step(), planes, tools);
  }

  void release() {
    band.pool().give(rows, rowLength());
  }

  private int rowLength() {
    return band.subband().area().width() + 1;
  }
}
