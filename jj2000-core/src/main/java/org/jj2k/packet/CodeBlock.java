package org.jj2k.packet;

import java.io.IOException;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedBlock;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** A code-block that some packet has included: what the headers have said about it so far. */
public final class CodeBlock {
  /** Which block coder made the bytes; in an HT stream the first of them tell (T.814 B.3). */
  enum Coder {
    UNDECIDED,
    PART_1,
    HIGH_THROUGHPUT
  }

  final int zeroPlanes;
  Coder coder;
  int lengthBits = 3;
  int passes;
  volatile @Nullable Contribution last;

  CodeBlock(int zeroPlanes, Coder coder) {
    this.zeroPlanes = zeroPlanes;
    this.coder = coder;
  }

  /** Tells whether the first so many layers hold anything for this block. */
  public boolean hasPasses(int layers) {
    return lastWithin(layers) != null;
  }

  /** Tells whether the block has HT passes; meaningful once {@link #hasPasses} holds. */
  public boolean isHighThroughput() {
    return coder == Coder.HIGH_THROUGHPUT;
  }

  /** Returns the position of the block's first bytes, or -1 if it has none. */
  public long offset() {
    long offset = -1;
    for (Contribution link = last; link != null; link = link.previous()) {
      offset = link.offset();
    }
    return offset;
  }

  /** Adds the block's bytes in each layer to a tally. */
  void tally(long[] bytesPerLayer) {
    for (Contribution link = last; link != null; link = link.previous()) {
      bytesPerLayer[link.layer()] += link.length();
    }
  }

  /**
   * Reads the codeword segments of the first so many layers. Of an HT block that is only the last
   * whole set, since it repeats all that came before.
   */
  public void read(RandomAccessIO source, BlockStyle style, int layers, CodedBlock into)
      throws IOException {
    Contribution newest = lastWithin(layers);
    Contribution oldest = null;
    if (isHighThroughput()) {
      oldest = newest;
      while (oldest != null && (oldest.firstPass() % 3 != 0 || oldest.length() == 0)) {
        oldest = oldest.previous();
      }
    }
    into.reset(zeroPlanes, oldest == null ? 0 : oldest.firstPass());
    if (oldest != null || !isHighThroughput()) {
      append(source, style, newest, oldest, into);
    }
  }

  private @Nullable Contribution lastWithin(int layers) {
    Contribution link = last;
    while (link != null && link.layer() >= layers) {
      link = link.previous();
    }
    return link;
  }

  /** The chain runs backwards; its length is bounded by the number of passes. */
  private void append(
      RandomAccessIO source,
      BlockStyle style,
      @Nullable Contribution link,
      @Nullable Contribution oldest,
      CodedBlock into)
      throws IOException {
    if (link == null) {
      return;
    }
    int pass = link.firstPass();
    if (oldest == null || pass > oldest.firstPass()) {
      append(source, style, link.previous(), oldest, into);
    }
    if (oldest != null && pass >= oldest.firstPass() + 3) {
      return;
    }
    if (into.segments() == 0
        || (oldest != null ? pass % 3 == 1 : style.segmentEnd(pass - 1) == pass)) {
      into.startSegment();
    }
    // The passes that a mixed stream counted before a block's first bytes are real ones.
    int at =
        into.extend(pass + link.passCount() - into.passEnd(into.segments() - 1), link.length());
    if (link.length() > 0
        && source.read(link.offset(), into.bytes(), at, link.length()) < link.length()) {
      throw new Jpeg2000Exception("the input became shorter while it was read", link.offset());
    }
    if (link.cut()) {
      into.markCut();
    }
  }
}
