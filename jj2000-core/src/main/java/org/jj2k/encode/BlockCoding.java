package org.jj2k.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedPasses;
import org.jj2k.codestream.Tile;
import org.jj2k.packet.BlockStore;
import org.jj2k.packet.OutgoingBlock;
import org.jj2k.packet.OutgoingTile;
import org.jspecify.annotations.Nullable;

/** Encodes every code-block of an image, and keeps the results. */
final class BlockCoding implements BlockVisitor {
  /**
   * How far blocks are coded.
   *
   * @param finestStep bit-planes that amount to less than this in the samples are left out
   * @param rated whether the blocks will be cut to targets
   * @param withEnergy whether the error of leaving everything out is needed too
   */
  record Depth(double finestStep, boolean rated, boolean withEnergy) {}

  /** The results of one row of blocks, where the order of threads cannot matter. */
  private static final class RowResults {
    final @Nullable RatedBlock[] blocks;
    final double[] energies;

    RowResults(int count, boolean withEnergy) {
      blocks = new RatedBlock[count];
      energies = new double[withEnergy ? count : 0];
    }
  }

  private final StepSizes steps;
  private final Depth depth;
  private final BlockStore store;
  private final List<OutgoingTile> tiles = new ArrayList<>();
  private final List<RowResults> results = new ArrayList<>();

  /** The most planes that a block has beyond what the guard bits allow; often negative. */
  private final AtomicInteger overshoot = new AtomicInteger(Integer.MIN_VALUE);

  BlockCoding(List<Tile> layouts, StepSizes steps, Depth depth, BlockStore store) {
    this.steps = steps;
    this.depth = depth;
    this.store = store;
    for (Tile layout : layouts) {
      tiles.add(new OutgoingTile(layout));
    }
  }

  List<OutgoingTile> tiles() {
    return tiles;
  }

  /** Returns how many more guard bits the blocks need than they were laid out with. */
  int missingGuardBits() {
    return Math.max(0, overshoot.get());
  }

  List<RatedBlock> ratedBlocks() {
    List<RatedBlock> all = new ArrayList<>();
    for (RowResults row : results) {
      for (RatedBlock block : row.blocks) {
        if (block != null) {
          all.add(block);
        }
      }
    }
    return all;
  }

  /** Returns the squared error of all samples if no block had any bytes. */
  double energy() {
    double sum = 0;
    for (RowResults row : results) {
      sum += Arrays.stream(row.energies).sum();
    }
    return sum;
  }

  @Override
  public RowVisitor open(CoefficientRow<?> row) {
    CoefficientRow.Band<?> band = row.band();
    BlockFormat format = band.subband().format();
    OutgoingTile.Band blocks = tiles.get(band.tile().index()).band(band.level(), band.number());
    double weight = steps.weight(band.tile(), band.level(), band.subband());
    int lowestPlane = Math.max(0, Math.getExponent(Math.sqrt(2) * depth.finestStep() / weight));
    BlockEncoder.Effort effort = new BlockEncoder.Effort(lowestPlane, depth.rated());
    boolean alternatives = depth.rated() && format.style().has(BlockStyle.HIGH_THROUGHPUT);
    RowResults own = new RowResults(depth.rated() ? row.blocks() : 0, depth.withEnergy());
    if (depth.rated()) {
      results.add(own);
    }
    return (index, planes, tools) -> {
      if (depth.withEnergy()) {
        own.energies[index] =
            weight
                * weight
                * BlockEncoder.squaredError(tools.samples, planes + 1, format.reversible());
      }
      if (planes <= lowestPlane) {
        return;
      }
      overshoot.accumulateAndGet(planes - format.planes(), Math::max);
      CodedPasses coded = tools.passes;
      tools.encoder(format.style()).encode(format, tools.samples, planes, effort, coded);
      OutgoingBlock block =
          OutgoingBlock.store(coded, store, alternatives, band.tile().style().layers());
      blocks.set(row.firstColumn() + index, row.number(), block);
      if (depth.rated()) {
        own.blocks[index] = new RatedBlock(block, coded, weight * weight);
      }
    };
  }
}
