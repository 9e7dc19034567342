package org.jj2k.encode;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.jj2k.block.Slopes;
import org.jj2k.coding.Budget;
import org.jj2k.coding.Target;
import org.jj2k.io.Warning;
import org.jj2k.parallel.Team;

/** Fills each quality layer of a coded image to its target. */
final class Layering {
  private final LayerPlan plan;
  private final Goals goals;
  private final EncodedImage image;
  private final double energy;
  private final RateAllocator allocator;
  private final LayerSizes sizes;
  private final int count;

  /** The bytes of boxes that a target of size leaves out of its count. */
  private final long uncounted;

  /** The first layer that did not reach its target, or that shows nothing new. */
  private Optional<Warning> miss = Optional.empty();

  Layering(LayerPlan plan, Goals goals, EncodedImage image, BlockCoding blocks) throws IOException {
    this.plan = plan;
    this.goals = goals;
    this.image = image;
    this.energy = blocks.energy();
    this.count = plan.targets().size();
    this.allocator = new RateAllocator(image, blocks.ratedBlocks());
    this.sizes = new LayerSizes(image, count);
    this.uncounted =
        plan.budget() == Budget.FILE
            ? 0
            : image.layout().boxesLength(0, image.samples().isPresent());
  }

  /** Fills the layers; the meter is for targets of PSNR. */
  void run(ErrorMeter meter) throws IOException {
    long[] sized = sizes();
    long[] budgets = budgets(sized);
    int empty = 0;
    for (int layer = 0; layer < count; layer++) {
      Team.checkInterrupt();
      Target target = plan.targets().get(layer);
      int used = allocator.used();
      if (sized[layer] < Long.MAX_VALUE) {
        long size = allocator.fitSize(layer, budgets[layer], sizes);
        if (size > sized[layer] && (layer == count - 1 || !plan.spaced())) {
          note(Shortfalls.size(size - uncounted, layer, count));
        }
      } else {
        reach(layer, target, meter);
      }
      sizes.finish(layer);
      empty += allocator.used() == used ? 1 : 0;
    }
    if (plan.spaced() && count > 1 && empty > 0) {
      note(Shortfalls.emptyLayers(empty, count));
    }
  }

  Optional<Warning> miss() {
    return miss;
  }

  /** Returns the slopes between which the last layer stopped. */
  Slopes stop() {
    return new Slopes(allocator.threshold(), allocator.lastSlope());
  }

  /** Tells whether the layers hold nothing of a picture that is not blank. */
  boolean isBlank() {
    return allocator.used() == 0 && allocator.threshold() > 0;
  }

  private void reach(int layer, Target target, ErrorMeter meter) throws IOException {
    if (target instanceof Target.Psnr psnr) {
      double limit = goals.squaredError(psnr);
      double error = allocator.reachError(layer, limit, energy, meter);
      if (error > limit) {
        note(Shortfalls.psnr(psnr, goals.decibels(error), layer, count));
      }
    } else if (target instanceof Target.Quality quality) {
      allocator.reachSlope(layer, Goals.slopeAt(goals.step(quality)));
    } else {
      allocator.takeAll(layer);
    }
  }

  /** Returns the size of the file up to each layer, or the greatest long where none is set. */
  private long[] sizes() {
    long[] sized = new long[count];
    for (int layer = 0; layer < count; layer++) {
      OptionalLong budget = goals.budget(plan.targets().get(layer));
      sized[layer] =
          budget.isEmpty() ? Long.MAX_VALUE : Math.min(budget.getAsLong(), 1L << 62) + uncounted;
    }
    if (plan.spaced() && count > 1) {
      double total = Math.max(0, Math.min(allocator.cost(), codedBytes(count - 1, sized)));
      for (int layer = 0; layer < count - 1; layer++) {
        double proposed = codedBytes(layer, sized);
        double bounded = plan.bounded(layer, proposed, total, image.geometry());
        sized[layer] = bounded == proposed ? sized[layer] : sizes.emptyUpTo(layer) + (long) bounded;
      }
    }
    return sized;
  }

  /** Returns about how many bytes of coded data a layer's target comes to. */
  private double codedBytes(int layer, long[] sized) {
    Target target = plan.targets().get(layer);
    if (target instanceof Target.Psnr psnr) {
      return allocator.costOfError(goals.squaredError(psnr), energy);
    }
    return target instanceof Target.Quality quality
        ? allocator.costOfSlope(Goals.slopeAt(goals.step(quality)))
        : (double) (sized[layer] - sizes.emptyUpTo(layer));
  }

  /**
   * Lowers each size to leave room for the layers after it, since even empty packets take bytes.
   */
  private long[] budgets(long[] sized) {
    long[] budgets = new long[count];
    long later = Long.MAX_VALUE;
    for (int layer = count - 1; layer >= 0; layer--) {
      budgets[layer] = Math.min(later, sized[layer]);
      later = layer == 0 ? 0 : budgets[layer] - 2 * sizes.leastAddedBy(layer);
    }
    return budgets;
  }

  private void note(Warning warning) {
    miss = miss.or(() -> Optional.of(warning));
  }
}
