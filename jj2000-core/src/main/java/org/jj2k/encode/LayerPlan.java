package org.jj2k.encode;

import java.util.List;
import org.jj2k.coding.Budget;
import org.jj2k.coding.Target;
import org.jj2k.image.ImageGeometry;

/**
 * The quality layers that are asked for.
 *
 * @param targets one per layer
 * @param spaced whether those before the last are only proposals, which yield to the picture
 * @param budget what a target of size counts
 */
public record LayerPlan(List<Target> targets, boolean spaced, Budget budget) {
  /** A first layer has at least about so many bytes per tile-component, to show anything. */
  private static final double LEAST_BYTES = 100;

  Target last() {
    return targets.get(targets.size() - 1);
  }

  /**
   * Returns the bytes of coded data for a layer before the last: those proposed, unless the layer
   * would then show next to nothing, or leave next to nothing for the others. That happens where
   * headers and metadata take much of a small file, and in a picture that compresses well.
   *
   * @param total the bytes of coded data in all layers
   */
  double bounded(int layer, double proposed, double total, ImageGeometry image) {
    int count = targets.size();
    double first =
        Math.min(total / count, LEAST_BYTES * image.tileCount() * image.components().size());
    double least = first <= 0 ? 0 : first * Math.pow(total / first, layer / (count - 1.0));
    // A step of some decibels may well be small in bytes.
    boolean sized = !(last() instanceof Target.Psnr || last() instanceof Target.Quality);
    double most = total * (1 - (count - 1.0 - layer) / count / (sized ? 1 : 4));
    return Math.max(least, Math.min(most, proposed));
  }
}
