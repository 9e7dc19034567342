package org.jj2k.block.ht;

import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedPasses;
import org.jj2k.block.SignificanceMap;

/** Encodes the SigProp and MagRef passes: the mirror image of {@link RefinementDecoder}. */
final class RefinementEncoder {
  private final SignificanceMap map = new SignificanceMap();
  private final BitCollector propagation = new BitCollector(BlockSamples.CAPACITY / 4);
  private final BitCollector refinement = new BitCollector(BlockSamples.CAPACITY / 8);

  /** Adds the passes of the plane below a cleanup pass's, unless they have nothing to say. */
  void encode(BlockFormat format, BlockSamples samples, int plane, int passes, CodedPasses into) {
    map.reset(samples.width(), samples.height(), format.style().has(BlockStyle.VERTICALLY_CAUSAL));
    map.addMagnitudes(samples, BlockSamples.MAGNITUDE >> plane << plane);
    propagation.clear();
    refinement.clear();
    int[] values = samples.values();
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        int index = map.index(stripe, group);
        int first = 4 * stripe * samples.stride() + 16 * group;
        for (long old = map.significant(index); old != 0; old &= old - 1) {
          int offset = SignificanceMap.offset(Long.numberOfTrailingZeros(old), samples.stride());
          refinement.add(values[first + offset] >> (plane - 1) & 1, 1);
        }
        long open = map.inside(stripe, group) & ~map.significant(index);
        map.add(index, propagate(open & map.neighbourhood(index), open, first, plane - 1, samples));
      }
    }
    int start = into.end(0);
    byte[] out = into.reserve(start + propagation.stuffedBound() + refinement.stuffedBound());
    int end = propagation.writeForward(out, start, false);
    if (passes > 2 || end > start) {
      into.add(end, 0);
    }
    if (passes > 2) {
      into.add(refinement.writeBackward(out, end), 0);
    }
  }

  private long propagate(long candidates, long open, int first, int plane, BlockSamples samples) {
    long found = 0;
    long pending = candidates;
    while (pending != 0) {
      long columns = 0xFFFFL << (Long.numberOfTrailingZeros(pending) & ~15);
      int signs = 0;
      int signCount = 0;
      while ((pending & columns) != 0) {
        int bit = Long.numberOfTrailingZeros(pending);
        int value = samples.values()[first + SignificanceMap.offset(bit, samples.stride())];
        pending &= pending - 1;
        propagation.add(value >> plane & 1, 1);
        if ((value >> plane & 1) != 0) {
          found |= 1L << bit;
          pending |= SignificanceMap.around(bit) & open & -2L << bit;
          signs |= value >>> 31 << signCount++;
        }
      }
      propagation.add(signs, signCount);
    }
    return found;
  }
}
