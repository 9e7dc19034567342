package org.jj2k.block.ht;

import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedPasses;
import org.jspecify.annotations.Nullable;

/**
 * Encodes HT code-blocks. A cleanup segment cannot be truncated, since it is read from both ends.
 * So when there is a rate to meet, this codes a whole cleanup pass at each of a few bit-planes, and
 * rate allocation chooses one of these alternatives.
 */
public final class HtEncoder implements BlockEncoder {
  /** At how many bit-planes, from the lowest wanted upwards, a code-block is coded for a rate. */
  private static final int ALTERNATIVES = 4;

  private final CleanupEncoder cleanup = new CleanupEncoder();
  private @Nullable RefinementEncoder refinement;

  @Override
  public void encode(
      BlockFormat format, BlockSamples samples, int planes, Effort effort, CodedPasses into) {
    int lowest = effort.lowestPlane();
    int highest = effort.measured() ? Math.min(planes, lowest + ALTERNATIVES) - 1 : lowest;
    into.reset(highest + 1);
    double before =
        effort.measured() ? BlockEncoder.squaredError(samples, planes, format.reversible()) : 0;
    for (int plane = highest; plane >= lowest; plane--) {
      double after =
          effort.measured() ? BlockEncoder.squaredError(samples, plane, format.reversible()) : 0;
      into.add(cleanup.encode(samples, plane, into, into.end(into.count() - 1)), before - after);
      before = after;
    }
  }

  /**
   * Encodes one HT set, for transcoding. It gives a decoder the same bits as a Part 1 code-block
   * that stops after the same pass.
   *
   * @param plane the plane of the last cleanup pass, at or above which some magnitude has a bit
   * @param passes that pass and those after it: 1 to 3
   */
  public void encodeSet(
      BlockFormat format, BlockSamples samples, int plane, int passes, CodedPasses into) {
    into.reset(plane + 1);
    into.add(cleanup.encode(samples, plane, into, 0), 0);
    if (passes > 1) {
      refinement = refinement == null ? new RefinementEncoder() : refinement;
      refinement.encode(format, samples, plane, passes, into);
    }
  }
}
