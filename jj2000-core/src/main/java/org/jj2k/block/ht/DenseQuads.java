package org.jj2k.block.ht;

import org.jj2k.block.BlockSamples;

/**
 * Decodes and keeps every quad of a code-block in which many are significant. It must have an even
 * number of quads in a row.
 *
 * <p>A quad takes two indices, so that one counter can run over quads and their columns. An empty
 * quad lies at both ends of each row, and there is room for a row above the first.
 */
final class DenseQuads extends QuadDecoder {
  /** A code-block has half as many columns of quads as samples, which leaves enough to spare. */
  static final int CAPACITY = BlockSamples.CAPACITY;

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
    return 2 + (row + 1) * pitch();
  }

  @Override
  void begin() {
    quads[start(0) - 2] = 0;
    quads[start(1) - 2] = 0;
  }

  @Override
  void acceptFirstRow(int x, int first, int second) {
    quads[start(0) + 2 * x] = first;
    quads[start(0) + 2 * x + 2] = second;
  }

  @Override
  protected void code() {
    for (int row = 1; row < down; row++) {
      int end = start(row) + 2 * across;
      for (int span = start(row); span < end; span += 2 * SPAN) {
        decodeSpan(span, Math.min(end, span + 2 * SPAN), pitch());
      }
      quads[end] = 0;
      lastColumn |= quads[end - 2];
    }
  }

  @Override
  boolean hasBottomSampleInLastRow() {
    int all = 0;
    for (int x = 0; x < across; x++) {
      all |= quads[start(down - 1) + 2 * x];
    }
    return (all & CodeTables.BOTTOM) != 0;
  }

  /** Each codeword must wait for the one before, so all that can be is kept out of that chain. */
  private void decodeSpan(int start, int end, int pitch) {
    int[] all = quads;
    long symbols = mel.peek();
    int at = vlc.clamp(position);
    long bits = vlc.peekNear(at);
    int second = all[start - 2];
    for (int i = start; i < end; i += 4) {
      int above = i - pitch;
      int context =
          CodeTables.contextFromAbove(all[above - 2], all[above], all[above + 2])
              | (second & CodeTables.RIGHT);
      int first = CodeTables.decode(LATER_ROWS | context, (int) symbols, (int) bits);
      symbols >>>= (context - 1) >>> 31;
      // A shift heeds only the low six bits of its distance, which are the length.
      int rest = (int) bits >>> first;
      context =
          CodeTables.contextFromAbove(all[above], all[above + 2], all[above + 4])
              | (first & CodeTables.RIGHT);
      second = CodeTables.decode(LATER_ROWS | context, (int) symbols, rest);
      symbols >>>= (context - 1) >>> 31;
      rest >>>= second;
      at += (first + second) & CodeTables.LENGTH;
      int layout = Residuals.layout(first, second, rest);
      all[i] = first + Residuals.first(layout, rest);
      all[i + 2] = second + Residuals.second(layout, rest);
      // The load need not wait for the layout: it has bits enough for this code and another pair.
      bits = vlc.peekNear(at) >>> Residuals.length(layout);
      at += Residuals.length(layout);
    }
    mel.keep(symbols);
    position = at;
  }
}
