package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;
import org.jj2k.row.SeparateCode;

/**
 * Reads MagSgn for {@link DenseQuads} whose U_q are all narrow. One loop over all quads stores only
 * their {@link Columns}, and vector loops then take those apart.
 */
final class DenseMagSgn extends SeparateCode<RuntimeException> {
  private final BitStream magSgn;
  private final DenseQuads dense;

  /** A quad's two columns lie one row further on than the quad, below a row of zeros. */
  private final int[] columns = new int[DenseQuads.CAPACITY];

  private int widest;

  /** The bit after the last that was read, or -1 if a U_q was too great. */
  private int end;

  DenseMagSgn(BitStream magSgn, DenseQuads dense) {
    this.magSgn = magSgn;
    this.dense = dense;
  }

  /**
   * Does what {@link CleanupDecoder#decode} describes, and uses up the quads. If a U_q is above
   * {@code maxBound} or not narrow, or the samples reach far beyond the stream, it returns false
   * and leaves the quads and the samples as they were.
   */
  boolean decode(int maxBound, int plane, BlockSamples samples) {
    widest = Math.min(maxBound, MagSgnDecoder.MAX_NARROW_BOUND);
    Arrays.fill(columns, 0, dense.start(1), 0);
    // Compiled into this method, the loop runs out of registers.
    runSeparately();
    if (end < 0 || !magSgn.isFilledTo(end)) {
      return false;
    }
    int[] bottoms = dense.quads();
    int from = dense.start(1);
    int to = dense.start(dense.down + 1);
    place(columns, Columns.BOTTOM_SHIFT, Columns.BOTTOM_FLAG, plane, bottoms, from, to);
    place(columns, 0, Columns.TOP_FLAG, plane, columns, from, to);
    int stride = samples.stride();
    for (int row = 0; row < dense.down; row++) {
      int start = dense.start(row + 1);
      System.arraycopy(columns, start, samples.values(), 2 * row * stride, stride);
      System.arraycopy(bottoms, start, samples.values(), (2 * row + 1) * stride, stride);
    }
    return true;
  }

  /** Reads all columns. The empty quad after each row makes the zeros beside the rows. */
  @Override
  protected void code() {
    int[] quads = dense.quads();
    int[] all = columns;
    BitStream stream = magSgn;
    int pitch = dense.pitch();
    int last = dense.start(dense.down);
    int limit = widest;
    int at = 0;
    end = -1;
    for (int i = dense.start(0); i < last; i += 2) {
      int quad = quads[i];
      // The bottom samples have the highest bits, so the rest need not be masked.
      int above = (all[i - 1] | all[i] | all[i + 1] | all[i + 2]) & MagSgnDecoder.gamma(quad);
      int zeros = Integer.numberOfLeadingZeros(above | 2 << Columns.BOTTOM_SHIFT);
      int bound = 31 - Columns.BOTTOM_SHIFT - zeros + (quad >>> CodeTables.RESIDUAL_SHIFT);
      if (bound > limit) {
        return;
      }
      long bits = stream.peekNear(at);
      int left = Columns.left(bound, quad);
      int right = Columns.right(bound, quad);
      int length = Columns.length(left);
      int first = Columns.read(left, (int) bits);
      int second = Columns.read(right, (int) (bits >>> length));
      at += length + Columns.length(right);
      all[i + pitch] = first;
      all[i + pitch + 1] = second;
    }
    end = at;
  }

  /** Gives the top or the bottom samples their final form. */
  private static void place(
      int[] columns, int shift, int flag, int plane, int[] to, int start, int end) {
    int toSign = 31 - flag;
    for (int i = start; i < end; i++) {
      int v = columns[i] >>> shift & Columns.VALUE;
      to[i] = v << 31 | ((v | 1) + 2 & columns[i] << toSign >> 31) << plane >>> 1;
    }
  }
}
