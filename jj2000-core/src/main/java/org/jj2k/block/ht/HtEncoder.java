package org.jj2k.block.ht;

import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedPasses;
import org.jspecify.annotations.Nullable;

/**
 * Encodes HT code-blocks. A cleanup segment cannot be truncated, since it is read from both ends.
 * So when there is a rate to meet, this codes a whole HT set at each bit-plane that rate allocation
 * may want, as a rule two, and that chooses one of these alternatives. With SigProp and MagRef
 * passes, which are coded only if asked for, the truncation points are those of Part 1.
 */
public final class HtEncoder implements BlockEncoder {
  private final CleanupEncoder cleanup = new CleanupEncoder();
  private final PlaneGains gains = new PlaneGains();
  private @Nullable RefinementEncoder refinement;

  @Override
  public void encode(
      BlockFormat format, BlockSamples samples, int planes, Effort effort, CodedPasses into) {
    if (!effort.measured()) {
      encodeSet(format, samples, planes, effort.lowestPlane(), 1, into);
      return;
    }
    gains.measure(samples, planes, effort.lowestPlane(), format.reversible());
    if (effort.refined()) {
      encodeRefinedSets(format, samples, planes, effort, into);
      return;
    }
    int highest = Math.min(planes - 1, gains.bestPlane(effort.slopes().greatest()));
    int lowest =
        effort.slopes().least() == 0
            ? effort.lowestPlane()
            : Math.min(highest, gains.bestPlane(effort.slopes().least()));
    into.reset(highest + 1);
    for (int plane = highest; plane >= lowest; plane--) {
      int end = cleanup.encode(samples, planes, plane, into, into.end(into.count() - 1));
      into.add(end, plane == highest ? gains.gainDownTo(plane) : gains.gain(plane));
      if (plane > lowest) {
        // The passes keep their numbers. They gain nothing, so rate allocation never stops at one.
        into.add(end, 0);
        into.add(end, 0);
      }
    }
  }

  /**
   * The gains of whole planes cannot tell what a SigProp pass is worth, so this begins at the top.
   * It ends when no lower set could pay better than a point that it has. That comes early in an
   * image which was compressed before, where some pass meets the coefficients almost exactly.
   */
  private void encodeRefinedSets(
      BlockFormat format, BlockSamples samples, int planes, Effort effort, CodedPasses into) {
    into.reset(planes);
    double slope = effort.slopes().least();
    // By how much the best point so far is more profitable than the latest cleanup pass.
    double lead = 0;
    int lengthBefore = 0;
    // The part of a plane's gain that the set before has had.
    double early = 0;
    for (int plane = planes - 1; ; plane--) {
      int start = into.end(into.count() - 1);
      int end = cleanup.encode(samples, planes, plane, into, start);
      into.add(end, gains.gain(plane) - early);
      if (plane == effort.lowestPlane()) {
        return;
      }
      lead = Math.max(0, lead - gains.gain(plane) + slope * (end - start - lengthBefore));
      lengthBefore = end - start;
      double propagated = refinement().scan(format, samples, plane);
      early = propagated + gains.refinedGain(plane - 1);
      into.add(refinement().writeSigProp(into), propagated);
      lead = Math.max(lead, propagated - slope * (into.end(into.count() - 1) - end));
      into.add(refinement().writeMagRef(into), gains.refinedGain(plane - 1));
      lead = Math.max(lead, early - slope * (into.end(into.count() - 1) - end));
      if (lead > gains.mostProfitBelow(plane, slope)) {
        return;
      }
    }
  }

  /**
   * Encodes one HT set. It gives a decoder the same bits as a Part 1 code-block that stops after
   * the same pass. A SigProp pass with no bytes is left out unless MagRef follows.
   *
   * @param planes at least the bit length of the greatest magnitude
   * @param plane the plane of the last cleanup pass, at or above which some magnitude has a bit
   * @param passes that pass and those after it: 1 to 3
   */
  public void encodeSet(
      BlockFormat format,
      BlockSamples samples,
      int planes,
      int plane,
      int passes,
      CodedPasses into) {
    into.reset(plane + 1);
    into.add(cleanup.encode(samples, planes, plane, into, 0), 0);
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
}
