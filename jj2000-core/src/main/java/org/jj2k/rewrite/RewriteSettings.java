package org.jj2k.rewrite;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.plan.Settings;
import org.jspecify.annotations.Nullable;

/** The values behind {@code RewriteOptions}. A null leaves a thing as the file has it. */
public final class RewriteSettings extends Settings<RewriteSettings> {
  public @Nullable Progression progression;
  public @Nullable TilePartDivision tileParts;

  public @Nullable TilePartOrder tilePartOrder;
  public @Nullable Boolean checksums;

  /** The markers to add, and those to drop. */
  public Map<OptionalMarker, Boolean> markers = Map.of();

  public List<CellSize> precincts = List.of();

  /** Whether to choose precincts that suit zooming, if none are given. */
  public boolean precinctsForAccess;

  public int layers = Integer.MAX_VALUE;
  public int reduce;
  public boolean keepsComments = true;
  public List<String> comments = List.of();
  public @Nullable Boolean bare;
  public @Nullable UnaryOperator<FileMetadata> metadata;

  boolean changesPackets() {
    return progression != null
        || tileParts != null
        || tilePartOrder != null
        || !markers.isEmpty()
        || changesPrecincts()
        || layers < Integer.MAX_VALUE
        || reduce > 0;
  }

  boolean changesPrecincts() {
    return precinctsForAccess || !precincts.isEmpty();
  }

  /** Tells whether the result has a marker, given whether the source has it. */
  boolean writes(OptionalMarker marker, boolean present) {
    return markers.getOrDefault(marker, present);
  }
}
