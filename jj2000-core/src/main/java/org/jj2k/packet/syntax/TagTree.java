package org.jj2k.packet.syntax;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.block.StuffedBitWriter;

/**
 * A tag tree (T.800 B.10.2), which codes a grid of numbers in few bits if neighbours are alike.
 *
 * <p>The numbers are the leaves. Each node above holds the least of the 2x2 nodes below it, up to a
 * single root. A leaf is coded along the path from the root. Each node starts from its parent's
 * value; a 0 bit says that it is greater by at least one more, and a 1 bit that its value is
 * reached. Coding can stop at a threshold and go on in a later packet, and no bit is ever sent
 * twice.
 */
public final class TagTree {
  /** What {@link #probe} returns when a leaf is below the threshold. */
  public static final int BELOW = -1;

  private final int width;

  /** Where each level's nodes start; the leaves are level 0. */
  private final int[] levelStarts;

  /** What the bits so far say of each node: twice its lower bound, plus 1 if that is its value. */
  private final int[] nodes;

  /** For writing, each node's value: the least of the leaves under it that have been set. */
  private int[] values = {};

  public TagTree(int width, int height) {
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
   * @return {@link #BELOW} if it is; otherwise the level of the highest node on its path that has
   *     reached the threshold, so that no leaf under that node is below it
   */
  public int probe(int x, int y, int threshold, HeaderBits bits)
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

  /** Sets a leaf that is to be written; one that is not set is never below a threshold. */
  public void set(int x, int y, int value) {
    if (values.length == 0) {
      values = new int[nodes.length];
      Arrays.fill(values, Integer.MAX_VALUE);
    }
    for (int level = 0; level < levelStarts.length; level++) {
      values[node(x, y, level)] = Math.min(value, values[node(x, y, level)]);
    }
  }

  /** Writes the bits that {@link #probe} reads. */
  public void write(int x, int y, int threshold, StuffedBitWriter bits) {
    int least = 0;
    for (int level = levelStarts.length - 1; level >= 0 && least < threshold; level--) {
      int node = node(x, y, level);
      least = Math.max(least, nodes[node] >> 1);
      int known = nodes[node] & 1;
      while (known == 0 && least < threshold) {
        known = values.length > 0 && values[node] == least ? 1 : 0;
        bits.writeBits(known, 1);
        least += 1 - known;
      }
      nodes[node] = least << 1 | known;
    }
  }

  /** Returns a leaf for which {@link #probe} gave {@link #BELOW}. */
  public int value(int x, int y) {
    return nodes[node(x, y, 0)] >> 1;
  }

  private int node(int x, int y, int level) {
    return levelStarts[level] + (y >> level) * (((width - 1) >> level) + 1) + (x >> level);
  }
}
