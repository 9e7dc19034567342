package org.jj2k.encode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.codestream.ResolutionLevel;
import org.jj2k.codestream.Subband;
import org.jj2k.codestream.Tile;
import org.jj2k.codestream.TileComponent;
import org.jj2k.color.ForwardComponentTransform;
import org.jj2k.image.Region;
import org.jj2k.stage.RowReader;
import org.jj2k.stage.Rows;
import org.jj2k.wavelet.Analysis;
import org.jj2k.wavelet.Filter;
import org.jj2k.wavelet.Irreversible97;
import org.jj2k.wavelet.Orientation;
import org.jj2k.wavelet.Reversible53;
import org.jj2k.wavelet.RowPool;
import org.jj2k.wavelet.RowSink;
import org.jspecify.annotations.Nullable;

/** Takes one tile's rows through the component transform and the wavelet. */
final class TileAnalysis {
  /** What the tiles of one run share. */
  record Context(
      List<RowReader> readers,
      RowPool<int[]> integers,
      RowPool<float[]> floats,
      @Nullable SampleSpans spans,
      Consumer<CoefficientRow<?>> finished) {}

  private final Tile tile;
  private final Context context;
  private final List<Region> areas = new ArrayList<>();

  /**
   * Where each component's rows go. This list is used with the 5/3 wavelet, the next with the 9/7.
   */
  private final List<RowSink<int[]>> integerSinks = new ArrayList<>();

  private final List<RowSink<float[]>> floatSinks = new ArrayList<>();

  TileAnalysis(Tile tile, Context context) {
    this.tile = tile;
    this.context = context;
    for (TileComponent component : tile.components()) {
      areas.add(component.resolutions().get(component.levels()).area());
      if (component.reversible()) {
        Filter<int[]> filter = Reversible53.forDepth(component.format().depth());
        integerSinks.add(
            build(
                component,
                component.levels(),
                1,
                filter,
                Quantizer.Reversible.INSTANCE,
                context.integers()));
      } else {
        floatSinks.add(
            build(
                component,
                component.levels(),
                1,
                Irreversible97.FILTER,
                Quantizer.Irreversible.INSTANCE,
                context.floats()));
      }
    }
  }

  /** Transforms the samples in a row of the grid; the source must be at this tile. */
  void addRow(int gridY) throws IOException {
    for (int c = 0; c < areas.size(); c++) {
      int step = tile.components().get(c).format().subsamplingY();
      if (gridY % step != 0 || areas.get(c).isEmpty()) {
        continue;
      }
      int y = gridY / step - areas.get(c).y();
      if (c >= 3 || !tile.hasComponentTransform()) {
        addPlain(c, y);
      } else if (c == 0) {
        addTransformed(y);
      }
    }
  }

  private void addPlain(int c, int y) throws IOException {
    int width = areas.get(c).width();
    int[] samples = read(c, y, width);
    if (floatSinks.isEmpty()) {
      System.arraycopy(samples, 0, integerSinks.get(c).next(), 0, width);
    } else {
      Rows.toFloats(samples, 0, floatSinks.get(c).next(), 0, width);
    }
    commit(c);
  }

  private void addTransformed(int y) throws IOException {
    int width = areas.get(0).width();
    int[] red = read(0, y, width);
    int[] green = read(1, y, width);
    int[] blue = read(2, y, width);
    if (floatSinks.isEmpty()) {
      ForwardComponentTransform.reversible(
          red,
          green,
          blue,
          integerSinks.get(0).next(),
          integerSinks.get(1).next(),
          integerSinks.get(2).next(),
          width);
    } else {
      ForwardComponentTransform.irreversible(
          red,
          green,
          blue,
          floatSinks.get(0).next(),
          floatSinks.get(1).next(),
          floatSinks.get(2).next(),
          width);
    }
    for (int c = 0; c < 3; c++) {
      commit(c);
    }
  }

  private int[] read(int c, int y, int width) throws IOException {
    int[] samples = context.readers().get(c).clamped(0, y, width, 0);
    if (context.spans() != null) {
      context.spans().add(c, samples, width);
    }
    return samples;
  }

  private void commit(int c) throws IOException {
    (floatSinks.isEmpty() ? integerSinks.get(c) : floatSinks.get(c)).commit();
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
              new CoefficientRow.Band<>(tile, level, number, step, quantizer, pool),
              context.finished()));
    }
    // An empty level never gets a row, so any sink will do for it.
    return split ? new Analysis<>(filter, pool, level.area(), sinks) : sinks.get(0);
  }
}
