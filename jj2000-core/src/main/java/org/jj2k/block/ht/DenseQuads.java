package org.jj2k.block.ht;

import org.jj2k.block.BlockSamples;

/**
 * Decodes and keeps every quad of a code-block in which many are significant. It must have an even
 * number of quads in a row.
 *
 * <p>A quad takes two indices, so that one counter can run over quads and their columns. An empty
 * quad follows each row.
 */
final class DenseQuads extends QuadDecoder {
  /** Code-blocks of 4x1024 and 1024x4 need most, which with one more row is 3,080. */
  static final int CAPACITY = BlockSamples.CAPACITY;

  /** How far a row's new sides are moved up to stay clear of the old. */
  private static final int NEW_SIDES = SPAN;

  private final int[] quads = new int[CAPACITY];

  int[] quads() {
    return quads;
  }

  /** Returns the distance between rows. */
  int pitch() {
    return 2 * across + 2;
  }

  /** Returns the index of a row's first quad. */
  int start(int row) {
    return 2 + row * pitch();
  }

  @Override
  void begin() {
    for (int row = 1; row <= down; row++) {
      quads[start(row) - 2] = 0;
    }
  }

  @Override
  void acceptFirstRow(int x, int first, int second) {
    quads[start(0) + 2 * x] = first;
    quads[start(0) + 2 * x + 2] = second;
  }

  /** Each codeword must wait for the one before, so all that can be is kept out of that chain. */
  @Override
  long decodeSpan(long above, int row, int start, int length) {
    int[] all = quads;
    long symbols = mel.peek() << CodeTables.SYMBOL_SHIFT;
    // One register serves both rows: as the sides above leave at its bottom, the new ones come in.
    long sides = above << CodeTables.CONTEXT_SHIFT;
    int at = vlc.clamp(position);
    int next = (int) vlc.peekNear(at);
    int second = left;
    int end = start(row) + 2 * (start + length);
    for (int i = end - 2 * length; i < end; i += 4) {
      int context = ((int) sides & CodeTables.BOTTOM) | (second & CodeTables.RIGHT);
      int first = CodeTables.decodeLater(context, (int) symbols, next);
      symbols >>>= (context - 1) >>> 31;
      // A shift heeds only the low bits of its distance, which are the length.
      next >>>= first;
      context = ((int) sides >> 1 & CodeTables.BOTTOM) | (first & CodeTables.RIGHT);
      second = CodeTables.decodeLater(context, (int) symbols, next);
      symbols >>>= (context - 1) >>> 31;
      sides = sides >>> 2 | (long) sidesOf(first, second) << NEW_SIDES;
      int layout = Residuals.layout(first, second, next >>> second);
      // Nothing so far has had to wait for a load: the last one has left 27 bits or more.
      int codewords = (first + second) & CodeTables.LENGTH;
      long bits = vlc.peekNear(at) >>> codewords;
      at += codewords + Residuals.length(layout);
      next = (int) (bits >>> Residuals.length(layout));
      all[i] = first + Residuals.first(layout, (int) bits);
      all[i + 2] = second + Residuals.second(layout, (int) bits);
    }
    mel.keep(symbols >>> CodeTables.SYMBOL_SHIFT);
    position = at;
    left = second;
    return sides >>> (CodeTables.CONTEXT_SHIFT + NEW_SIDES + 2 - length);
  }
}
