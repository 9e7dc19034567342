package org.jj2k.block.ebcot;

import java.util.Arrays;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.SignificanceMap;
import org.jj2k.block.Tolerance;

/**
 * Decodes the three coding passes of a bit-plane (T.800 D.3), and holds a code-block's state
 * between them. Each sample gets its bit of the plane in exactly one of the three.
 *
 * <p>A pass works on one {@link SignificanceMap} group at a time. Every {@code long} here is a set
 * of samples of that group, and {@code bit} is one sample. A group is located three ways: by its
 * {@code index} in the map, its first {@code column} in {@link Neighbours}, and its {@code first}
 * sample in the values.
 *
 * <p>It extends the MQ decoder, and does not hold one, so that one pointer reaches the state of
 * both. The loops are short of processor registers.
 */
final class PassDecoder extends MqDecoder {
  private final RawDecoder raw;
  private final SignificanceMap map = new SignificanceMap();
  private final Neighbours neighbours = new Neighbours();

  /** Per group, the samples that this plane's significance pass has coded. */
  private final long[] visited = new long[SignificanceMap.CAPACITY];

  /** Per group, the samples that have been refined at least once. */
  private final long[] refined = new long[SignificanceMap.CAPACITY];

  private int[] values = {};
  private int stride;
  private int table;

  /** The bit of a magnitude that the current plane fills. */
  private int one;

  /** The bit below it, which puts a magnitude in the middle of what it may still turn out to be. */
  private int half;

  PassDecoder(RawDecoder raw) {
    this.raw = raw;
  }

  void reset(BlockFormat format, BlockSamples samples) {
    boolean causal = format.style().has(BlockStyle.VERTICALLY_CAUSAL);
    map.reset(samples.width(), samples.height(), causal);
    neighbours.reset(samples.width(), samples.height(), causal);
    Arrays.fill(visited, 0, map.length(), 0);
    Arrays.fill(refined, 0, map.length(), 0);
    values = samples.values();
    stride = samples.stride();
    table = Contexts.tableFor(format.orientation());
  }

  /** Lists the significant samples after the last pass, if they are few. */
  void listIfSparse(BlockSamples samples) {
    map.listIfSparse(samples);
  }

  /** Counts the samples between two passes, by whether they have their bit of the next's plane. */
  Tolerance.Progress progress(int samples, boolean afterRefinement) {
    int significant = 0;
    int seen = 0;
    int found = 0;
    for (int index = map.index(0, 0); index < map.index(map.stripes(), 0); index++) {
      significant += Long.bitCount(map.significant(index));
      seen += Long.bitCount(visited[index]);
      found += Long.bitCount(map.significant(index) & visited[index]);
    }
    int done = afterRefinement ? significant : found;
    return new Tolerance.Progress(
        done, significant - done, seen - found, samples - significant - (seen - found));
  }

  /** Sets the bit of the magnitudes that the next passes fill; one that is out of range is lost. */
  void setPosition(int position) {
    one = position >= 0 && position < 31 ? 1 << position : 0;
    half = one >>> 1;
  }

  /** The significance propagation pass (D.3.1): insignificant samples next to a significant one. */
  void propagate(boolean bypass) {
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        int index = map.index(stripe, group);
        long insignificant = map.inside(stripe, group) & ~map.significant(index);
        long candidates = insignificant & map.neighbourhood(index);
        if (candidates != 0) {
          int column = neighbours.firstColumn(stripe, group);
          if (bypass) {
            propagateRaw(index, column, firstSample(stripe, group), candidates, insignificant);
          } else {
            propagateGroup(index, column, firstSample(stripe, group), candidates, insignificant);
          }
        }
      }
    }
  }

  /** The magnitude refinement pass (D.3.3): samples that were significant before this plane. */
  void refine(boolean bypass) {
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        int index = map.index(stripe, group);
        long members = map.significant(index) & ~visited[index];
        if (members != 0) {
          if (bypass) {
            refineRaw(firstSample(stripe, group), members);
          } else {
            refineGroup(index, firstSample(stripe, group), members);
          }
          refined[index] |= members;
        }
      }
    }
  }

  /** The cleanup pass (D.3.4): all samples that the other two passes left out. */
  void cleanUp() {
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        int index = map.index(stripe, group);
        long members = map.inside(stripe, group) & ~(map.significant(index) | visited[index]);
        visited[index] = 0;
        if (members != 0) {
          int column = neighbours.firstColumn(stripe, group);
          cleanUpGroup(index, column, firstSample(stripe, group), members);
        }
      }
    }
  }

  private void propagateGroup(
      int index, int column, int first, long candidates, long insignificant) {
    long seen = 0;
    long found = 0;
    long pending = candidates;
    while (pending != 0) {
      int bit = Long.numberOfTrailingZeros(pending);
      seen |= 1L << bit;
      pending &= pending - 1;
      long pattern = neighbours.pattern(column, bit);
      if (decode(Contexts.significance(table, pattern)) != 0) {
        found |= 1L << bit;
        // Its neighbours that come later in the scan now belong to this pass too.
        pending |= SignificanceMap.around(bit) & insignificant & (-2L << bit);
        setSignificant(column, first, bit, decodeSign(pattern));
      }
    }
    visited[index] = seen;
    map.add(index, found);
  }

  private void propagateRaw(int index, int column, int first, long candidates, long insignificant) {
    for (long pending = candidates; pending != 0; ) {
      int bit = Long.numberOfTrailingZeros(pending);
      visited[index] |= 1L << bit;
      pending &= pending - 1;
      if (raw.decode() != 0) {
        map.add(index, 1L << bit);
        pending |= SignificanceMap.around(bit) & insignificant & (-2L << bit);
        setSignificant(column, first, bit, raw.decode());
      }
    }
  }

  private void refineGroup(int index, int first, long members) {
    long before = refined[index];
    long withNeighbours = members & ~before;
    if (withNeighbours != 0) {
      withNeighbours &= map.neighbourhood(index);
    }
    for (long pending = members; pending != 0; pending &= pending - 1) {
      int bit = Long.numberOfTrailingZeros(pending);
      addBit(first, bit, decode(Contexts.refinement(withNeighbours, before, bit)));
    }
  }

  private void refineRaw(int first, long members) {
    for (long pending = members; pending != 0; pending &= pending - 1) {
      addBit(first, Long.numberOfTrailingZeros(pending), raw.decode());
    }
  }

  private void cleanUpGroup(int index, int column, int first, long members) {
    // Run-length coding applies to a column whose four samples are all in this pass and have
    // no significant neighbour, that is, to one with no sample in this mask.
    long busy = map.neighbourhood(index) | ~members;
    long found = 0;
    long pending = members;
    while (pending != 0) {
      int bit = Long.numberOfTrailingZeros(pending);
      long pattern = 0;
      if ((busy >>> (bit & ~3) & 15) == 0) {
        // Each such column takes one decision, 0 if it stays empty. After a 1, two more tell
        // the row of its first significant sample.
        int columns = Math.min(Long.numberOfTrailingZeros(busy >>> bit), 64 - bit) >> 2;
        int empty = skipZeros(Contexts.RUN, columns);
        bit += 4 * empty;
        if (empty == columns) {
          pending &= -2L << (bit - 1);
          continue;
        }
        if (decode(Contexts.RUN) == 0) {
          pending &= -16L << bit;
          continue;
        }
        bit += 2 * decode(Contexts.UNIFORM);
        bit += decode(Contexts.UNIFORM);
      } else {
        pattern = neighbours.pattern(column, bit);
        if (decode(Contexts.significance(table, pattern)) == 0) {
          pending &= pending - 1;
          continue;
        }
      }
      pending &= -2L << bit;
      found |= 1L << bit;
      busy |= SignificanceMap.around(bit);
      setSignificant(column, first, bit, decodeSign(pattern));
    }
    map.add(index, found);
  }

  /** Decodes a number of some bits in the uniform context, most significant first. */
  int decodeUniform(int bits) {
    int value = 0;
    for (int i = 0; i < bits; i++) {
      value = value << 1 | decode(Contexts.UNIFORM);
    }
    return value;
  }

  private int decodeSign(long pattern) {
    int context = Contexts.sign(pattern);
    return decode(context >> 1) ^ (context & 1);
  }

  private void setSignificant(int column, int first, int bit, int negative) {
    neighbours.setSignificant(column, bit, negative);
    values[first + SignificanceMap.offset(bit, stride)] = negative << 31 | one | half;
  }

  /**
   * Adds a refinement bit. The old midpoint bit is in its place, so a 0 clears that and a 1 keeps
   * it; the new midpoint bit is set below.
   */
  private void addBit(int first, int bit, int symbol) {
    values[first + SignificanceMap.offset(bit, stride)] ^= (one & (symbol - 1)) | half;
  }

  private int firstSample(int stripe, int group) {
    return 4 * stripe * stride + 16 * group;
  }
}
