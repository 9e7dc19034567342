package org.jj2k.block.ht;

import static org.jj2k.block.ht.Lanes.ONES;
import static org.jj2k.block.ht.Lanes.atLeast;
import static org.jj2k.block.ht.Lanes.isSet;
import static org.jj2k.block.ht.Lanes.max;

import java.util.Arrays;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedPasses;

/**
 * Encodes the HT cleanup pass, as {@link CleanupDecoder} reads it. The package's description
 * explains the symbols.
 *
 * <p>A quad's context, rho, U_q and EMB pattern follow from exponents alone, which fit a byte. So
 * this works them out for a <em>group</em> of eight quads at once, in {@link Lanes}, and hands them
 * to the encoders of the bit-streams. In place of E it takes the {@linkplain MagSgnEncoder#lengths
 * length} of a sample's word. That is E + 1, except that it may be 1 for an E of 1, which comes to
 * the same since kappa is never less.
 */
final class CleanupEncoder {
  private static final int MOST_GROUPS = 512 / Lanes.COUNT;

  private final MagSgnEncoder magSgn = new MagSgnEncoder();
  private final QuadEncoder quads = new QuadEncoder();

  /**
   * For each group of the row above, the lengths of the bottom left samples, and then those of the
   * bottom right ones. An empty group follows.
   */
  private final long[] above = new long[2 * (MOST_GROUPS + 1)];

  /** The rho of the quad to the left of the next group. */
  private long rhoBefore;

  /** The length of the sample above and to the left of the next group. */
  private long lengthBefore;

  /**
   * Appends a cleanup segment to a buffer at {@code start}, and returns the index after it.
   *
   * @param planes at least the bit length of the greatest magnitude
   * @param plane the lowest bit-plane to code; some magnitude must have a 1 in it or above
   */
  int encode(BlockSamples samples, int planes, int plane, CodedPasses into, int start) {
    int stride = samples.stride();
    magSgn.start(samples, planes, plane);
    quads.start();
    Arrays.fill(above, 0);
    for (int row = 0; row < samples.length(); row += 2 * stride) {
      rhoBefore = 0;
      lengthBefore = 0;
      for (int x = 0; x < stride; x += 2 * Lanes.COUNT) {
        encodeGroup(row, x, stride);
      }
    }
    byte[] out = into.reserve(start + magSgn.finish() + quads.finish());
    return quads.write(out, magSgn.write(out, start));
  }

  /** Encodes the group that begins in column x of the row that begins at an index. */
  private void encodeGroup(int row, int x, int stride) {
    long inside = Lanes.first((stride - x) >> 1);
    long length0 = magSgn.lengths(row + x) & inside;
    long length2 = magSgn.lengths(row + x + 1) & inside;
    long length1 = magSgn.lengths(row + x + stride) & inside;
    long length3 = magSgn.lengths(row + x + stride + 1) & inside;
    int at = x / Lanes.COUNT;
    long aboveLeft = max(above[at + 1] << 8 | lengthBefore, above[at]);
    long aboveRight = max(above[at + 2] << 56 | above[at] >>> 8, above[at + 1]);
    lengthBefore = above[at + 1] >>> 56;
    above[at] = length1;
    above[at + 1] = length3;
    if ((length0 | length1 | length2 | length3 | aboveLeft | aboveRight | rhoBefore) == 0) {
      quads.skip(Long.bitCount(inside & ONES));
      return;
    }
    long rho = isSet(length0) | isSet(length1) << 1 | isSet(length2) << 2 | isSet(length3) << 3;
    long left = rho << 8 | rhoBefore;
    rhoBefore = rho >>> 56;
    long contexts =
        row == 0
            ? CodeTables.firstRowContexts(left)
            : CodeTables.laterContexts(left, isSet(aboveLeft), isSet(aboveRight));
    // With several significant samples, kappa is the greatest E above less 1; it is at least 1.
    long gamma = isSet(rho & (rho + 15 * ONES));
    long kappa = max(max(aboveLeft, aboveRight) & 0x7F * gamma, 3 * ONES) - 2 * ONES;
    // U_q is the greatest E in the quad, unless kappa is greater still.
    long longest = max(max(length0, length1), max(length2, length3));
    long bounds = max(longest, kappa + ONES) - ONES;
    long residuals = bounds - kappa;
    long emb =
        atLeast(length0, longest)
            | atLeast(length1, longest) << 1
            | atLeast(length2, longest) << 2
            | atLeast(length3, longest) << 3;
    long patterns = (emb & 15 * isSet(residuals)) << 4 | rho;
    magSgn.addGroup(row + x, contexts, patterns, bounds);
    quads.encodeGroup(inside & ONES, contexts & inside, patterns, residuals);
  }
}
