package org.jj2k.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.Budget;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ColorEngine;
import org.jj2k.image.Coord;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/** The values behind {@code EncodeOptions}. A null leaves the choice to {@link EncodePlan}. */
public final class EncodeSettings extends Settings<EncodeSettings> {
  public List<Target> targets = List.of(Target.LOSSLESS);

  /** Whether the caller chose the targets. If not, digital cinema takes all that it allows. */
  public boolean targetsStated;

  /** Whether the targets before the last were chosen by {@link LayerSpacing}. */
  public boolean spacedLayers;

  public Budget budget = Budget.FILE;
  public boolean highThroughput;
  public boolean bare;
  public @Nullable Boolean reversible;
  public @Nullable Boolean componentTransform;
  public @Nullable Integer levels;
  public @Nullable Coord tileSize;
  public @Nullable Coord imageOffset;
  public Coord tileOffset = new Coord();
  public @Nullable CellSize blockSize;
  public Set<BlockMode> blockModes = Set.of();
  public List<CellSize> precincts = List.of();
  public @Nullable Progression progression;
  public @Nullable TilePartDivision tileParts;
  public @Nullable TilePartOrder tilePartOrder;
  public @Nullable Boolean checksums;
  public Set<OptionalMarker> markers = Set.of();
  public List<String> comments = List.of();
  public @Nullable FileMetadata metadata;
  public boolean visual;
  public boolean cleanupOnly;
  public @Nullable Region region;
  public @Nullable FilmProfile profile;
  public @Nullable Double frameRate;

  /** The engine with which colours are converted to X'Y'Z', or null if they are not. */
  public @Nullable ColorEngine xyz;

  /** What the profile comes to for an image, once {@link FilmPlan} has settled that. */
  @Nullable FilmLimits limits;

  /** Tells whether the profile is one of digital cinema. */
  public boolean isCinema() {
    return profile != null && profile != FilmProfile.IMF;
  }

  /** Returns the division into tile-parts that is stated, or that their order implies. */
  public Optional<TilePartDivision> division() {
    boolean implied = tileParts == null && tilePartOrder == TilePartOrder.RESOLUTION;
    return Optional.ofNullable(implied ? TilePartDivision.RESOLUTION : tileParts);
  }

  /** Returns the size of the precincts so many levels below the full resolution. */
  public CellSize precinctSize(int reduction) {
    return precincts.isEmpty()
        ? ComponentStyle.LARGEST_PRECINCT
        : precincts.get(Math.min(reduction, precincts.size() - 1));
  }

  /** Tells whether the last layer gives back every sample exactly. */
  public boolean isLossless() {
    return targets.get(targets.size() - 1) instanceof Target.Lossless && !isCinema();
  }
}
