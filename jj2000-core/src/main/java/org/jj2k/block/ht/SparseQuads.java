package org.jj2k.block.ht;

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

  private int count;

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
  }

  @Override
  void acceptFirstRow(int x, int first, int second) {
    list(first, 2 * x);
    list(second, 2 * x + 2);
  }

  @Override
  long decodeSpan(long above, int row, int start, int length) {
    int place = 2 * (row << 16 | start);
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
      int first =
          CodeTables.decodeLater(context, (int) symbols << CodeTables.SYMBOL_SHIFT, (int) bits);
      symbols >>>= (context - 1) >>> 31;
      bits >>>= first;
      left = first;
      int second = 0;
      if (x + 1 < length) {
        context = (sidesAbove >> 1 & CodeTables.BOTTOM) | (first & CodeTables.RIGHT);
        second =
            CodeTables.decodeLater(context, (int) symbols << CodeTables.SYMBOL_SHIFT, (int) bits);
        symbols >>>= (context - 1) >>> 31;
        left = second;
      }
      int rest = (int) (bits >>> second);
      int layout = Residuals.layout(first, second, rest);
      position += ((first + second) & CodeTables.LENGTH) + Residuals.length(layout);
      below |= (long) (sidesOf(first, second) >> CodeTables.CONTEXT_SHIFT) << x;
      list(extended(first + Residuals.first(layout, rest)), place + 2 * x);
      list(extended(second + Residuals.second(layout, rest)), place + 2 * x + 2);
    }
    mel.keep(symbols);
    return below;
  }

  private void list(int quad, int place) {
    quads[count] = quad;
    places[count] = place;
    count += quad >> CodeTables.SIGNIFICANT_SHIFT & 1;
  }
}
