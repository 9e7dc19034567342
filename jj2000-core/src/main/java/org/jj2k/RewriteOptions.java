package org.jj2k;

import static org.jj2k.plan.Settings.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.Coord;
import org.jj2k.io.Warning;
import org.jj2k.rewrite.RewriteSettings;

/**
 * What {@link Jpeg2000#rewrite} is to change. Instances are immutable: start from {@link #defaults}
 * or {@link #forAccess}, and chain the {@code with} methods. What no option names stays as the file
 * has it.
 */
public final class RewriteOptions {
  private static final RewriteOptions DEFAULTS = new RewriteOptions(new RewriteSettings());

  final RewriteSettings values;

  private RewriteOptions(RewriteSettings values) {
    this.values = values;
  }

  /** Returns the options that only mend what is sloppy. */
  public static RewriteOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns the best layout for zooming: RPCL, a tile-part per resolution level, TLM and PLT, and
   * precincts as near to 256x256 as the file's code-blocks allow.
   */
  public static RewriteOptions forAccess() {
    return DEFAULTS
        .withProgression(Progression.RPCL)
        .withTileParts(TilePartDivision.RESOLUTION)
        .withMarkers(OptionalMarker.TLM, OptionalMarker.PLT)
        .with(next -> next.precinctsForAccess = true);
  }

  /** Sets the order of the packets. */
  public RewriteOptions withProgression(Progression progression) {
    return with(next -> next.progression = Objects.requireNonNull(progression));
  }

  /** Cuts each tile into tile-parts, or joins them. */
  public RewriteOptions withTileParts(TilePartDivision division) {
    return with(next -> next.tileParts = Objects.requireNonNull(division));
  }

  /**
   * Sets the order of all tiles' tile-parts. That by resolution implies a tile-part per resolution
   * level, and RPCL unless the progression allows those or is set.
   */
  public RewriteOptions withTilePartOrder(TilePartOrder order) {
    return with(next -> next.tilePartOrder = Objects.requireNonNull(order));
  }

  /**
   * Stores checksums, or drops them. By default a file that has some keeps them, and is refused if
   * they show that it has changed; with false, that is only a warning.
   */
  public RewriteOptions withChecksums(boolean checksums) {
    return with(next -> next.checksums = checksums);
  }

  /** Adds optional markers to those that the file has. */
  public RewriteOptions withMarkers(OptionalMarker... markers) {
    return withMarkers(markers, true);
  }

  /** Drops optional markers. */
  public RewriteOptions withoutMarkers(OptionalMarker... markers) {
    return withMarkers(markers, false);
  }

  /**
   * Sets the precinct sizes, from the result's full resolution down; the last holds for all that
   * remain. A file is refused if they would cut its code-blocks differently.
   *
   * @throws IllegalArgumentException unless the sides are powers of two from 2 to 32768
   */
  public RewriteOptions withPrecincts(Coord... sizes) {
    List<CellSize> cells = EncodeOptions.lossless().withPrecincts(sizes).values.precincts;
    return with(next -> next.precincts = cells);
  }

  /**
   * Keeps only the first so many quality layers.
   *
   * @throws IllegalArgumentException if that is less than 1
   */
  public RewriteOptions withLayers(int layers) {
    require(layers >= 1, "at least one layer is needed");
    return with(next -> next.layers = layers);
  }

  /**
   * Drops the largest resolution levels, halving each side so many times. The stated resolution and
   * the georeferencing follow. A file is refused if its tiles would then differ in size.
   *
   * @throws IllegalArgumentException unless it is 0 to 32
   */
  public RewriteOptions withReduce(int levels) {
    require(
        levels >= 0 && levels <= ComponentStyle.MAX_LEVELS,
        "the reduction must be 0 to 32, not " + levels);
    return with(next -> next.reduce = levels);
  }

  /** Adds a comment to the main header. */
  public RewriteOptions withComment(String comment) {
    List<String> all = new ArrayList<>(values.comments);
    all.add(comment);
    return with(next -> next.comments = List.copyOf(all));
  }

  /** Drops the comments that the file has. Those of {@link #withComment} are still written. */
  public RewriteOptions withoutComments() {
    return with(next -> next.keepsComments = false);
  }

  /** Leaves out the boxes, or gives a bare codestream some. */
  public RewriteOptions withBareCodestream(boolean bare) {
    return with(next -> next.bare = bare);
  }

  /**
   * Changes what the boxes say, after any earlier such change. The function is given the file's
   * metadata, already fitted to any reduction.
   */
  public RewriteOptions withMetadata(UnaryOperator<FileMetadata> edit) {
    Objects.requireNonNull(edit);
    UnaryOperator<FileMetadata> earlier = values.metadata;
    return with(
        next -> next.metadata = earlier == null ? edit : given -> edit.apply(earlier.apply(given)));
  }

  /** Tells a listener of whatever is left out unasked, in place of the logger {@code org.jj2k}. */
  public RewriteOptions withWarningListener(Consumer<Warning> listener) {
    return with(next -> next.warningListener = Objects.requireNonNull(listener));
  }

  /** Tells a listener how much is done, from 0 to 1. An exception from it ends the work. */
  public RewriteOptions withProgressListener(DoubleConsumer listener) {
    return with(next -> next.progressListener = Objects.requireNonNull(listener));
  }

  private RewriteOptions withMarkers(OptionalMarker[] markers, boolean wanted) {
    Map<OptionalMarker, Boolean> all = new HashMap<>(values.markers);
    for (OptionalMarker marker : markers) {
      all.put(marker, wanted);
    }
    return with(next -> next.markers = Map.copyOf(all));
  }

  private RewriteOptions with(Consumer<RewriteSettings> change) {
    return new RewriteOptions(values.with(change));
  }
}
