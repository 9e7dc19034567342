package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;

/**
 * Decodes a code-block in which most quads are empty, and lists the others. A run of empty quads is
 * passed in one step, and nothing branches on what a quad holds, which a processor could not
 * predict.
 */
final class SparseQuads extends QuadDecoder {
  /** An empty quad is stored too, until the next overwrites it. */
  private final int[] quads = new int[BlockSamples.CAPACITY / 4 + 1];

  private final int[] places = new int[quads.length];

  /**
   * Per span of the last row, which of its quads' sides touch a significant bottom sample. Bit x
   * stands for the side between quads x - 1 and x.
   */
  private final long[] sides = new long[512 / SPAN + 1];

  private int count;

  /** The entry of the quad that was decoded last in this row. */
  private int left;

  int[] quads() {
    return quads;
  }

  /** Returns where the quads' top left samples lie: the row times 2^16 plus the column. */
  int[] places() {
    return places;
  }

  int count() {
    return count;
  }

  @Override
  void begin() {
    count = 0;
    Arrays.fill(sides, 0);
  }

  @Override
  void acceptFirstRow(int x, int first, int second) {
    sides[x / SPAN] |= sidesOf(first, second) << x % SPAN;
    list(first, 2 * x);
    list(second, 2 * x + 2);
  }

  @Override
  protected void code() {
    for (int row = 1; row < down; row++) {
      left = 0;
      long before = 0;
      for (int span = 0; span * SPAN < across; span++) {
        // A span shares its first side with the span before, and its last with the next.
        long above = sides[span] | before >>> SPAN | (sides[span + 1] & 1) << SPAN;
        before = sides[span];
        int x = span * SPAN;
        sides[span] = decodeSpan(above, 2 * (row << 16 | x), Math.min(SPAN, across - x));
      }
      lastColumn |= left;
    }
  }

  @Override
  boolean hasBottomSampleInLastRow() {
    long all = 0;
    for (long span : sides) {
      all |= span;
    }
    return all != 0;
  }

  /** Decodes a span of a later row, and returns its {@link #sides}. */
  private long decodeSpan(long above, int place, int length) {
    long symbols = mel.peek();
    long stops = above | above >>> 1 | 1L << length;
    long below = 0;
    for (int x = 0; x < length; x += 2) {
      // A quad with no significant neighbour is empty if its MEL symbol is 0.
      int empty = Long.numberOfTrailingZeros(stops >>> x | symbols) & ~1;
      empty &= ((left & CodeTables.RIGHT) - 1) >> 31;
      symbols >>>= empty;
      x += empty;
      if (x == length) {
        left = 0;
        break;
      }
      long bits = vlc.peek(position);
      int sidesAbove = (int) (above >>> x) << CodeTables.CONTEXT_SHIFT;
      int context = (sidesAbove & CodeTables.BOTTOM) | (left & CodeTables.RIGHT);
      int first = CodeTables.decode(LATER_ROWS | context, (int) symbols, (int) bits);
      symbols >>>= (context - 1) >>> 31;
      bits >>>= first;
      left = first;
      int second = 0;
      if (x + 1 < length) {
        context = (sidesAbove >> 1 & CodeTables.BOTTOM) | (first & CodeTables.RIGHT);
        second = CodeTables.decode(LATER_ROWS | context, (int) symbols, (int) bits);
        symbols >>>= (context - 1) >>> 31;
        left = second;
      }
      int rest = (int) (bits >>> second);
      int layout = Residuals.layout(first, second, rest);
      position += ((first + second) & CodeTables.LENGTH) + Residuals.length(layout);
      below |= sidesOf(first, second) << x;
      list(extended(first + Residuals.first(layout, rest)), place + 2 * x);
      list(extended(second + Residuals.second(layout, rest)), place + 2 * x + 2);
    }
    mel.keep(symbols);
    return below;
  }

  /** Returns which of the three sides of a pair touch a significant bottom sample. */
  private static long sidesOf(int first, int second) {
    return ((first & CodeTables.BOTTOM) | (second & CodeTables.BOTTOM) << 1)
        >> CodeTables.CONTEXT_SHIFT;
  }

  private void list(int quad, int place) {
    quads[count] = quad;
    places[count] = place;
    count += quad >> CodeTables.SIGNIFICANT_SHIFT & 1;
  }
}
