package org.jj2k.packet;

import java.io.IOException;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedBlock;
import org.jj2k.block.Tolerance;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** A code-block that some packet has included: what the headers have said about it so far. */
public final class CodeBlock {
  /**
   * Which block coder made the bytes. In an HT codestream that is undecided until a packet header
   * gives the code-block a length other than zero (T.814 B.3).
   */
  enum Coder {
    UNDECIDED,
    PART_1,
    HIGH_THROUGHPUT
  }

  /** P, the most significant bit-planes that are not coded (T.800 B.10.5). */
  final int zeroPlanes;

  Coder coder;

  /**
   * Lblock, the bits of a length field that covers one pass. Headers can raise it (T.800 B.10.7.1).
   */
  int lblock = 3;

  /** The coding passes that headers have counted so far. */
  int passes;

  /** The newest contribution, from which a chain leads back to the first. */
  volatile @Nullable Contribution last;

  CodeBlock(int zeroPlanes, Coder coder) {
    this.zeroPlanes = zeroPlanes;
    this.coder = coder;
  }

  /** Tells whether the first so many layers hold anything for this code-block. */
  public boolean hasPasses(int layers) {
    return lastWithin(layers) != null;
  }

  /** Tells whether the code-block has HT passes; meaningful once {@link #hasPasses} holds. */
  public boolean isHighThroughput() {
    return coder == Coder.HIGH_THROUGHPUT;
  }

  /** Returns the position of the code-block's first bytes, or -1 if it has none. */
  public long offset() {
    long offset = -1;
    for (Contribution link = last; link != null; link = link.previous()) {
      offset = link.offset();
    }
    return offset;
  }

  /** Adds the code-block's bytes in each layer to a tally. */
  void tally(long[] bytesPerLayer) {
    for (Contribution link = last; link != null; link = link.previous()) {
      bytesPerLayer[link.layer()] += link.length();
    }
  }

  /**
   * Reads the codeword segments of the first so many layers. Of an HT code-block it reads only the
   * last HT set whose cleanup pass has bytes, since a cleanup pass repeats all that came before. A
   * draft leaves out the contributions that it cannot need.
   */
  public void read(
      RandomAccessIO source, BlockFormat format, int layers, Tolerance tolerance, CodedBlock into)
      throws IOException {
    int enoughPasses = tolerance.enoughPasses(format, zeroPlanes);
    BlockStyle style = format.style();
    Contribution newest = lastWithin(layers);
    Contribution oldest = null;
    if (isHighThroughput()) {
      oldest = newest;
      while (oldest != null && (oldest.firstPass() % 3 != 0 || oldest.length() == 0)) {
        oldest = oldest.previous();
      }
    }
    // An HT cleanup pass holds many bit-planes, and cannot be cut.
    int end = oldest == null ? enoughPasses : Math.max(enoughPasses, oldest.firstPass() + 1);
    long unread = 0;
    while (newest != null && newest.firstPass() >= end) {
      unread += newest.length();
      newest = newest.previous();
    }
    into.reset(zeroPlanes, oldest == null ? 0 : oldest.firstPass());
    into.tolerate(isHighThroughput() ? Tolerance.NONE : tolerance, unread);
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

  /**
   * Reads the contributions from {@code oldest}, or from the first if that is null, up to {@code
   * link}. The chain runs backwards, hence the recursion, which the number of passes bounds.
   */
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
    // Where HT and Part 1 code-blocks are mixed, passes may be counted before the first bytes
    // come. In a Part 1 code-block those are real passes, so they are added here too.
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
