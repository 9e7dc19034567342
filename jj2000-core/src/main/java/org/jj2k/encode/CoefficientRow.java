package org.jj2k.encode;

import org.jj2k.block.BlockSamples;
import org.jj2k.codestream.ResolutionLevel;
import org.jj2k.codestream.Subband;
import org.jj2k.codestream.Tile;
import org.jj2k.image.Region;
import org.jj2k.wavelet.RowPool;

/**
 * One row of code-blocks of a sub-band, transformed and waiting to be coded.
 *
 * @param <R> the array type of a row
 */
final class CoefficientRow<R> {
  /**
   * A sub-band of a tile, with what is needed to quantise it.
   *
   * @param <R> the array type of a row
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
    this.grid = band.subband().blockSize().cellsOver(band.subband().area());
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

  /** Quantises a code-block, counted from the row's first, and returns its number of bit-planes. */
  int load(int block, BlockSamples samples) {
    Subband subband = band.subband();
    Region area = subband.blockSize().cell(grid.x() + block, number, subband.area());
    samples.reset(area.width(), area.height());
    return band.quantizer().load(rows, area.x() - subband.area().x(), band.step(), samples);
  }

  void release() {
    band.pool().give(rows, rowLength());
  }

  private int rowLength() {
    return band.subband().area().width() + 1;
  }
}
