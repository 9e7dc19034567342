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
  private final R[] rows;

  CoefficientRow(Band<R> band, int number, int height) {
    this.band = band;
    this.number = number;
    this.grid = band.subband().blocks();
    this.rows = band.pool().take(height, rowLength());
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

  R[] rows() {
    return rows;
  }

  int height() {
    return rows.length;
  }

  /** Returns a code-block's place in the sub-band. */
  Region area(int block) {
    return band.subband().blockSize().cell(grid.x() + block, number, band.subband().area());
  }

  /**
   * Quantises every {@code rowStep}th row of a code-block, counted from the row's first, and
   * returns their number of bit-planes.
   *
   * @param samples used for nothing else, so that its padding is still zero if the size is the same
   * @throws CoefficientOverflowException if a magnitude needs more than 31 bits
   */
  int load(int block, int rowStep, BlockSamples samples) throws CoefficientOverflowException {
    Subband subband = band.subband();
    Region area = area(block);
    int height = (rows.length + rowStep - 1) / rowStep;
    if (samples.width() != area.width() || samples.height() != height || samples.isWide()) {
      samples.reset(area.width(), height);
    }
    int from = area.x() - subband.area().x();
    long all = band.quantizer().load(rows, rowStep, from, band.step(), samples);
    if (all < 0) {
      throw new CoefficientOverflowException();
    }
    return Long.SIZE - Long.numberOfLeadingZeros(all);
  }

  void release() {
    band.pool().give(rows, rowLength());
  }

  private int rowLength() {
    return band.subband().area().width() + 1;
  }
}
