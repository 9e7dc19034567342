package org.jj2k.block.ht;

import java.util.Arrays;
import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedPasses;
import org.jspecify.annotations.Nullable;

/**
 * Encodes HT code-blocks. A cleanup segment cannot be truncated, since it is read from both ends.
 * So when there is a rate to meet, this codes a whole HT set at each bit-plane, and rate allocation
 * chooses one of these alternatives. With SigProp and MagRef passes, which are coded only if asked
 * for, that gives the same truncation points as a Part 1 code-block has.
 */
public final class HtEncoder implements BlockEncoder {
  private final CleanupEncoder cleanup = new CleanupEncoder();
  private @Nullable RefinementEncoder refinement;

  /**
   * By bit-plane, how much it lowers the squared error of the samples that it makes significant.
   */
  private final double[] freshGains = new double[Integer.SIZE];

  /** By bit-plane, how much it lowers that of the samples that were significant before. */
  private final double[] refinedGains = new double[Integer.SIZE];

  @Override
  public void encode(
      BlockFormat format, BlockSamples samples, int planes, Effort effort, CodedPasses into) {
    int lowest = effort.lowestPlane();
    if (!effort.measured()) {
      encodeSet(format, samples, lowest, 1, into);
      return;
    }
    measure(samples, lowest, format.reversible());
    into.reset(planes);
    double refinedAlready = 0;
    for (int plane = planes - 1; plane >= lowest; plane--) {
      int end = cleanup.encode(samples, plane, into, into.end(into.count() - 1));
      // The set before has had a part of this plane's gain, if it has SigProp and MagRef passes.
      into.add(end, freshGains[plane] + refinedGains[plane] - refinedAlready);
      if (plane > lowest && effort.refined()) {
        double propagated = refinement().scan(format, samples, plane);
        into.add(refinement().writeSigProp(into), propagated);
        into.add(refinement().writeMagRef(into), refinedGains[plane - 1]);
        refinedAlready = propagated + refinedGains[plane - 1];
      } else if (plane > lowest) {
        // The passes keep their numbers. They gain nothing, so rate allocation never stops at one.
        into.add(end, 0);
        into.add(end, 0);
      }
    }
  }

  /**
   * Encodes one HT set. It gives a decoder the same bits as a Part 1 code-block that stops after
   * the same pass. A SigProp pass with no bytes is left out unless MagRef follows.
   *
   * @param plane the plane of the last cleanup pass, at or above which some magnitude has a bit
   * @param passes that pass and those after it: 1 to 3
   */
  public void encodeSet(
      BlockFormat format, BlockSamples samples, int plane, int passes, CodedPasses into) {
    into.reset(plane + 1);
    into.add(cleanup.encode(samples, plane, into, 0), 0);
    if (passes > 1) {
      refinement().scan(format, samples, plane);
      int end = refinement().writeSigProp(into);
      if (passes > 2 || end > into.end(0)) {
        into.add(end, 0);
      }
      if (passes > 2) {
        into.add(refinement().writeMagRef(into), 0);
      }
    }
  }

  private RefinementEncoder refinement() {
    refinement = refinement == null ? new RefinementEncoder() : refinement;
    return refinement;
  }

  /** Finds the gains of all bit-planes from the lowest up, in one walk over the samples. */
  private void measure(BlockSamples samples, int lowest, boolean reversible) {
    Arrays.fill(freshGains, 0);
    Arrays.fill(refinedGains, 0);
    int[] values = samples.values();
    for (int i = 0, count = samples.length(); i < count; i++) {
      int magnitude = values[i] & BlockSamples.MAGNITUDE;
      if (magnitude >> lowest != 0) {
        measure(magnitude, lowest, reversible);
      }
    }
  }

  private void measure(int magnitude, int lowest, boolean reversible) {
    int top = 31 - Integer.numberOfLeadingZeros(magnitude);
    freshGains[top] += BlockEncoder.gain(magnitude, top, reversible);
    for (int plane = lowest; plane < top; plane++) {
      refinedGains[plane] += BlockEncoder.gain(magnitude, plane, reversible);
    }
  }
}
