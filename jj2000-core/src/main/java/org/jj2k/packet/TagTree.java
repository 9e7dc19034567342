package org.jj2k.packet;

import java.io.IOException;

/** A tag tree (T.800 B.10.2): a grid of numbers, revealed bit by bit through their minima. */
final class TagTree {
  /** What {@link #probe} returns when a leaf is below the threshold. */
  static final int BELOW = -1;

  private final int width;

  /** Where each level's nodes start; the leaves are level 0. */
  private final int[] levelStarts;

  /** Twice what each node is known to be at least, plus one once that is its value. */
  private final int[] nodes;

  TagTree(int width, int height) {
    this.width = width;
    this.levelStarts = new int[33 - Integer.numberOfLeadingZeros(Math.max(width, height) - 1)];
    int count = 0;
    for (int level = 0; level < levelStarts.length; level++) {
      levelStarts[level] = count;
      count += (((width - 1) >> level) + 1) * (((height - 1) >> level) + 1);
    }
    this.nodes = new int[count];
  }

  /**
   * Reads until it is known whether a leaf is below a threshold.
   *
   * @return {@link #BELOW}, or the level of an ancestor that rules out all leaves under it
   */
  int probe(int x, int y, int threshold, HeaderBits bits)
      throws IOException, DamagedPacketException {
    int least = 0;
    for (int level = levelStarts.length - 1; level >= 0; level--) {
      int node = node(x, y, level);
      least = Math.max(least, nodes[node] >> 1);
      int known = nodes[node] & 1;
      while (known == 0 && least < threshold) {
        known = bits.readBit();
        least += 1 - known;
      }
      nodes[node] = least << 1 | known;
      if (least >= threshold) {
        return level;
      }
    }
    return BELOW;
  }

  /** Returns a leaf for which {@link #probe} gave {@link #BELOW}. */
  int value(int x, int y) {
    return nodes[node(x, y, 0)] >> 1;
  }

  private int node(int x, int y, int level) {
    return levelStarts[level] + (y >> level) * (((width - 1) >> level) + 1) + (x >> level);
  }
}
