package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;

/**
 * Reads MagSgn for {@link DenseQuads} whose U_q are all narrow. The loop over the quads stores only
 * their {@link Columns}, and vector loops then take those apart.
 */
final class DenseMagSgn {
  /** A quad's two columns begin at its own index. Around the rows lie zeros, as for the quads. */
  private final int[] columns = new int[DenseQuads.CAPACITY];

  /**
   * Does what {@link CleanupDecoder#decode} describes, and uses up the quads. If a U_q is above
   * {@code widest}, it returns false and leaves the quads and the samples as they were.
   */
  boolean decode(BitStream magSgn, DenseQuads dense, int widest, int plane, BlockSamples samples) {
    int stride = samples.stride();
    int pitch = dense.pitch();
    int[] quads = dense.quads();
    Arrays.fill(columns, 0, dense.start(0), 0);
    int at = 0;
    for (int row = 0; row < dense.down; row++) {
      int end = dense.start(row) + stride;
      for (int span = end - stride; span < end; span += 2 * QuadDecoder.SPAN) {
        int spanEnd = Math.min(end, span + 2 * QuadDecoder.SPAN);
        at = decodeSpan(magSgn, quads, span, spanEnd, pitch, magSgn.clamp(at), widest);
        if (at < 0) {
          return false;
        }
      }
      columns[end] = 0;
      columns[end + 1] = 0;
    }
    place(columns, Columns.HALF, plane, quads, dense.start(0), dense.start(dense.down));
    place(columns, 0, plane, columns, dense.start(0), dense.start(dense.down));
    for (int row = 0; row < dense.down; row++) {
      System.arraycopy(columns, dense.start(row), samples.values(), 2 * row * stride, stride);
      System.arraycopy(quads, dense.start(row), samples.values(), (2 * row + 1) * stride, stride);
    }
    return true;
  }

  /** Returns the bit of MagSgn after some quads, or -1 if a U_q is too great. */
  private int decodeSpan(
      BitStream magSgn, int[] quads, int start, int end, int pitch, int from, int widest) {
    int[] all = columns;
    int at = from;
    for (int i = start; i < end; i += 2) {
      int quad = quads[i];
      int above = all[i - pitch - 1] | all[i - pitch] | all[i - pitch + 1] | all[i - pitch + 2];
      // The bottom samples have the highest bits, so the top ones need not be masked.
      int kappa =
          30 - Columns.HALF
              - Integer.numberOfLeadingZeros(above & MagSgnDecoder.gamma(quad) | 4 << Columns.HALF);
      int bound = kappa + (quad >>> CodeTables.RESIDUAL_SHIFT);
      if (bound > widest) {
        return -1;
      }
      long bits = magSgn.peekNear(at) << 1;
      int left = Columns.left(bound, quad);
      int right = Columns.right(bound, quad);
      int length = Columns.length(left);
      int first = Columns.read(left, (int) bits);
      int second = Columns.read(right, (int) (bits >>> length));
      at += length + Columns.length(right);
      all[i] = first;
      all[i + 1] = second;
    }
    return at;
  }

  /** Gives the top or the bottom samples their final form. */
  private static void place(int[] columns, int shift, int plane, int[] to, int start, int end) {
    for (int i = start; i < end; i++) {
      int sample = columns[i] >>> shift;
      int v = sample >>> 1 & 0x7FFF;
      to[i] = v << 31 | ((v | 1) + 2 & -(sample & 1)) << plane >>> 1;
    }
  }
}
