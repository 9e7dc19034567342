package org.jj2k.packet;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.block.CodedPasses;

/**
 * An encoded code-block, and how much of it each layer takes.
 *
 * <p>A layer takes the bytes up to one of its truncation <em>points</em>, of which there is
 * normally one after each coding pass. An HT code-block that has to meet a rate is different: its
 * points are <em>alternatives</em>, whole cleanup passes that each reach one bit-plane lower than
 * the one before. Taking n points then means writing the nth alone.
 */
public final class OutgoingBlock {
  /** Where the bytes begin in the {@link BlockStore}. */
  private final long position;

  private final int planes;

  /** By truncation point, the number of stored bytes up to it. */
  private final int[] ends;

  private final boolean alternatives;

  /** By layer, the number of points that it and those before it take. */
  private final byte[] taken;

  private OutgoingBlock(CodedPasses coded, long position, boolean alternatives, int layers) {
    int points = coded.count();
    this.position = position;
    this.planes = coded.planes();
    this.alternatives = alternatives;
    this.ends = new int[points];
    for (int point = 0; point < points; point++) {
      ends[point] = coded.end(point);
    }
    this.taken = new byte[layers];
    takeFrom(0, points);
  }

  /** Puts coded passes in a store, and returns a code-block of which the first layer takes all. */
  public static OutgoingBlock store(
      CodedPasses coded, BlockStore store, boolean alternatives, int layers) throws IOException {
    return new OutgoingBlock(
        coded, store.add(coded.bytes(), coded.end(coded.count() - 1)), alternatives, layers);
  }

  /** Returns the number of points. */
  public int points() {
    return ends.length;
  }

  /** Returns the bytes that the code-block has in the file if so many points are taken. */
  public int length(int points) {
    return alternatives ? end(points) - end(points - 1) : end(points);
  }

  /** Returns the points taken up to a layer, or 0 for layer -1. */
  public int taken(int layer) {
    return layer < 0 ? 0 : taken[layer];
  }

  /** Sets the points taken by a layer and all after it. */
  public void takeFrom(int layer, int points) {
    Arrays.fill(taken, layer, taken.length, (byte) points);
  }

  /** Returns one more than the bit-plane of the first pass that is taken. */
  int planes() {
    return alternatives ? planes - taken(0) + 1 : planes;
  }

  /** Returns the passes up to a layer. */
  int passes(int layer) {
    return alternatives ? Math.min(1, taken(layer)) : taken(layer);
  }

  /** Returns where the bytes after so many of the taken passes are stored. */
  long positionAfter(int passes) {
    return position + end(alternatives ? taken(0) - 1 + passes : passes);
  }

  private int end(int points) {
    return points <= 0 ? 0 : ends[points - 1];
  }
}
