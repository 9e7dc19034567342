package org.jj2k.plan;

import org.jj2k.coding.Target;

/** Chooses the targets of the layers that lead up to a last one. */
public final class LayerSpacing {
  /** About what lossless coding reaches. */
  private static final double LOSSLESS_RATIO = 3;

  /**
   * The first layer is not much smaller than this share of the last, which still makes a preview.
   */
  private static final double SPAN = 100;

  /** Beyond this, the step from one layer's size to the next would be too visible. */
  private static final double GREATEST_STEP = 3;

  private static final double GREATEST_DECIBEL_STEP = 4;

  private LayerSpacing() {}

  /**
   * Returns so many targets, of which the last is given. Sizes grow by a constant factor, and
   * qualities by a constant step.
   */
  public static Target[] upTo(Target last, int layers) {
    Target[] targets = new Target[layers];
    targets[layers - 1] = last;
    for (int before = 1; before < layers; before++) {
      double share = before / (layers - 1.0);
      double shrink = Math.min(Math.pow(GREATEST_STEP, before), Math.pow(SPAN, share));
      Target target;
      if (last instanceof Target.Ratio ratio) {
        target = new Target.Ratio(ratio.value() * shrink);
      } else if (last instanceof Target.BitsPerPixel rate) {
        target = new Target.BitsPerPixel(rate.value() / shrink);
      } else if (last instanceof Target.Psnr psnr) {
        target =
            new Target.Psnr(
                psnr.decibels()
                    - Math.min(GREATEST_DECIBEL_STEP * before, share * psnr.decibels() / 2));
      } else if (last instanceof Target.Quality quality) {
        target = new Target.Quality(quality.value() - (quality.value() - 1) * before / layers);
      } else {
        target = new Target.Ratio(LOSSLESS_RATIO * shrink);
      }
      targets[layers - 1 - before] = target;
    }
    return targets;
  }
}
