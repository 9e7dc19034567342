package org.jj2k.decode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jj2k.row.SeparateCode;
import org.jj2k.wavelet.Orientation;
import org.jj2k.wavelet.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * Gives the inverse wavelet the rows of one sub-band. It holds the {@link BlockRow}s around the
 * current row, and waits for each to be decoded when it is first read. It serves one thread.
 */
final class SubbandCursor<R> extends SeparateCode<IOException> implements RowSource<R> {
  private final SubbandWindow<R> window;
  private final Decoding decoding;
  private final BlockWorker worker;
  private List<BlockRow<R>> held = List.of();

  /** The held row that was read last, which is therefore done. */
  private @Nullable BlockRow<R> current;

  /** The row of samples that is being read. */
  private int wanted;

  SubbandCursor(SubbandWindow<R> window, Decoding decoding, BlockWorker worker) {
    this.window = window;
    this.decoding = decoding;
    this.worker = worker;
  }

  /** Holds the code-blocks of some rows of samples, and lets go of all others. */
  void hold(int top, int bottom) {
    List<BlockRow<R>> before = held;
    held = List.of();
    if (top < bottom && !window.area().isEmpty()) {
      held = new ArrayList<>(3);
      for (int row = window.blockRowAt(top); row <= window.blockRowAt(bottom - 1); row++) {
        held.add(decoding.scheduler().hold(window, row));
      }
    }
    for (int i = 0; i < before.size(); i++) {
      decoding.scheduler().release(before.get(i));
    }
    current = null;
  }

  Orientation orientation() {
    return window.subband().orientation();
  }

  @Override
  public @Nullable R row(int y) throws IOException {
    if (window.area().isEmpty()) {
      return null;
    }
    if (current == null || current.number() != window.blockRowAt(y)) {
      wanted = y;
      // Keeps the scheduler out of the wavelet: 2% less code to optimise.
      runSeparately();
    }
    return Objects.requireNonNull(current).row(y);
  }

  /** Moves on to the code-blocks of the wanted row, and waits until they are decoded. */
  @Override
  protected void code() throws IOException {
    int number = window.blockRowAt(wanted);
    if (held.isEmpty()
        || number < held.get(0).number()
        || number > held.get(held.size() - 1).number()) {
      hold(wanted, wanted + 1);
    }
    BlockRow<R> row = held.get(number - held.get(0).number());
    decoding.scheduler().await(row, worker);
    row.report(decoding.warnings());
    current = row;
  }
}
