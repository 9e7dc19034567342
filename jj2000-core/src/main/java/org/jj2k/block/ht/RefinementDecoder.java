package org.jj2k.block.ht;

import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedBlock;
import org.jj2k.block.SignificanceMap;

/**
 * Decodes the SigProp and MagRef passes (T.814 7.4, 7.5), which add the bit-plane below the cleanup
 * pass's. SigProp has a plain bit for each insignificant sample next to a significant one, and
 * MagRef for each sample that the cleanup pass found significant.
 *
 * <p>It then shifts the magnitudes to their bit-plane. A code-block with a region of interest or
 * very many planes needs that even without these passes.
 */
final class RefinementDecoder {
  private final SignificanceMap map = new SignificanceMap();
  private final BitStream sigProp = new BitStream();
  private final BitStream magRef = new BitStream();

  /** Per group, the samples that the cleanup pass left significant. */
  private final long[] fromCleanup = new long[SignificanceMap.CAPACITY];

  private int position;

  /**
   * Finishes samples that hold a sign and the cleanup pass's bare magnitude.
   *
   * @param passes the passes of the set: 1, 2 with SigProp, or 3 with MagRef too
   * @return whether all magnitudes fit
   */
  boolean finish(
      BlockFormat format, CodedBlock block, int plane, int passes, BlockSamples samples) {
    findSignificant(format, samples);
    if (passes > 1) {
      sigProp.loadForward(block.bytes(), block.start(1), block.end(1), false);
      propagate(samples);
    }
    if (passes > 2) {
      magRef.loadBackward(block.bytes(), block.start(1), block.end(1), 0);
    }
    position = 0;
    boolean fits = true;
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        fits &= place(stripe, group, format.regionShift(), plane, passes > 2, samples);
      }
    }
    return fits;
  }

  private void findSignificant(BlockFormat format, BlockSamples samples) {
    map.reset(samples.width(), samples.height(), format.style().has(BlockStyle.VERTICALLY_CAUSAL));
    map.addMagnitudes(samples, -1);
    for (int index = 0; index < map.length(); index++) {
      fromCleanup[index] = map.significant(index);
    }
  }

  private void propagate(BlockSamples samples) {
    position = 0;
    for (int stripe = 0; stripe < map.stripes(); stripe++) {
      for (int group = 0; group < map.across(); group++) {
        int index = map.index(stripe, group);
        long insignificant = map.inside(stripe, group) & ~map.significant(index);
        int first = 4 * stripe * samples.stride() + 16 * group;
        map.add(
            index,
            propagateGroup(
                insignificant & map.neighbourhood(index), insignificant, first, samples));
      }
    }
  }

  /**
   * Runs SigProp over a {@link SignificanceMap} group, and returns the samples that become
   * significant. For every four columns, the significance bits come first and then the signs.
   */
  private long propagateGroup(
      long candidates, long insignificant, int first, BlockSamples samples) {
    long found = 0;
    long pending = candidates;
    while (pending != 0) {
      long columns = 0xFFFFL << (Long.numberOfTrailingZeros(pending) & ~15);
      long bits = sigProp.peek(position);
      int used = 0;
      while ((pending & columns) != 0) {
        int bit = Long.numberOfTrailingZeros(pending);
        long one = -(bits >>> used++ & 1);
        found |= 1L << bit & one;
        pending = (pending | (SignificanceMap.around(bit) & insignificant & one)) & -2L << bit;
      }
      for (long signs = found & columns; signs != 0; signs &= signs - 1) {
        int offset = SignificanceMap.offset(Long.numberOfTrailingZeros(signs), samples.stride());
        samples.values()[first + offset] = (int) (bits >>> used++) << 31;
      }
      position += used;
    }
    return found;
  }

  /**
   * Reads a group's MagRef bits, and gives its samples their final form (T.814 7.6). Returns
   * whether they all fit.
   */
  private boolean place(
      int stripe, int group, int regionShift, int plane, boolean refined, BlockSamples samples) {
    int index = map.index(stripe, group);
    int first = 4 * stripe * samples.stride() + 16 * group;
    int[] values = samples.values();
    for (long pending = map.significant(index); pending != 0; pending &= pending - 1) {
      int bit = Long.numberOfTrailingZeros(pending);
      int at = first + SignificanceMap.offset(bit, samples.stride());
      // A sample that SigProp found is a single 1 in the plane below the cleanup pass's.
      long magnitude = 1;
      int lowest = plane - 1;
      if ((fromCleanup[index] >>> bit & 1) != 0) {
        // A magnitude of 2^31 has overflowed into the sign.
        magnitude =
            samples.isWide()
                ? samples.magnitudes()[at]
                : ((values[at] - 1) & BlockSamples.MAGNITUDE) + 1L;
        if (refined) {
          magnitude = 2 * magnitude + (magRef.peek(position++) & 1);
        } else {
          lowest = plane;
        }
      }
      int length = Long.SIZE - Long.numberOfLeadingZeros(magnitude);
      // A magnitude that reaches above the shift is in the region of interest (T.800 H.1).
      if (length + lowest > regionShift) {
        lowest -= regionShift;
      }
      int shift = Math.max(lowest, 0) + samples.fractionBits() - 1;
      if (length + lowest + samples.fractionBits() > (samples.isWide() ? 63 : 31)) {
        return false;
      }
      long withMidpoint = 2 * (magnitude >> Math.max(0, -lowest)) + 1;
      long placed = shift >= 0 ? withMidpoint << shift : withMidpoint >> -shift;
      if (samples.isWide()) {
        samples.magnitudes()[at] = placed;
        values[at] |= 1;
      } else {
        values[at] = (values[at] & ~BlockSamples.MAGNITUDE) | (int) placed;
      }
    }
    return true;
  }
}
