package org.jj2k.block.ht;

import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedPasses;
import org.jj2k.block.ErrorReduction;
import org.jj2k.block.SignificanceMap;

/** Encodes the SigProp and MagRef passes, which {@link RefinementDecoder} describes. */
final class RefinementEncoder {
  private final SignificanceMap map = new SignificanceMap();
  private final BitCollector sigProp = new BitCollector(BlockSamples.CAPACITY / 4);
  private final BitCollector magRef = new BitCollector(BlockSamples.CAPACITY / 8);

  // The samples that SigProp has made significant, and the sum of their magnitudes.
  private int freshCount;
  private long freshSum;

  /**
   * Gathers both passes of the bit-plane below a cleanup pass's, and returns by how much SigProp
   * lowers the squared error.
   *
   * @param plane the bit-plane of the cleanup pass
   */
  double scan(BlockFormat format, BlockSamples samples, int plane) {
    freshCount = 0;
    freshSum = 0;
    map.reset(samples.width(), samples.height(), format.style().has(BlockStyle.VERTICALLY_CAUSAL));
    map.addMagnitudes(samples, BlockSamples.MAGNITUDE >> plane << plane);
    sigProp.clear();
    magRef.clear();
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        int index = map.index(stripe, group);
        int first = 4 * stripe * samples.stride() + 16 * group;
        refine(map.significant(index), first, plane - 1, samples);
        long insignificant = map.inside(stripe, group) & ~map.significant(index);
        map.add(
            index,
            propagate(
                insignificant & map.neighbourhood(index),
                insignificant,
                first,
                plane - 1,
                samples));
      }
    }
    return ErrorReduction.ofFresh(freshSum, freshCount, plane - 1, format.reversible());
  }

  /** Writes the SigProp pass after the last truncation point, and returns the index after it. */
  int writeSigProp(CodedPasses into) {
    int start = into.end(into.count() - 1);
    return sigProp.writeForward(into.reserve(start + sigProp.stuffedBound()), start, false);
  }

  /** Writes the MagRef pass after the last truncation point, and returns the index after it. */
  int writeMagRef(CodedPasses into) {
    int start = into.end(into.count() - 1);
    return magRef.writeBackward(into.reserve(start + magRef.stuffedBound()), start);
  }

  private void refine(long members, int first, int plane, BlockSamples samples) {
    long bits = 0;
    int count = 0;
    for (long rest = members; rest != 0; rest &= rest - 1) {
      int offset = SignificanceMap.offset(Long.numberOfTrailingZeros(rest), samples.stride());
      bits |= (samples.values()[first + offset] >> plane & 1L) << count++;
    }
    // The collector takes fewer than 64 bits at once.
    magRef.add(bits & 0xFFFFFFFFL, Math.min(count, Integer.SIZE));
    magRef.add(bits >>> Integer.SIZE, Math.max(0, count - Integer.SIZE));
  }

  private long propagate(
      long candidates, long insignificant, int first, int plane, BlockSamples samples) {
    long found = 0;
    long pending = candidates;
    while (pending != 0) {
      long columns = 0xFFFFL << (Long.numberOfTrailingZeros(pending) & ~15);
      long bits = 0;
      int count = 0;
      long signs = 0;
      int signCount = 0;
      for (; (pending & columns) != 0; count++) {
        int bit = Long.numberOfTrailingZeros(pending);
        int value = samples.values()[first + SignificanceMap.offset(bit, samples.stride())];
        pending &= pending - 1;
        if ((value >> plane & 1) != 0) {
          bits |= 1L << count;
          found |= 1L << bit;
          freshSum += value & BlockSamples.MAGNITUDE;
          pending |= SignificanceMap.around(bit) & insignificant & -2L << bit;
          signs |= (long) (value >>> 31) << signCount++;
        }
      }
      sigProp.add(signs << count | bits, count + signCount);
      freshCount += signCount;
    }
    return found;
  }
}
