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
   * @param sampled whether only some rows of each code-block are kept
   */
  record Band<R>(
      Tile tile,
      ResolutionLevel level,
      int number,
      double step,
      Quantizer<R> quantizer,
      RowPool<R> pool,
      boolean sampled) {
    Subband subband() {
      return level.subbands().get(number);
    }
  }

  private final Band<R> band;
  private final int number;
  private final Region grid;
  private final int height;

  /** Every row whose number is a multiple of this is kept, which makes so many. */
  private final int rowStep;

  private final int kept;

  /** The rows that are kept, then their {@linkplain Quantizer peaks}, and one for all others. */
  private final R[] rows;

  CoefficientRow(Band<R> band, int number, int height) {
    this.band = band;
    this.number = number;
    this.grid = band.subband().blocks();
    this.height = height;
    this.rowStep = !band.sampled() || height < 16 ? 1 : height < 32 ? 3 : 5;
    this.kept = (height + rowStep - 1) / rowStep;
    this.rows = band.pool().take(kept + 2, rowLength());
    System.arraycopy(band.pool().zeros(rowLength()), 0, rows[kept], 0, rowLength());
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

  boolean keeps(int y) {
    return y % rowStep == 0;
  }

  /** Returns a row to be filled. */
  R row(int y) {
    return rows[keeps(y) ? y / rowStep : kept + 1];
  }

  /** Takes note of a row that has been filled, while it is still in the processor's cache. */
  void commit(int y) {
    if (keeps(y)) {
      band.quantizer().raisePeaks(row(y), rows[kept], rowLength() - 1);
    }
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
    int planes = band.quantizer().planes(rows[kept], from, from + area.width(), band.step());
    if (planes < 0) {
      throw new CoefficientOverflowException();
    }
    return planes;
  }

  /**
   * Quantises the rows of a code-block that are kept.
   *
   * @param planes the code-block's {@link #planes}
   * @param tools whose samples are used for nothing else, so that their padding is still zero if
   *     the size is the same
   */
  void load(int block, int planes, BlockTools tools) {
    BlockSamples samples = tools.samples;
    Region area = area(block);
    if (samples.width() != area.width() || samples.height() != kept || samples.isWide()) {
      samples.reset(area.width(), kept);
    }
    int from = area.x() - band.subband().area().x();
    band.quantizer().load(rows, from, band.step(), planes, tools);
  }

  void release() {
    band.pool().give(rows, rowLength());
  }

  private int rowLength() {
    return band.subband().area().width() + 1;
  }
}
