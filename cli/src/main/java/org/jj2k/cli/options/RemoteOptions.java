package org.jj2k.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import org.jj2k.io.DiskCache;
import org.jj2k.io.HttpOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for inputs on a server. */
final class RemoteOptions {
  @Option(
      names = "--cache-dir",
      paramLabel = "DIR",
      description = "Keep what is fetched of HTTP(S) inputs in this folder, for later runs.")
  private @Nullable Path folder;

  @Option(
      names = "--cache-size",
      paramLabel = "SIZE",
      converter = Size.class,
      description = "The most that --cache-dir may hold, as in 500M (default: 1G).")
  private long size = 1L << 30;

  private @Nullable HttpOptions options;

  /** The inputs of a batch share one cache. */
  synchronized HttpOptions options() throws IOException {
    if (options == null) {
      HttpOptions plain = HttpOptions.defaults();
      options = folder == null ? plain : plain.withDiskCache(new DiskCache(folder, size));
    }
    return options;
  }
}
