package org.jj2k.decode;

import java.util.List;
import org.jj2k.block.Tolerance;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.wavelet.SynthesisNorms;

/**
 * Shares out the error that a draft may have, from the components down to the sub-bands. Every
 * coefficient may add the same to it, which is the cheapest way to a given sum. Nothing here
 * depends on the window, so a window is a crop of the whole.
 *
 * @param squaredErrors the mean squared error that each component may have; none for no draft
 */
public record Draft(List<Double> squaredErrors) {
  /** Every pass is decoded. */
  public static final Draft NONE = new Draft(List.of());

  /** The part of a colour's error that may come from luma. The rest is for chroma. */
  private static final double LUMA_SHARE = 0.4;

  /**
   * The part that a component without a transform may use. The rest is a reserve for a pattern
   * under noise, which a {@link Tolerance} takes for noise alone.
   */
  private static final double LONE_SHARE = 0.8;

  /**
   * The same after the RCT and the ICT. In a texture of one hue the errors of luma and chroma go
   * the same way, which multiplies that of the three colours together by up to 1.04 and 1.32. What
   * the RCT then has left is a reserve as above.
   */
  private static final double[] COLOR_SHARES = {0.85, 0.75};

  /**
   * What rounding can add to a mean squared error. Two values that are rounded differ by up to one
   * more or less than they did, and the mean square of that is at most a quarter.
   */
  public static final double ROUNDING = 0.25;

  /** The same for all lifting steps of the 5/3 wavelet, which no longer undo the encoder's. */
  private static final double LIFTING = 0.5;

  /**
   * By how much the inverse RCT and ICT multiply the squared errors of Cb and Cr in the colours
   * that suffer most, blue and red (T.800 G.2, G.3). In the RCT each of those gets three quarters
   * of one and a quarter of the other.
   */
  private static final double[][] CHROMA_GAINS = {{0.625, 0.625}, {1.772 * 1.772, 1.402 * 1.402}};

  /**
   * A sub-band with a shorter side is decoded whole. Its errors are too few to average out, and
   * most lie near an edge, where mirroring changes the gain.
   */
  private static final int LEAST_SIDE = 16;

  /** Returns the tolerance of a sub-band's code-blocks when the image is read at a reduction. */
  Tolerance toleranceOf(Tile tile, ResolutionLevel level, Subband subband, int reduction) {
    // The errors of LL are alike all over an even area, and so add up instead of cancelling.
    if (squaredErrors.isEmpty()
        || level.index() == 0
        || Math.min(subband.area().width(), subband.area().height()) < LEAST_SIDE) {
      return Tolerance.NONE;
    }
    TileComponent component = tile.components().get(level.component());
    boolean reversible = component.reversible();
    int top = component.levels() - reduction;
    double gain =
        SynthesisNorms.of(
                reversible,
                subband.orientation(),
                top - level.index() + 1,
                component.resolutions().get(top).area())
            * (reversible ? 1 : subband.step());
    double allowed = beforeTransform(tile, level.component()) - (reversible ? LIFTING : 0);
    // Errors of about one are too like those of rounding to be independent of them.
    return allowed > (reversible ? 1 : 0) ? new Tolerance(allowed / (gain * gain)) : Tolerance.NONE;
  }

  /** Returns the mean squared error that a component may have as the wavelet leaves it. */
  private double beforeTransform(Tile tile, int c) {
    boolean reversible = tile.components().get(c).reversible();
    if (!tile.hasComponentTransform() || c >= 3) {
      return LONE_SHARE * squaredErrors.get(c) - (reversible ? 0 : ROUNDING);
    }
    double least =
        Math.min(squaredErrors.get(0), Math.min(squaredErrors.get(1), squaredErrors.get(2)));
    int transform = tile.components().get(0).reversible() ? 0 : 1;
    return (COLOR_SHARES[transform] * least - ROUNDING)
        * (c == 0 ? LUMA_SHARE : (1 - LUMA_SHARE) / CHROMA_GAINS[transform][c - 1]);
  }
}
