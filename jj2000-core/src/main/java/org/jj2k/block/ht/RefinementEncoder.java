package org.jj2k.block.ht;

import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedPasses;
import org.jj2k.block.SignificanceMap;

/** Encodes the SigProp and MagRef passes, which {@link RefinementDecoder} describes. */
final class RefinementEncoder {
  private final SignificanceMap map = new SignificanceMap();
  private final BitCollector sigProp = new BitCollector(BlockSamples.CAPACITY / 4);
  private final BitCollector magRef = new BitCollector(BlockSamples.CAPACITY / 8);

  /**
   * Appends the passes of the bit-plane below a cleanup pass's. A SigProp pass with no bytes is
   * left out unless MagRef follows.
   *
   * @param plane the bit-plane of the cleanup pass
   * @param passes the passes of the set: 2 with SigProp, or 3 with MagRef too
   */
  void encode(BlockFormat format, BlockSamples samples, int plane, int passes, CodedPasses into) {
    map.reset(samples.width(), samples.height(), format.style().has(BlockStyle.VERTICALLY_CAUSAL));
    map.addMagnitudes(samples, BlockSamples.MAGNITUDE >> plane << plane);
    sigProp.clear();
    magRef.clear();
    int[] values = samples.values();
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        int index = map.index(stripe, group);
        int first = 4 * stripe * samples.stride() + 16 * group;
        for (long old = map.significant(index); old != 0; old &= old - 1) {
          int offset = SignificanceMap.offset(Long.numberOfTrailingZeros(old), samples.stride());
          magRef.add(values[first + offset] >> (plane - 1) & 1, 1);
        }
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
    int start = into.end(0);
    byte[] out = into.reserve(start + sigProp.stuffedBound() + magRef.stuffedBound());
    int end = sigProp.writeForward(out, start, false);
    if (passes > 2 || end > start) {
      into.add(end, 0);
    }
    if (passes > 2) {
      into.add(magRef.writeBackward(out, end), 0);
    }
  }

  private long propagate(
      long candidates, long insignificant, int first, int plane, BlockSamples samples) {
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
        sigProp.add(value >> plane & 1, 1);
        if ((value >> plane & 1) != 0) {
          found |= 1L << bit;
          pending |= SignificanceMap.around(bit) & insignificant & -2L << bit;
          signs |= value >>> 31 << signCount++;
        }
      }
      sigProp.add(signs, signCount);
    }
    return found;
  }
}
