package org.jj2k.encode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.decode.Workspace;
import org.jj2k.image.Region;
import org.jj2k.row.RowReader;
import org.jj2k.wavelet.Analysis;
import org.jj2k.wavelet.Filter;
import org.jj2k.wavelet.Irreversible97;
import org.jj2k.wavelet.Orientation;
import org.jj2k.wavelet.Reversible53;
import org.jj2k.wavelet.RowPool;
import org.jj2k.wavelet.RowSink;
import org.jj2k.wavelet.Wide53;
import org.jspecify.annotations.Nullable;

/** Takes one tile's rows through the component transform and the wavelet. */
final class TileAnalysis {
  /**
   * What the tiles of one run share.
   *
   * @param inRange whether the source checks its samples itself, so that they need no clamping
   * @param sampled as {@link BlockVisitor#takesSomeRows} tells
   */
  record Context(
      List<RowReader> readers,
      boolean inRange,
      boolean sampled,
      Workspace pools,
      @Nullable SampleObserver observer,
      Consumer<CoefficientRow<?>> finished) {}

  /** The wavelet of one tile-component, which takes strips from the top, one thread at a time. */
  static final class Lane<R> {
    /** The row of the grid at which the next strip must begin, guarded by the run's lock. */
    int nextRow;

    private final int component;
    private final boolean transformed;
    private final RowSink<R> sink;

    private Lane(int component, boolean transformed, RowSink<R> sink) {
      this.component = component;
      this.transformed = transformed;
      this.sink = sink;
    }

    void add(SampleStrip strip) throws IOException {
      for (int y = 0; y < strip.height(component); y++) {
        strip.get(component, y, transformed, sink);
        sink.commit();
      }
    }
  }

  private final Tile tile;
  private final Context context;
  private final List<Region> areas = new ArrayList<>();
  private final List<Lane<?>> lanes = new ArrayList<>();

  /** Prepares for a tile that begins at row {@code top} of the grid. */
  TileAnalysis(Tile tile, int top, Context context) {
    this.tile = tile;
    this.context = context;
    for (TileComponent component : tile.components()) {
      int c = lanes.size();
      boolean transformed = c < 3 && tile.hasComponentTransform();
      Lane<?> lane = new Lane<>(c, transformed, wavelet(component, tile.isWide(c)));
      lane.nextRow = top;
      lanes.add(lane);
      areas.add(component.resolutions().get(component.levels()).area());
    }
  }

  List<Lane<?>> lanes() {
    return lanes;
  }

  /** Adds the samples in a row of the grid to a strip; the source must be at this tile. */
  void readRow(int gridY, SampleStrip strip) throws IOException {
    for (int c = 0; c < areas.size(); c++) {
      int step = tile.components().get(c).format().subsamplingY();
      Region area = areas.get(c);
      if (gridY % step == 0 && !area.isEmpty()) {
        int[] row =
            strip.read(
                context.readers().get(c),
                context.inRange(),
                c,
                gridY / step - area.y(),
                area.width());
        if (context.observer() != null) {
          context.observer().add(c, row, area.width());
        }
      }
    }
  }

  /** Does what several lanes need of a strip. Any number of threads can do so at once. */
  void prepare(SampleStrip strip) {
    if (tile.hasComponentTransform() && !tile.components().get(0).reversible()) {
      // The encoder gives all components the same levels, so the first speaks for the three.
      strip.prepareIrreversibleTransform(lanes.get(0).sink.takesSplitRows());
    }
  }

  private RowSink<?> wavelet(TileComponent component, boolean wide) {
    int top = component.levels();
    Filter<int[]> exact = Reversible53.forDepth(component.format().depth());
    Workspace pools = context.pools();
    if (wide) {
      return build(component, top, 1, Wide53.FILTER, Quantizer.Wide.INSTANCE, pools.longs);
    }
    return component.reversible()
        ? build(component, top, 1, exact, Quantizer.Reversible.INSTANCE, pools.integers)
        : build(
            component,
            top,
            1,
            Irreversible97.FILTER,
            Quantizer.Irreversible.INSTANCE,
            pools.floats);
  }

  /**
   * Builds the chain of wavelet levels from a resolution level down, and returns the sink of its
   * rows.
   *
   * @param gain the product of the {@link Filter#gain}s of the levels above. The wavelet leaves
   *     that scaling out, so it is multiplied into the quantisation steps here.
   */
  private <R> RowSink<R> build(
      TileComponent component,
      int resolution,
      double gain,
      Filter<R> filter,
      Quantizer<R> quantizer,
      RowPool<R> pool) {
    ResolutionLevel level = component.resolutions().get(resolution);
    boolean split = resolution > 0 && !level.area().isEmpty();
    List<RowSink<R>> sinks = new ArrayList<>(4);
    if (split) {
      sinks.add(
          build(
              component,
              resolution - 1,
              gain * filter.gain(Orientation.LL, level.area()),
              filter,
              quantizer,
              pool));
    }
    for (int number = 0; number < level.subbands().size(); number++) {
      Subband subband = level.subbands().get(number);
      double step =
          subband.step() * gain * (split ? filter.gain(subband.orientation(), level.area()) : 1);
      sinks.add(
          new SubbandSink<>(
              new CoefficientRow.Band<>(
                  tile, level, number, step, quantizer, pool, context.sampled()),
              context.finished()));
    }
    // Making floats takes a scalar loop, which deals even and odd samples out at no extra cost.
    boolean takesSplitRows = resolution == component.levels() && !component.reversible();
    // An empty level never gets a row, so any sink will do for it.
    return split ? new Analysis<>(filter, pool, level.area(), sinks, takesSplitRows) : sinks.get(0);
  }
}
