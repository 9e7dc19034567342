package org.jj2k.packet.write;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.block.CodedPasses;
import org.jspecify.annotations.Nullable;

/**
 * An encoded code-block, and how much of it each layer takes.
 *
 * <p>A layer takes the bytes up to one of its truncation <em>points</em>, of which there is
 * normally one after each coding pass. An HT code-block that has to meet a rate is different: its
 * points are the passes of <em>alternatives</em>, HT sets that each reach one bit-plane lower than
 * the one before. Taking n points then means writing only the set that the nth is in, up to there.
 */
public final class OutgoingBlock {
  /** The passes of an HT set: cleanup, SigProp and MagRef. */
  private static final int SET_PASSES = 3;

  /** Where the bytes begin in the {@link BlockStore}. */
  private final long position;

  /** Like the other counts it is a byte, since an image may have millions of code-blocks. */
  private final byte planes;

  private final byte points;
  private final int length;

  /** By truncation point, the number of stored bytes up to it; null if only the last matters. */
  private final int @Nullable [] ends;

  private final boolean alternatives;

  /** The number of points that all layers together take. */
  private byte taken;

  /** For each of those points the layer that takes it, unsigned; null if there is one layer. */
  private final byte @Nullable [] layerOfPoint;

  private OutgoingBlock(
      CodedPasses coded, BlockStore store, boolean withEnds, boolean alternatives, int layers)
      throws IOException {
    this.points = (byte) coded.count();
    this.length = coded.end(points - 1);
    this.position = store.add(coded.bytes(), length);
    this.planes = (byte) coded.planes();
    this.alternatives = alternatives;
    this.ends = withEnds ? new int[points] : null;
    if (ends != null) {
      Arrays.setAll(ends, coded::end);
    }
    this.taken = points;
    this.layerOfPoint = layers > 1 ? new byte[points] : null;
  }

  /**
   * Puts coded passes in a store, and returns a code-block that is written whole in the first
   * layer.
   *
   * @param oneSegment whether the passes form a single codeword segment
   */
  public static OutgoingBlock whole(CodedPasses coded, BlockStore store, boolean oneSegment)
      throws IOException {
    return new OutgoingBlock(coded, store, !oneSegment, false, 1);
  }

  /** Puts coded passes in a store, and returns a code-block to be shared among up to 255 layers. */
  public static OutgoingBlock truncatable(
      CodedPasses coded, BlockStore store, boolean alternatives, int layers) throws IOException {
    return new OutgoingBlock(coded, store, true, alternatives, layers);
  }

  public int points() {
    return points;
  }

  /** Returns the bytes that the code-block has in the file if so many points are taken. */
  public int length(int count) {
    return end(count) - end(skipped(count));
  }

  /** Returns the points taken up to a layer, or 0 for layer -1. */
  public int taken(int layer) {
    int low = 0;
    int high = taken;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (layerOf(middle) <= layer) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Sets the points taken up to a layer, after which none are taken. */
  public void takeFrom(int layer, int count) {
    if (layerOfPoint != null) {
      Arrays.fill(layerOfPoint, taken(layer - 1), count, (byte) layer);
    }
    taken = (byte) count;
  }

  /** Returns the layer that takes a point, which is counted from 0. */
  int layerOf(int point) {
    return layerOfPoint == null ? 0 : Byte.toUnsignedInt(layerOfPoint[point]);
  }

  /** Tells whether there are several layers. */
  boolean isLayered() {
    return layerOfPoint != null;
  }

  /** Returns one more than the bit-plane of the first pass that is taken. */
  int planes() {
    return planes - skipped(taken) / SET_PASSES;
  }

  /** Returns the passes up to a layer. */
  int passes(int layer) {
    return Math.max(0, taken(layer) - skipped(taken));
  }

  /** Returns where the bytes after so many of the taken passes are stored. */
  long positionAfter(int passes) {
    return position + end(skipped(taken) + passes);
  }

  /** Returns how many of so many points belong to earlier alternatives, and so are not written. */
  private int skipped(int count) {
    return alternatives ? (count - 1) / SET_PASSES * SET_PASSES : 0;
  }

  private int end(int count) {
    if (count <= 0) {
      return 0;
    }
    return ends == null ? length : ends[count - 1];
  }
}
