package org.jj2k.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedPasses;
import org.jj2k.block.Slopes;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.image.Region;
import org.jj2k.packet.write.BlockStore;
import org.jj2k.packet.write.OutgoingBlock;
import org.jj2k.packet.write.OutgoingTile;
import org.jspecify.annotations.Nullable;

/** Encodes every code-block of an image, and keeps the results. */
final class BlockCoding implements BlockVisitor {
  /**
   * How far code-blocks are coded, and what is measured on the way.
   *
   * @param finestStep in sample units; bit-planes whose bit is worth less than about this are left
   *     out
   * @param rated whether the code-blocks will be truncated to meet targets
   * @param withEnergy whether {@link BlockCoding#energy} is needed
   * @param refined whether HT code-blocks may be truncated after a SigProp or MagRef pass
   * @param slopes those for which HT code-blocks must have a truncation point
   */
  record Plan(
      double finestStep, boolean rated, boolean withEnergy, boolean refined, Slopes slopes) {
    /** Codes every bit-plane, and measures nothing. */
    static final Plan WHOLE = new Plan(0, false, false, false, Slopes.ANY);
  }

  /**
   * The measurements of one tile. Each code-block has its own slot, so that sums are made in the
   * same order whichever thread finishes first.
   */
  private static final class TileResults {
    final @Nullable RatedBlock[] blocks;
    final double[] energies;

    TileResults(int count, boolean withEnergy) {
      blocks = new RatedBlock[count];
      energies = new double[withEnergy ? count : 0];
    }
  }

  private static final TileResults UNRATED = new TileResults(0, false);

  private final StepSizes steps;
  private final Plan plan;
  private final @Nullable RegionOfInterest region;
  private final BlockStore store;
  private final List<OutgoingTile> tiles = new ArrayList<>();
  private final List<TileResults> results = new ArrayList<>();

  /**
   * The most bit-planes by which any code-block exceeds its sub-band's Mb; at most 0 if none does.
   */
  private final AtomicInteger planesBeyondMb = new AtomicInteger(Integer.MIN_VALUE);

  BlockCoding(StepSizes steps, Plan plan, @Nullable RegionOfInterest region, BlockStore store) {
    this.steps = steps;
    this.plan = plan;
    this.region = region;
    this.store = store;
  }

  @Override
  public void begin(Tile layout) {
    OutgoingTile tile = new OutgoingTile(layout, List.of());
    tiles.add(tile);
    results.add(plan.rated() ? new TileResults(tile.blockCount(), plan.withEnergy()) : UNRATED);
  }

  List<OutgoingTile> tiles() {
    return tiles;
  }

  /** Returns how many more guard bits the code-blocks need than they were laid out with. */
  int missingGuardBits() {
    return Math.max(0, planesBeyondMb.get());
  }

  List<RatedBlock> ratedBlocks() {
    List<RatedBlock> all = new ArrayList<>();
    for (TileResults tile : results) {
      for (RatedBlock block : tile.blocks) {
        if (block != null) {
          all.add(block);
        }
      }
    }
    return all;
  }

  /** Returns those of some resolution levels of a tile. */
  List<RatedBlock> ratedBlocks(int tile, List<ResolutionLevel> levels) {
    List<RatedBlock> some = new ArrayList<>();
    for (ResolutionLevel level : levels) {
      for (int band = 0; band < level.subbands().size(); band++) {
        Region grid = level.subbands().get(band).blocks();
        int first = tiles.get(tile).band(level, band).index(grid.x(), grid.y());
        for (int index = first; index < first + grid.size(); index++) {
          RatedBlock block = results.get(tile).blocks[index];
          if (block != null) {
            some.add(block);
          }
        }
      }
    }
    return some;
  }

  /** Returns the squared error of all samples if no code-block had any bytes. */
  double energy() {
    double sum = 0;
    for (TileResults tile : results) {
      sum += Arrays.stream(tile.energies).sum();
    }
    return sum;
  }

  @Override
  public RowVisitor open(CoefficientRow<?> row) {
    CoefficientRow.Band<?> band = row.band();
    BlockFormat format = band.subband().format();
    OutgoingTile.Band blocks = tiles.get(band.tile().index()).band(band.level(), band.number());
    double usualWeight = steps.weight(band.tile(), band.level(), band.subband());
    int lowestPlane = Math.max(0, Math.getExponent(Math.sqrt(2) * plan.finestStep() / usualWeight));
    BlockEncoder.Effort usual =
        new BlockEncoder.Effort(
            lowestPlane,
            plan.rated(),
            plan.refined(),
            plan.slopes().inUnitsOf(usualWeight * usualWeight));
    boolean alternatives = plan.rated() && format.style().has(BlockStyle.HIGH_THROUGHPUT);
    TileResults own = results.get(band.tile().index());
    int first = blocks.index(row.firstColumn(), row.number());
    Region mask = region == null ? null : region.maskOf(band);
    return (index, tools) -> {
      int planes = row.planes(index);
      if (planes == 0 || (planes <= lowestPlane && mask == null && !plan.withEnergy())) {
        return;
      }
      row.load(index, planes, tools);
      double weight = usualWeight;
      BlockEncoder.Effort effort = usual;
      // Scaled or not, a coefficient must fit in Mb.
      int beyondMb = planes - format.magnitudeBits();
      if (region != null && mask != null && !mask.intersect(row.area(index)).isEmpty()) {
        if (region.isScaled()) {
          int scaled = region.scale(tools.samples, row.area(index), mask, format.reversible());
          planes = Math.max(planes, scaled);
          effort = usual.downAtLeastTo(region.shift());
        } else {
          weight = Math.scalb(weight, region.lead());
          effort = usual.downAtLeastTo(0);
        }
      }
      if (plan.withEnergy()) {
        own.energies[first + index] =
            weight
                * weight
                * BlockEncoder.squaredError(tools.samples, planes + 1, format.reversible());
      }
      if (planes <= effort.lowestPlane()) {
        return;
      }
      planesBeyondMb.accumulateAndGet(beyondMb, Math::max);
      // FFmpeg refuses a code-block that begins below a region's shift, and empty planes are cheap.
      planes = Math.max(planes, format.regionShift());
      CodedPasses coded = tools.passes;
      tools.encoder(format.style()).encode(format, tools.samples, planes, effort, coded);
      OutgoingBlock block =
          plan.rated()
              ? OutgoingBlock.truncatable(coded, store, alternatives, band.tile().style().layers())
              : OutgoingBlock.whole(coded, store, isOneSegment(format.style(), coded.count()));
      blocks.set(row.firstColumn() + index, row.number(), block);
      if (plan.rated()) {
        own.blocks[first + index] = new RatedBlock(block, coded, weight * weight);
      }
    };
  }

  private static boolean isOneSegment(BlockStyle style, int passes) {
    return style.has(BlockStyle.HIGH_THROUGHPUT) ? passes == 1 : style.segmentEnd(0) >= passes;
  }
}
