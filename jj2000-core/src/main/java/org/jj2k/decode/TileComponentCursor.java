package org.jj2k.decode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;
import org.jj2k.packet.TileIndex;
import org.jj2k.strip.StripPlan;
import org.jj2k.wavelet.Orientation;
import org.jj2k.wavelet.RowSource;
import org.jj2k.wavelet.Synthesis;
import org.jspecify.annotations.Nullable;

/**
 * Gives the rows of a window of one tile-component, before the inverse component transform. It
 * serves one thread.
 *
 * <p>It is a chain of one {@link Synthesis} per resolution level. Each takes LL from the level
 * below, and its other three sub-bands from {@link SubbandCursor}s. Asking for a row at the top
 * pulls just the coefficients that this row needs through the chain.
 */
final class TileComponentCursor<R> {
  /** One resolution level: the coefficients it needs, and its own sub-bands. */
  private record Level<R>(Region support, List<SubbandCursor<R>> subbands) {}

  private final Decoding decoding;
  private final BlockWorker worker;
  private final TileIndex index;
  private final TileComponent component;
  private final Arithmetic<R> arithmetic;
  private final Region window;

  /** From the wanted resolution down. */
  private final List<Level<R>> levels = new ArrayList<>();

  private final List<Synthesis<R>> syntheses = new ArrayList<>();
  private final RowSource<R> rows;
  private @Nullable R zeros;

  /** With the next, the range of rows whose code-blocks are held. */
  private int heldTop;

  private int heldBottom;
  private boolean finished;

  TileComponentCursor(
      Decoding decoding,
      BlockWorker worker,
      TileIndex index,
      TileComponent component,
      Arithmetic<R> arithmetic,
      Region window)
      throws IOException {
    this.decoding = decoding;
    this.worker = worker;
    this.index = index;
    this.component = component;
    this.arithmetic = arithmetic;
    this.window = window;
    Warning absence = index.absence();
    if (absence == null) {
      this.rows = build(component.levels() - decoding.request().window().reduction(), window, 1);
    } else {
      // A header can announce thousands of tiles, so those that are not there must cost
      // little.
      decoding.warnings().add(List.of(absence));
      this.rows = y -> null;
    }
  }

  /** Returns a row of the window, which holds until the next call. */
  R row(int y) throws IOException {
    reach(y);
    R row = rows.row(y);
    if (row != null) {
      return row;
    }
    zeros = zeros == null ? arithmetic.filter().rowType().newRow(window.width()) : zeros;
    return zeros;
  }

  /** Returns a row as {@link Synthesis#splitRow} does, or null if no wavelet level makes it. */
  @Nullable R splitRow(int y) throws IOException {
    reach(y);
    return rows instanceof Synthesis<R> synthesis ? synthesis.splitRow(y) : null;
  }

  private void reach(int y) {
    if (y < heldTop || y >= heldBottom) {
      // With helper threads a second strip is held, so that they can decode ahead.
      int bottom = y + StripPlan.HEIGHT;
      hold(y, decoding.request().helpers().threads() > 1 ? bottom + StripPlan.HEIGHT : bottom);
      heldBottom = bottom;
      decoding.scheduler().wakeHelper();
    }
    finished = y == window.bottom() - 1;
  }

  /** Tells whether the latest row was the window's last. */
  boolean isFinished() {
    return finished;
  }

  /** Holds the code-blocks that some rows need, and lets go of all others. */
  void hold(int top, int bottom) {
    heldTop = top;
    heldBottom = bottom;
    finished = false;
    if (decoding.footprint() != Footprint.USUAL) {
      // Each sub-band then takes its code-blocks as it comes to them.
      return;
    }
    Region wanted = window.intersect(Region.between(window.x(), top, window.right(), bottom));
    for (Level<R> level : levels) {
      boolean lowest = level.subbands().size() == 1;
      Region support = lowest ? wanted : arithmetic.filter().support(wanted, level.support());
      for (SubbandCursor<R> subband : level.subbands()) {
        Region share = lowest ? support : subband.orientation().shareOf(support);
        subband.hold(share.y(), support.isEmpty() ? share.y() : share.bottom());
      }
      wanted = Orientation.LL.shareOf(support);
    }
  }

  void close() {
    heldBottom = heldTop;
    finished = false;
    for (Level<R> level : levels) {
      for (SubbandCursor<R> subband : level.subbands()) {
        subband.hold(0, 0);
      }
    }
    for (Synthesis<R> synthesis : syntheses) {
      synthesis.release();
    }
  }

  /**
   * Builds the chain of wavelet levels from a resolution level down, and returns the source of its
   * rows.
   *
   * @param wanted the samples that are needed of this level
   * @param gain the product of the wavelet's gains at the levels above. The wavelet leaves that
   *     scaling out, so it is multiplied into the quantisation steps here.
   */
  private RowSource<R> build(int resolution, Region wanted, double gain) throws IOException {
    if (wanted.isEmpty()) {
      return y -> null;
    }
    ResolutionLevel level = component.resolutions().get(resolution);
    if (resolution == 0) {
      SubbandCursor<R> lowest = open(level, level.subbands().get(0), wanted, gain);
      levels.add(new Level<>(wanted, List.of(lowest)));
      return lowest;
    }
    Region support = arithmetic.filter().support(wanted, level.area());
    List<SubbandCursor<R>> details = new ArrayList<>(3);
    for (Subband subband : level.subbands()) {
      Orientation orientation = subband.orientation();
      details.add(
          open(level, subband, orientation.shareOf(support), gain * gain(level, orientation)));
    }
    levels.add(new Level<>(support, details));
    List<RowSource<R>> sources = new ArrayList<>(4);
    sources.add(
        build(resolution - 1, Orientation.LL.shareOf(support), gain * gain(level, Orientation.LL)));
    sources.addAll(details);
    Synthesis<R> synthesis =
        new Synthesis<>(arithmetic.filter(), arithmetic.pool(), wanted, support, sources);
    syntheses.add(synthesis);
    return synthesis;
  }

  private double gain(ResolutionLevel level, Orientation orientation) {
    return arithmetic.filter().gain(orientation, level.area());
  }

  private SubbandCursor<R> open(ResolutionLevel level, Subband subband, Region area, double gain)
      throws IOException {
    SubbandWindow<R> part =
        new SubbandWindow<>(
            index,
            level,
            subband,
            area,
            decoding.footprint().rowExponent(subband.blockSize().exponentY(), area.height()),
            subband.step() * gain,
            decoding.layers(index, level),
            decoding.tolerance(index.tile(), level, subband),
            decoding.isSparse(index.tile()),
            arithmetic,
            decoding.request().cache());
    return new SubbandCursor<>(part, decoding, worker);
  }
}
