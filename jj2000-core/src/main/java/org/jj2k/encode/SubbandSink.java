package org.jj2k.encode;

import java.util.Objects;
import java.util.function.Consumer;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.wavelet.RowSink;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of a sub-band into rows of code-blocks. */
final class SubbandSink<R> implements RowSink<R> {
  private final CoefficientRow.Band<R> band;
  private final Consumer<CoefficientRow<?>> finished;
  private @Nullable CoefficientRow<R> current;
  private int y;
  private int top;

  SubbandSink(CoefficientRow.Band<R> band, Consumer<CoefficientRow<?>> finished) {
    this.band = band;
    this.finished = finished;
    this.y = band.subband().area().y();
  }

  @Override
  public R next() {
    if (current == null) {
      Subband subband = band.subband();
      int number = y >> subband.blockSize().exponentY();
      current =
          new CoefficientRow<>(
              band, number, subband.blockSize().cell(0, number, subband.area()).height());
      top = y;
    }
    return current.row(y - top);
  }

  @Override
  public boolean dropsNext() {
    return current != null && !current.keeps(y - top);
  }

  @Override
  public void commit() {
    CoefficientRow<R> row = Objects.requireNonNull(current);
    row.commit(y - top);
    if (++y - top == row.height()) {
      current = null;
      finished.accept(row);
    }
  }
}
