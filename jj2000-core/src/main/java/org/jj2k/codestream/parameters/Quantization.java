package org.jj2k.codestream.parameters;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.marker.Part2;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.io.Jpeg2000Exception;

/**
 * The QCD or QCC segment (T.800 A.6.4).
 *
 * @param style how the steps are given
 * @param guardBits G, the bits that a coefficient may need beyond its nominal range
 * @param steps one per sub-band in codestream order, or only that of LL in the derived style
 */
public record Quantization(Style style, int guardBits, List<Step> steps) {
  /**
   * How the steps are given: only exponents, for the reversible path; one step from which the
   * others are derived; or a step for each sub-band.
   */
  public enum Style {
    NONE,
    DERIVED,
    EXPOUNDED
  }

  /**
   * A quantisation step of {@code 2^(R_b - exponent) * (1 + mantissa / 2048)} (T.800 E.1.1.1).
   *
   * @param exponent epsilon_b
   * @param mantissa mu_b
   */
  public record Step(int exponent, int mantissa) {
    /** Returns the step Delta_b of a sub-band whose nominal range R_b has so many bits. */
    public double size(int rangeBits) {
      return Math.scalb(1 + mantissa / 2048.0, rangeBits - exponent);
    }
  }

  public static Quantization read(Segment segment) throws Jpeg2000Exception {
    int flags = segment.readByte();
    Style style =
        switch (flags & 31) {
          case 0 -> Style.NONE;
          case 1 -> Style.DERIVED;
          case 2 -> Style.EXPOUNDED;
          default -> throw Part2.refusal("a custom quantisation", segment.offset());
        };
    List<Step> steps = new ArrayList<>();
    do {
      if (style == Style.NONE) {
        steps.add(new Step(segment.readByte() >> 3, 0));
      } else {
        int both = segment.readShort();
        steps.add(new Step(both >> 11, both & 2047));
      }
    } while (segment.remaining() >= (style == Style.NONE ? 1 : 2)
        && steps.size() <= 3 * ComponentStyle.MAX_LEVELS);
    return new Quantization(style, flags >> 5, List.copyOf(steps));
  }

  /** Writes the parameters for so many levels. */
  void write(SegmentWriter out, int levels) {
    out.writeByte(guardBits << 5 | (style == Style.NONE ? 0 : style == Style.DERIVED ? 1 : 2));
    for (Step step :
        steps.subList(0, Math.min(steps.size(), style == Style.DERIVED ? 1 : 3 * levels + 1))) {
      if (style == Style.NONE) {
        out.writeByte(step.exponent() << 3);
      } else {
        out.writeShort(step.exponent() << 11 | step.mantissa());
      }
    }
  }

  /** Returns the same steps for so many levels, each of them stated if they are derived. */
  public Quantization expounded(int levels) {
    // The field of an exponent cannot hold a negative one.
    if (style != Style.DERIVED || step(levels, 0).exponent() < 0) {
      return this;
    }
    List<Step> all = new ArrayList<>();
    for (int band = 0; band <= 3 * levels; band++) {
      all.add(step((band + 2) / 3, 0));
    }
    return new Quantization(Style.EXPOUNDED, guardBits, List.copyOf(all));
  }

  /** Tells whether there is a step for every sub-band of so many levels. */
  public boolean covers(int levels) {
    return style == Style.DERIVED || steps.size() > 3 * levels;
  }

  /** Returns the step of a sub-band, counted from 0 within its resolution level. */
  public Step step(int resolution, int subband) {
    if (style == Style.DERIVED) {
      Step first = steps.get(0);
      return new Step(first.exponent() - Math.max(0, resolution - 1), first.mantissa());
    }
    return steps.get(resolution == 0 ? 0 : 3 * resolution - 2 + subband);
  }
}
