package org.jj2k.block;

import java.util.Arrays;

/** The codeword segments of one code-block, in a buffer that is reused from block to block. */
public final class CodedBlock {
  /** Readers fetch eight bytes at a time, and may do so from the last byte. */
  private static final int PADDING = 8;

  private byte[] bytes = new byte[4096];
  private int[] segmentEnds = new int[4];
  private int[] passEnds = new int[4];
  private int segments;
  private int zeroPlanes;
  private int firstPass;
  private boolean cut;

  /**
   * Empties the buffer for another block.
   *
   * @param missingPlanes the block's zero bit-planes (T.800 B.10.5)
   * @param passesBefore the number of the first pass that has bytes; 0 except in HT blocks
   */
  public void reset(int missingPlanes, int passesBefore) {
    zeroPlanes = missingPlanes;
    firstPass = passesBefore;
    segments = 0;
    cut = false;
  }

  /** Begins a codeword segment. */
  public void startSegment() {
    if (segments == segmentEnds.length) {
      segmentEnds = Arrays.copyOf(segmentEnds, 2 * segments);
      passEnds = Arrays.copyOf(passEnds, 2 * segments);
    }
    segmentEnds[segments] = start(segments);
    passEnds[segments] = firstPass(segments);
    segments++;
  }

  /** Adds passes to the last segment, and returns where in {@link #bytes} their data belongs. */
  public int extend(int passes, int length) {
    int at = segmentEnds[segments - 1];
    if (at + length + PADDING > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, at + length + PADDING));
    }
    segmentEnds[segments - 1] += length;
    passEnds[segments - 1] += passes;
    return at;
  }

  /** Notes that the end of the last segment is missing. */
  public void markCut() {
    cut = true;
  }

  /** Tells whether the end of the last segment is missing. */
  public boolean isCut() {
    return cut;
  }

  /** Returns the buffer. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the number of most significant bit-planes that were skipped. */
  public int zeroPlanes() {
    return zeroPlanes;
  }

  /** Returns the number of segments. */
  public int segments() {
    return segments;
  }

  /** Returns the index of a segment's first byte. */
  public int start(int segment) {
    return segment == 0 ? 0 : segmentEnds[segment - 1];
  }

  /** Returns the index after a segment's last byte. */
  public int end(int segment) {
    return segmentEnds[segment];
  }

  /** Returns the number of a segment's first pass. */
  public int firstPass(int segment) {
    return segment == 0 ? firstPass : passEnds[segment - 1];
  }

  /** Returns the number after that of a segment's last pass. */
  public int passEnd(int segment) {
    return passEnds[segment];
  }
}
