package org.jj2k.block.ebcot;

import java.util.Arrays;
import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.ErrorReduction;
import org.jj2k.block.SignificanceMap;

/**
 * Encodes the three coding passes of a bit-plane (T.800 D.3). It mirrors {@link PassDecoder}, which
 * explains the passes and the names. The method of each pass codes one group, and returns the
 * samples whose error it lowered.
 */
final class PassEncoder {
  private static final int GROUPS = SignificanceMap.CAPACITY;

  private final MqEncoder mq;
  private final RawEncoder raw;
  private final SignificanceMap map = new SignificanceMap();
  private final Neighbours neighbours = new Neighbours();
  private final long[] visited = new long[GROUPS];
  private final long[] refined = new long[GROUPS];

  /**
   * At {@code 32 * group + n}, the samples whose magnitudes are n bits long, and so become
   * significant in bit-plane n - 1.
   */
  private final long[] byLength = new long[32 * GROUPS];

  private int[] values = {};
  private int stride;
  private int table;
  private boolean reversible;
  private boolean measured;
  private int regionShift;
  private int plane;

  // Of the samples whose error the current pass has lowered, what ErrorReduction needs.
  private long changedSum;
  private int changedCount;

  PassEncoder(MqEncoder mq, RawEncoder raw) {
    this.mq = mq;
    this.raw = raw;
  }

  void reset(BlockFormat format, BlockSamples samples, BlockEncoder.Effort effort) {
    boolean causal = format.style().has(BlockStyle.VERTICALLY_CAUSAL);
    map.reset(samples.width(), samples.height(), causal);
    neighbours.reset(samples.width(), samples.height(), causal);
    Arrays.fill(visited, 0, map.length(), 0);
    Arrays.fill(refined, 0, map.length(), 0);
    Arrays.fill(byLength, 0, 32 * map.length(), 0);
    values = samples.values();
    stride = samples.stride();
    table = Contexts.tableFor(format.orientation());
    reversible = format.reversible();
    measured = effort.measured();
    regionShift = format.regionShift();
    for (int y = 0; y < samples.height(); y += 2) {
      sortRows(y, BlockSamples.MAGNITUDE & -1 << effort.lowestPlane());
    }
  }

  /** Codes a pass of a bit-plane, and returns by how much it lowers the squared error. */
  double encode(int pass, int bitPlane, boolean bypass) {
    plane = bitPlane;
    changedSum = 0;
    changedCount = 0;
    boolean refining = pass % 3 == 2;
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        int index = map.index(stripe, group);
        int first = 4 * stripe * stride + 16 * group;
        int column = neighbours.firstColumn(stripe, group);
        long insignificant = map.inside(stripe, group) & ~map.significant(index);
        long changed =
            switch (pass % 3) {
              case 1 -> propagate(index, column, first, insignificant, bypass);
              case 2 -> refine(index, first, bypass);
              default -> cleanUp(index, column, first, insignificant);
            };
        if (measured && changed != 0) {
          measure(first, plane < regionShift ? changed & background(index) : changed, refining);
        }
      }
    }
    return refining
        ? ErrorReduction.ofRefined(changedSum, changedCount, plane, reversible)
        : ErrorReduction.ofFresh(changedSum, changedCount, plane, reversible);
  }

  /** Codes a number of some bits in the uniform context, most significant first. */
  void encodeUniform(int value, int bits) {
    for (int i = bits - 1; i >= 0; i--) {
      mq.encode(Contexts.UNIFORM, value >> i);
    }
  }

  /**
   * Enters the samples of two rows in {@link #byLength}. Most in a lossy file have no bit in the
   * coded planes, and are skipped four at a time.
   */
  private void sortRows(int y, int codedPlanes) {
    int first = map.index(y >> 2, 0);
    for (int x = 0, at = y * stride; x < stride; x += 2, at += 2) {
      int below = at + stride;
      if (((values[at] | values[at + 1] | values[below] | values[below + 1]) & codedPlanes) != 0) {
        int longest = 32 * (first + (x >> 4)) + 32;
        long bit = 1L << (4 * x + (y & 3));
        byLength[longest - leadingZeros(at)] |= bit;
        byLength[longest - leadingZeros(below)] |= bit << 1;
        byLength[longest - leadingZeros(at + 1)] |= bit << 4;
        byLength[longest - leadingZeros(below + 1)] |= bit << 5;
      }
    }
  }

  private int leadingZeros(int at) {
    return Integer.numberOfLeadingZeros(values[at] & BlockSamples.MAGNITUDE);
  }

  private long propagate(int index, int column, int first, long insignificant, boolean bypass) {
    long ones = byLength[32 * index + plane + 1];
    long seen = 0;
    for (long pending = insignificant & map.neighbourhood(index); pending != 0; ) {
      int bit = Long.numberOfTrailingZeros(pending);
      seen |= 1L << bit;
      pending &= pending - 1;
      int symbol = (int) (ones >>> bit) & 1;
      long pattern = neighbours.pattern(column, bit);
      if (bypass) {
        raw.encode(symbol);
      } else {
        mq.encode(Contexts.significance(table, pattern), symbol);
      }
      if (symbol != 0) {
        pending |= SignificanceMap.around(bit) & insignificant & (-2L << bit);
        encodeSign(column, first, bit, pattern, bypass);
      }
    }
    visited[index] = seen;
    map.add(index, seen & ones);
    return seen & ones;
  }

  private long refine(int index, int first, boolean bypass) {
    long members = map.significant(index) & ~visited[index];
    long before = refined[index];
    long withNeighbours = members & ~before;
    if (withNeighbours != 0) {
      withNeighbours &= map.neighbourhood(index);
    }
    for (long pending = members; pending != 0; pending &= pending - 1) {
      int bit = Long.numberOfTrailingZeros(pending);
      int symbol = values[first + SignificanceMap.offset(bit, stride)] >> plane & 1;
      if (bypass) {
        raw.encode(symbol);
      } else {
        mq.encode(Contexts.refinement(withNeighbours, before, bit), symbol);
      }
    }
    refined[index] |= members;
    return members;
  }

  private long cleanUp(int index, int column, int first, long insignificant) {
    long members = insignificant & ~visited[index];
    long ones = byLength[32 * index + plane + 1] & members;
    long busy = members == 0 ? 0 : map.neighbourhood(index) | ~members;
    for (long pending = members; pending != 0; pending &= pending - 1) {
      int bit = Long.numberOfTrailingZeros(pending);
      long pattern = 0;
      if ((busy >>> (bit & ~3) & 15) == 0) {
        int columns = Math.min(Long.numberOfTrailingZeros(busy >>> bit), 64 - bit) >> 2;
        int empty = Math.min(columns, Long.numberOfTrailingZeros(ones >>> bit) >> 2);
        mq.encodeZeros(Contexts.RUN, empty);
        bit += 4 * empty;
        if (empty == columns) {
          pending &= -1L << (bit - 1);
          continue;
        }
        int row = Long.numberOfTrailingZeros(ones >>> bit);
        mq.encode(Contexts.RUN, 1);
        encodeUniform(row, 2);
        bit += row;
        pending &= -1L << bit;
      } else {
        pattern = neighbours.pattern(column, bit);
        mq.encode(Contexts.significance(table, pattern), (int) (ones >>> bit));
        if ((ones >>> bit & 1) == 0) {
          continue;
        }
      }
      busy |= SignificanceMap.around(bit);
      encodeSign(column, first, bit, pattern, false);
    }
    visited[index] = 0;
    map.add(index, ones);
    return ones;
  }

  private void encodeSign(int column, int first, int bit, long pattern, boolean bypass) {
    int negative = values[first + SignificanceMap.offset(bit, stride)] >>> 31;
    if (bypass) {
      raw.encode(negative);
    } else {
      int context = Contexts.sign(pattern);
      mq.encode(context >> 1, negative ^ context);
    }
    neighbours.setSignificant(column, bit, negative);
  }

  /** Returns the samples outside a region of interest, to which alone the low bit-planes add. */
  private long background(int index) {
    long samples = 0;
    for (int length = 1; length <= regionShift; length++) {
      samples |= byLength[32 * index + length];
    }
    return samples;
  }

  private void measure(int first, long changed, boolean refining) {
    long sum = 0;
    for (long pending = changed; pending != 0; pending &= pending - 1) {
      int at = first + SignificanceMap.offset(Long.numberOfTrailingZeros(pending), stride);
      int magnitude = values[at] & BlockSamples.MAGNITUDE;
      sum += refining ? ErrorReduction.errorBefore(magnitude, plane, reversible) : magnitude;
    }
    changedSum += sum;
    changedCount += Long.bitCount(changed);
  }
}
