package org.jj2k.encode;

import java.util.function.IntToDoubleFunction;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.PlaneCosts;
import org.jj2k.block.Slopes;

/**
 * Estimates, from the magnitudes alone, how size and error depend on the quantisation. That tells
 * which bit-planes are worth coding before any is coded. Its sums are whole numbers, so they do not
 * depend on the order in which threads add to them.
 */
final class RateSurvey implements BlockVisitor {
  /**
   * An <em>octave</em> is a bit-plane on a scale that all sub-bands share: a bit in octave n is
   * worth {@code 2^(n - ORIGIN)} in sample units.
   */
  private static final int ORIGIN = 32;

  private static final int OCTAVES = 128;

  /** The size that the real coder reaches, as a share of this estimate, which knows no contexts. */
  private static final double CONTEXT_GAIN = 0.9;

  /** The factor by which an estimated size may be wrong. */
  private static final double DOUBT = 1.3;

  // The slopes per squared step between which photographs, scans and grids were seen to stop.
  private static final double LEAST_SLOPE = 1.1;
  private static final double GREATEST_SLOPE = 2.2;

  private final StepSizes steps;

  /** By octave, the bits that coding all planes down to it takes. */
  private final long[] bits = new long[OCTAVES];

  /** By octave, the number of coefficients whose highest 1 bit is in it. */
  private final long[] coefficients = new long[OCTAVES];

  RateSurvey(StepSizes steps) {
    this.steps = steps;
  }

  @Override
  public boolean takesSomeRows() {
    return true;
  }

  @Override
  public RowVisitor open(CoefficientRow<?> row) {
    CoefficientRow.Band<?> band = row.band();
    int octave =
        ORIGIN
            + Math.getExponent(
                Math.sqrt(2) * steps.weight(band.tile(), band.level(), band.subband()));
    int firstOctave = Math.max(0, Math.min(OCTAVES - 32, octave));
    return (block, tools) -> {
      int planes = row.planes(block);
      if (planes > 0) {
        row.load(block, planes, tools);
        add(tools.samples, planes, firstOctave, (double) row.height() / tools.samples.height());
      }
    };
  }

  /** Returns the step at which the code-blocks take about so many bytes. */
  double stepForSize(double bytes) {
    return stepWhere(octave -> -CONTEXT_GAIN * bits[octave] / Byte.SIZE, -bytes);
  }

  /** Returns the step at which the squared error of all samples is about so much. */
  double stepForError(double squaredError) {
    return stepWhere(this::errorAt, squaredError);
  }

  /** Returns where the allocation of so many bytes to HT code-blocks is likely to stop. */
  Slopes slopesForSize(double bytes) {
    return slopesBetween(stepForSize(bytes * DOUBT), stepForSize(bytes / DOUBT));
  }

  /** Returns the same for a squared error. */
  Slopes slopesForError(double squaredError) {
    double doubt = DOUBT * DOUBT;
    return slopesBetween(stepForError(squaredError / doubt), stepForError(squaredError * doubt));
  }

  private static Slopes slopesBetween(double fine, double coarse) {
    return new Slopes(LEAST_SLOPE * fine * fine, GREATEST_SLOPE * coarse * coarse);
  }

  /** Returns the step at which a function that rises with the octave reaches a value. */
  private static double stepWhere(IntToDoubleFunction function, double value) {
    int octave = 1;
    while (octave < OCTAVES - 1 && function.applyAsDouble(octave) < value) {
      octave++;
    }
    double below = Math.abs(function.applyAsDouble(octave - 1)) + 1e-9;
    double above = Math.abs(function.applyAsDouble(octave)) + 1e-9;
    double fraction =
        below == above
            ? 0
            : StrictMath.log((Math.abs(value) + 1e-9) / below) / StrictMath.log(above / below);
    return StrictMath.pow(2, octave - 1 - ORIGIN + Math.max(0, Math.min(1, fraction)));
  }

  /** Returns the squared error of all samples when coding stops at an octave. */
  private double errorAt(int octave) {
    double error = 0;
    for (int own = 0; own < OCTAVES; own++) {
      // A coefficient below the octave becomes zero, so its error is its own square: about
      // twice the square of its highest bit. Any other has the error of rounding, step^2 / 12.
      error +=
          coefficients[own]
              * (own < octave
                  ? Math.scalb(2.0, 2 * (own - ORIGIN))
                  : Math.scalb(1.0 / 12, 2 * (octave - ORIGIN)));
    }
    return error;
  }

  /**
   * Adds up what each bit-plane of a code-block would cost, judging by some of its rows.
   *
   * @param firstOctave the octave of its bit-plane 0
   * @param scale how many rows each of those stands for
   */
  private void add(BlockSamples samples, int planes, int firstOctave, double scale) {
    int[] byLength = countByLength(samples.values(), samples.length());
    int seen = samples.width() * samples.height();
    double total = 0;
    int significant = 0;
    synchronized (this) {
      for (int octave = firstOctave + planes - 1; octave >= 0; octave--) {
        if (octave >= firstOctave) {
          int fresh = byLength[octave - firstOctave + 1];
          total += PlaneCosts.bits(fresh, significant, seen);
          significant += fresh;
          coefficients[octave] += Math.round(fresh * scale);
        }
        bits[octave] += Math.round(total * scale);
      }
    }
  }

  /**
   * Counts an even number of values in two halves, since one counter that is raised time and again
   * holds the loop up.
   */
  private static int[] countByLength(int[] values, int count) {
    int[] byLength = new int[2 * Integer.SIZE];
    for (int i = 0; i < count; i += 2) {
      byLength[lengthOf(values[i])]++;
      byLength[lengthOf(values[i + 1]) + Integer.SIZE]++;
    }
    for (int length = 0; length < Integer.SIZE; length++) {
      byLength[length] += byLength[length + Integer.SIZE];
    }
    return byLength;
  }

  private static int lengthOf(int value) {
    return -Integer.numberOfLeadingZeros(value & BlockSamples.MAGNITUDE) & (Integer.SIZE - 1);
  }
}
