package org.jj2k.plan;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.coding.Budget;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.color.MatrixProfile;
import org.jj2k.encode.Goals;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.Coord;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;

/**
 * Holds options to a profile of digital cinema or IMF: it refuses those that contradict the
 * profile, and sets those that are left open.
 */
public final class FilmPlan {
  private final EncodeSettings values;
  private final FilmLimits limits;
  private final String name;

  private FilmPlan(EncodeSettings values, FilmProfile profile, Region area) {
    this.values = values;
    boolean reversible = values.reversible != null ? values.reversible : values.isLossless();
    double rate = Objects.requireNonNullElse(values.frameRate, FilmLimits.USUAL_FRAME_RATE);
    this.limits = FilmLimits.of(profile, area, reversible, rate);
    this.name = limits.isCinema() || !area.isEmpty() ? limits.name() : "IMF";
  }

  /** Refuses options that contradict their profile, whatever the image is. */
  public static void check(EncodeSettings values) {
    if (values.profile != null) {
      new FilmPlan(values, values.profile, new Region(0, 0, 0, 0)).checkOptions();
    }
  }

  /** Returns the options with all that their profile, if any, settles for an image. */
  public static EncodeSettings settle(EncodeSettings values, ImageGeometry image) {
    return values.profile == null
        ? values
        : new FilmPlan(values, values.profile, image.area()).settle(image);
  }

  private void checkOptions() {
    require(!values.highThroughput, "HTJ2K", "the code-blocks of Part 1");
    require(values.targets.size() == 1, values.targets.size() + " layers", "one layer");
    require(values.region == null, "a region of interest", "none");
    require(
        values.progression == null || values.progression == Progression.CPRL,
        "the progression " + values.progression,
        "CPRL");
    require(
        values.blockSize == null || values.blockSize.equals(FilmLimits.BLOCK_SIZE),
        "another size of code-blocks",
        FilmLimits.BLOCK_SIZE.describe());
    require(values.blockModes.isEmpty(), "the block modes " + values.blockModes, "none");
    require(
        values.division().orElse(TilePartDivision.COMPONENT) == TilePartDivision.COMPONENT
            && values.tilePartOrder != TilePartOrder.RESOLUTION,
        "other tile-parts",
        "tile-parts by component");
    require(
        values.imageOffset == null || (values.imageOffset.x | values.imageOffset.y) == 0,
        "an offset",
        "the origin at 0,0");
    if (limits.isCinema()) {
      require(
          !values.targetsStated || !(values.targets.get(0) instanceof Target.Lossless),
          "lossless coding",
          "the 9/7 wavelet, which is lossy");
      require(!Boolean.TRUE.equals(values.reversible), "the 5/3 wavelet", "the 9/7");
      require(
          !Boolean.FALSE.equals(values.componentTransform), "no component transform", "the ICT");
      require(
          limits.cinemaFrameRates().stream().anyMatch(rate -> rate == limits.frameRate()),
          limits.pace(),
          "one of " + limits.cinemaFrameRates());
    }
  }

  private EncodeSettings settle(ImageGeometry source) {
    Region area = new Region(0, 0, source.area().width(), source.area().height());
    Coord asked = Objects.requireNonNullElse(values.tileSize, new Coord());
    Region tile =
        new Region(
            0, 0, asked.x == 0 ? area.width() : asked.x, asked.y == 0 ? area.height() : asked.y);
    ImageGeometry image = new ImageGeometry(area, tile, 0, source.components());
    limits.judgeSize(area, this::require);
    limits.judgeTiles(image, this::require);
    limits.judgeComponents(image.components(), this::require);

    int levels = levels(tile);
    List<CellSize> precincts = precincts(levels);
    long budget = Goals.budget(values.targets.get(0), image).orElse(Long.MAX_VALUE);
    require(
        budget == Long.MAX_VALUE || budget <= limits.frameBytes(),
        "a target of " + budget + " bytes",
        "at most " + limits.frameBytes() + " at " + limits.pace());
    Set<OptionalMarker> markers = EnumSet.of(OptionalMarker.TLM);
    markers.addAll(values.markers);
    return values.with(
        next -> {
          // The levels follow from the options alone, so all frames of a film claim the same.
          next.limits = limits.isCinema() ? limits : limits.withLevelsFor(image, budget);
          next.reversible = limits.isReversible();
          next.levels = levels;
          next.precincts = precincts;
          next.blockSize = FilmLimits.BLOCK_SIZE;
          next.progression = Progression.CPRL;
          next.tileParts = TilePartDivision.COMPONENT;
          next.markers = markers;
          next.tileSize = asked;
          next.imageOffset = new Coord();
          if (limits.isCinema()) {
            settleCinema(next, area);
          }
        });
  }

  private void settleCinema(EncodeSettings next, Region area) {
    next.componentTransform = true;
    if (!values.targetsStated) {
      next.targets = List.of(Target.ofSize(limits.frameBytes(), area.width(), area.height()));
      next.budget = Budget.CODESTREAM;
    }
    FileMetadata metadata = Objects.requireNonNullElse(values.metadata, FileMetadata.NONE);
    next.metadata =
        metadata.color().isPresent() ? metadata : metadata.withColor(MatrixProfile.cinema());
  }

  private int levels(Region tile) {
    int most = limits.mostLevels(tile.width());
    int levels = Objects.requireNonNullElse(values.levels, most);
    require(
        levels >= limits.leastLevels() && levels <= most,
        levels + " levels",
        limits.leastLevels() + " to " + most + " at this size");
    return levels;
  }

  /** Returns the sizes from the full resolution down. */
  private List<CellSize> precincts(int levels) {
    List<CellSize> sizes = new ArrayList<>();
    for (int reduction = 0; reduction <= levels; reduction++) {
      sizes.add(FilmLimits.precinctSize(levels - reduction));
      require(
          values.precincts.isEmpty() || values.precinctSize(reduction).equals(sizes.get(reduction)),
          "other precincts",
          FilmLimits.PRECINCT_SIZES);
    }
    return List.copyOf(sizes);
  }

  private void require(boolean holds, String found, String required) {
    Settings.require(holds, found + ", but " + name + " needs " + required);
  }
}
