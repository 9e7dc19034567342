package org.jj2k.rewrite;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@code RewriteOptions}, which documents them. A null leaves a thing as the file
 * has it. The fields are set only inside {@link #with}, on a copy that nobody else has seen yet.
 */
public final class RewriteSettings implements Cloneable {
  public @Nullable Progression progression;
  public @Nullable TilePartDivision tileParts;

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
  public @Nullable Consumer<Warning> warningListener;
  public DoubleConsumer progressListener = done -> {};

  /** Returns a changed copy. */
  public RewriteSettings with(Consumer<RewriteSettings> change) {
    try {
      RewriteSettings next = (RewriteSettings) clone();
      change.accept(next);
      return next;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  boolean changesPackets() {
    return progression != null
        || tileParts != null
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
