package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.io.IOException;
import org.jj2k.EncodeOptions;
import org.jj2k.RewriteOptions;
import org.jj2k.coding.TilePartOrder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code encode}, {@code transcode} and {@code rewrite} share. */
public final class FileOptions {
  @Option(
      names = "--tile-part-order",
      paramLabel = "BY",
      description =
          "resolution: the lowest resolution of all tiles first, for thumbnails of remote files."
              + " tile: one tile after another.")
  private @Nullable TilePartOrder order;

  @Option(
      names = "--checksum",
      description = "Store SHA-256 digests in the file, by which check finds any changed bit.")
  private boolean checksum;

  @Option(
      names = "--no-checksum",
      description = "Store none, whatever the preset or the input has.")
  private boolean noChecksum;

  boolean needsBoxes() {
    return checksum;
  }

  public void check(boolean bare) {
    require(!checksum || !noChecksum, "give either --checksum or --no-checksum");
    require(!checksum || !bare, "a bare codestream has no box for --checksum");
  }

  public EncodeOptions addTo(EncodeOptions given) {
    EncodeOptions options = order == null ? given : given.withTilePartOrder(order);
    return checksum || noChecksum ? options.withChecksums(checksum) : options;
  }

  public RewriteOptions addTo(RewriteOptions given, boolean bare) throws IOException {
    if (checksum && bare) {
      throw new IOException("a bare codestream has no box for --checksum");
    }
    RewriteOptions options = order == null ? given : given.withTilePartOrder(order);
    return checksum || noChecksum ? options.withChecksums(checksum) : options;
  }
}
