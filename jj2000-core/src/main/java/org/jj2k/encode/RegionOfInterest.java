package org.jj2k.encode;

import java.util.concurrent.atomic.AtomicInteger;
import org.jj2k.block.BlockSamples;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.wavelet.Orientation;

/**
 * A window that is coded before all else, by the max-shift method (T.800 Annex H): the coefficients
 * that it needs are scaled up until the least of them exceeds all others. A decoder tells them by
 * that, so no shape is stored. This first visits all code-blocks, to learn the least such shift.
 */
final class RegionOfInterest implements BlockVisitor {
  /** Common decoders take no code-block of more bit-planes. */
  static final int MOST_PLANES = 30;

  private final Region window;

  /** The OR of the magnitudes in the region, and of those in the background. */
  private final AtomicInteger inside = new AtomicInteger();

  private final AtomicInteger outside = new AtomicInteger();

  /** Takes a window on the reference grid. */
  RegionOfInterest(Region window) {
    this.window = window;
  }

  @Override
  public RowVisitor open(CoefficientRow<?> row) {
    Region mask = maskOf(row.band());
    return (block, tools) -> {
      row.load(block, row.planes(block), tools);
      Region area = row.area(block);
      int[] values = tools.samples.values();
      int[] all = new int[2];
      for (int y = area.y(); y < area.bottom(); y++) {
        int at = (y - area.y()) * tools.samples.stride();
        for (int x = area.x(); x < area.right(); x++) {
          boolean within = y >= mask.y() && y < mask.bottom() && x >= mask.x() && x < mask.right();
          all[within ? 0 : 1] |= values[at++] & BlockSamples.MAGNITUDE;
        }
      }
      inside.accumulateAndGet(all[0], (a, b) -> a | b);
      outside.accumulateAndGet(all[1], (a, b) -> a | b);
    };
  }

  /**
   * Returns the bit-planes by which the region comes first. One is to spare, for decoders that
   * compare a magnitude together with the half step that they add.
   */
  int lead() {
    return bitLength(outside.get()) + 1;
  }

  /**
   * Tells whether the scaled coefficients fit in {@link #MOST_PLANES}. If not they stay as they
   * are, and the code-blocks that touch the region come first as a whole.
   */
  boolean isScaled() {
    return bitLength(inside.get()) + lead() <= MOST_PLANES;
  }

  /** Returns SPrgn, or 0 if there is no RGN. */
  int shift() {
    return isScaled() ? lead() : 0;
  }

  /** Returns the coefficients of a sub-band on which the window's samples depend. */
  Region maskOf(CoefficientRow.Band<?> band) {
    TileComponent component = band.tile().components().get(band.level().component());
    ComponentFormat format = component.format();
    // A subsampled sample serves the pixels after it, too.
    Region samples = format.samplesIn(window);
    Region mask =
        Region.between(
            window.x() / format.subsamplingX(),
            window.y() / format.subsamplingY(),
            samples.right(),
            samples.bottom());
    for (int resolution = component.levels(); ; resolution--) {
      mask = mask.intersect(component.resolutions().get(resolution).area());
      if (mask.isEmpty() || resolution == 0) {
        return mask;
      }
      if (resolution == band.level().index()) {
        return support(mask, band.subband().orientation(), component.reversible());
      }
      mask = support(mask, Orientation.LL, component.reversible());
    }
  }

  /**
   * Scales up the coefficients of a code-block that lie in a mask, and returns their bit-planes.
   *
   * @param area the code-block's place in its sub-band
   */
  int scale(BlockSamples samples, Region area, Region mask, boolean reversible) {
    Region part = area.intersect(mask);
    int shift = shift();
    // Some decoders take the bits below the shift for a fraction, so those say a half.
    int half = reversible ? 0 : 1 << shift >> 1;
    int[] values = samples.values();
    int all = 0;
    for (int y = part.y(); y < part.bottom(); y++) {
      int first = (y - area.y()) * samples.stride() + part.x() - area.x();
      for (int at = first; at < first + part.width(); at++) {
        int magnitude = values[at] & BlockSamples.MAGNITUDE;
        if (magnitude != 0) {
          values[at] = (values[at] ^ magnitude) | magnitude << shift | half;
          all |= magnitude << shift;
        }
      }
    }
    return bitLength(all);
  }

  /** Returns the coefficients that the synthesis filters take for some samples (T.800 H.3.1). */
  private static Region support(Region samples, Orientation orientation, boolean reversible) {
    int reach = reversible ? 0 : 1;
    return Region.between(
        Math.max(0, samples.x() / 2 - reach - (orientation.highX() ? 1 : 0)),
        Math.max(0, samples.y() / 2 - reach - (orientation.highY() ? 1 : 0)),
        samples.right() / 2 + reach + 1,
        samples.bottom() / 2 + reach + 1);
  }

  private static int bitLength(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }
}
