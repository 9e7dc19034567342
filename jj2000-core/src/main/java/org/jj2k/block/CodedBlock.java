package org.jj2k.block;

import java.util.Arrays;

/**
 * What a block decoder reads: the codeword segments of one code-block, end to end, with the coding
 * passes that each holds. One instance is reused for code-block after code-block.
 */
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
  private Tolerance tolerance = Tolerance.NONE;
  private long unread;

  /**
   * Empties the buffer for another code-block.
   *
   * @param missingPlanes the code-block's zero bit-planes (T.800 B.10.5)
   * @param passesBefore the number of the first pass that has bytes; 0 except in HT code-blocks
   */
  public void reset(int missingPlanes, int passesBefore) {
    zeroPlanes = missingPlanes;
    firstPass = passesBefore;
    segments = 0;
    cut = false;
    tolerance = Tolerance.NONE;
    unread = 0;
  }

  /** Lets the decoder stop early, and notes how many later bytes were not even read for that. */
  public void tolerate(Tolerance allowed, long unreadBytes) {
    tolerance = allowed;
    unread = unreadBytes;
  }

  public Tolerance tolerance() {
    return tolerance;
  }

  /** Returns the number of the code-block's bytes, with those that a draft has not read. */
  public long fullLength() {
    return start(segments) + unread;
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

  /**
   * Adds passes to the last segment, and returns the index in {@link #bytes} to which the caller
   * must copy their {@code length} bytes.
   */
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

  public byte[] bytes() {
    return bytes;
  }

  /** Returns P, the number of most significant bit-planes that are not coded (T.800 B.10.5). */
  public int zeroPlanes() {
    return zeroPlanes;
  }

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
