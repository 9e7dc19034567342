package org.jj2k.block;

import java.util.EnumSet;
import java.util.Set;
import org.jj2k.coding.BlockMode;

/**
 * The code-block style byte of COD and COC (T.800 Table A.19, T.814 A.4). It also decides which
 * passes share a <em>codeword segment</em>: a run of bytes that is decoded as one, and has a length
 * of its own in packet headers.
 *
 * @param bits the byte
 */
public record BlockStyle(int bits) {
  public static final int BYPASS = 0x01;
  public static final int RESET_CONTEXTS = 0x02;
  public static final int TERMINATE_EACH_PASS = 0x04;
  public static final int VERTICALLY_CAUSAL = 0x08;
  public static final int PREDICTABLE_TERMINATION = 0x10;
  public static final int SEGMENTATION_SYMBOLS = 0x20;
  public static final int HIGH_THROUGHPUT = 0x40;
  public static final int MIXED = 0x80;

  /** The passes of the first four bit-planes are never bypassed (T.800 D.6). */
  private static final int FIRST_RAW_PASS = 10;

  public boolean has(int flag) {
    return (bits & flag) != 0;
  }

  /** Returns the style of some modes. Of those, HTJ2K has only the causal one. */
  public static BlockStyle of(Set<BlockMode> modes, boolean highThroughput) {
    int bits = 0;
    for (BlockMode mode : modes) {
      bits |= flagOf(mode);
    }
    return new BlockStyle(highThroughput ? HIGH_THROUGHPUT | (bits & VERTICALLY_CAUSAL) : bits);
  }

  public Set<BlockMode> modes() {
    Set<BlockMode> modes = EnumSet.allOf(BlockMode.class);
    modes.removeIf(mode -> !has(flagOf(mode)));
    return modes;
  }

  private static int flagOf(BlockMode mode) {
    return switch (mode) {
      case BYPASS -> BYPASS;
      case RESET -> RESET_CONTEXTS;
      case TERMINATE -> TERMINATE_EACH_PASS;
      case CAUSAL -> VERTICALLY_CAUSAL;
      case PREDICTABLE -> PREDICTABLE_TERMINATION;
      case SEGMENTATION -> SEGMENTATION_SYMBOLS;
    };
  }

  /** Tells whether a pass of a Part 1 code-block bypasses the arithmetic coder. */
  public boolean isRaw(int pass) {
    return has(BYPASS) && pass >= FIRST_RAW_PASS && pass % 3 != 0;
  }

  /**
   * Returns the number of the first pass after the Part 1 codeword segment that holds {@code pass},
   * or {@link Integer#MAX_VALUE} if the segment lasts to the end of the code-block.
   */
  public int segmentEnd(int pass) {
    if (has(HIGH_THROUGHPUT)) {
      // The Part 1 code-blocks of a mixed stream have a single segment.
      return Integer.MAX_VALUE;
    }
    if (has(TERMINATE_EACH_PASS)) {
      return pass + 1;
    }
    if (!has(BYPASS)) {
      return Integer.MAX_VALUE;
    }
    if (pass < FIRST_RAW_PASS) {
      return FIRST_RAW_PASS;
    }
    // The two raw passes of a bit-plane share a segment, and its cleanup pass has another.
    return pass % 3 == 1 ? pass + 2 : pass + 1;
  }

  /**
   * Returns the number of the first pass after the HT segment that holds {@code pass}. A cleanup
   * pass has a segment to itself; SigProp and MagRef share one (T.814 B.2).
   */
  public static int highThroughputSegmentEnd(int pass) {
    return pass % 3 == 1 ? pass + 2 : pass + 1;
  }
}
