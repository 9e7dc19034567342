package org.jj2k.encode;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedPasses;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.packet.CodeBlock;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.TileIndex;
import org.jj2k.packet.write.BlockStore;
import org.jj2k.packet.write.OutgoingBlock;
import org.jj2k.packet.write.OutgoingTile;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Turns a codestream into HTJ2K or into Part 1 without changing any decoded sample. Each code-block
 * becomes one HT set, or a run of Part 1 passes, that holds the same bits as before. Tiles,
 * transforms and quantisation stay as they are; the quality layers become one.
 */
public final class Transcoder {
  /** A row of code-blocks of a sub-band. */
  private record Task(
      TileIndex tile, ResolutionLevel level, int band, Region blocks, OutgoingTile target) {}

  private final CodestreamIndex index;
  private final EncodeContext context;
  private final ImageGeometry geometry;
  private final Set<OptionalMarker> markers;
  private final boolean highThroughput;
  private final List<Coding> codings = new ArrayList<>();
  private final List<OutgoingTile> tiles = new ArrayList<>();
  private final ArrayDeque<Task> tasks = new ArrayDeque<>();
  private final Thread caller = Thread.currentThread();
  private int tasksInTile;
  private boolean stopped;

  /** Prepares a transcoding that adds SOP and EPH if they are among the markers. */
  public Transcoder(
      CodestreamIndex index,
      boolean highThroughput,
      Set<OptionalMarker> markers,
      EncodeContext context) {
    this.highThroughput = highThroughput;
    this.index = index;
    this.markers = markers;
    this.context = context;
    this.geometry = index.codestream().header().geometry();
  }

  /** Transcodes into a store. Damaged input is refused, since the result would hide the damage. */
  public EncodedImage transcode(FileLayout layout, Optional<String> samples, BlockStore store)
      throws IOException {
    Team.run(context.helpers(), () -> work(store), this::stop);
    context.progress().accept(1);
    Coding main = recoded(index.codestream().header().coding());
    codings.replaceAll(
        coding -> coding.isSameAs(index.codestream().header().coding()) ? main : recoded(coding));
    if (highThroughput && (hasRegion(main) || codings.stream().anyMatch(Transcoder::hasRegion))) {
      context
          .warnings()
          .accept(
              WarningKind.NOTE.warning(
                  "the region of interest (RGN) is kept, but in HTJ2K other decoders refuse it or"
                      + " give wrong samples; decode and encode to be rid of it"));
    }
    return new EncodedImage(geometry, main, codings, tiles, store, layout, samples);
  }

  private static boolean hasRegion(Coding coding) {
    return coding.components().stream().anyMatch(component -> component.regionShift() > 0);
  }

  private Coding recoded(Coding coding) {
    List<ComponentCoding> components = coding.components().stream().map(this::recoded).toList();
    CodingStyle style =
        new CodingStyle(
            markers.contains(OptionalMarker.SOP),
            markers.contains(OptionalMarker.EPH),
            coding.style().progression(),
            1,
            coding.style().componentTransform()
                && Tile.allowsComponentTransform(geometry.components()),
            components.get(0).style());
    return new Coding(style, components);
  }

  private ComponentCoding recoded(ComponentCoding component) {
    ComponentStyle old = component.style();
    BlockStyle blocks = BlockRecoder.styleOf(old.blockStyle(), highThroughput);
    return new ComponentCoding(
        new ComponentStyle(
            old.levels(), old.blockSize(), blocks, old.reversible(), old.precinctSizes()),
        // OpenJPH refuses derived steps.
        highThroughput
            ? component.quantization().expounded(old.levels())
            : component.quantization(),
        component.regionShift());
  }

  private void work(BlockStore store) throws IOException {
    BlockRecoder recoder = new BlockRecoder(index.codestream().source());
    for (Task task = next(); task != null; task = next()) {
      Subband subband = task.level().subbands().get(task.band());
      Region grid = task.blocks();
      @Nullable CodeBlock[] blocks = new CodeBlock[grid.width()];
      List<Warning> losses = new ArrayList<>();
      task.tile().findBlocks(task.level(), subband, grid, Integer.MAX_VALUE, false, blocks, losses);
      if (!losses.isEmpty()) {
        throw new Jpeg2000Exception(losses.get(0).message(), losses.get(0).offset());
      }
      for (int x = grid.x(); x < grid.right(); x++) {
        CodeBlock block = blocks[x - grid.x()];
        if (block == null) {
          continue;
        }
        Region area = subband.blockSize().cell(x, grid.y(), subband.area());
        CodedPasses coded =
            highThroughput
                ? recoder.toHighThroughput(block, subband.format(), area)
                : recoder.toPart1(block, subband.format(), area);
        if (coded != null) {
          task.target()
              .band(task.level(), task.band())
              .set(
                  x,
                  grid.y(),
                  OutgoingBlock.whole(coded, store, !highThroughput || coded.count() == 1));
        }
      }
      if (Thread.currentThread().equals(caller)) {
        context.progress().accept(done());
      }
    }
  }

  private synchronized double done() {
    return (tiles.size() - (tasks.size() + 1.0) / (tasksInTile + 1)) / geometry.tileCount();
  }

  private synchronized @Nullable Task next() throws IOException {
    Team.checkInterrupt();
    while (!stopped && tasks.isEmpty() && tiles.size() < geometry.tileCount()) {
      openTile(index.newTile(tiles.size()));
    }
    return stopped ? null : tasks.poll();
  }

  private void openTile(TileIndex tile) throws IOException {
    OutgoingTile target = new OutgoingTile(tile.tile(), tile.readComments());
    tiles.add(target);
    codings.add(tile.coding());
    for (ResolutionLevel level : tile.tile().resolutions()) {
      for (int band = 0; band < level.subbands().size(); band++) {
        Subband subband = level.subbands().get(band);
        Region grid = subband.blocks();
        for (int y = grid.y(); y < grid.bottom(); y++) {
          tasks.add(new Task(tile, level, band, new Region(grid.x(), y, grid.width(), 1), target));
        }
      }
    }
    tasksInTile = tasks.size();
  }

  private synchronized void stop() {
    stopped = true;
  }
}
