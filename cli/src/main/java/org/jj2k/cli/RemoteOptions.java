package org.jj2k.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.io.DiskCache;
import org.jj2k.io.HttpOptions;
import org.jj2k.io.HttpRandomAccessIO;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options for inputs on a server. */
final class RemoteOptions {
  /** Reads a number of bytes, such as {@code 500M} or {@code 1.5GiB}. */
  static final class Size implements ITypeConverter<Long> {
    private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([KMGT])I?)?B?");

    @Override
    public Long convert(String text) {
      Matcher size = FORM.matcher(text.toUpperCase(Locale.ROOT));
      if (size.matches()) {
        int shift = size.group(2) == null ? 0 : 10 * (1 + "KMGT".indexOf(size.group(2)));
        BigDecimal bytes = new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1L << shift));
        if (bytes.compareTo(BigDecimal.ONE) >= 0) {
          return bytes.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
        }
      }
      throw new TypeConversionException("'" + text + "' is not a size such as 500M or 2G");
    }
  }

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

  boolean caches(Input input) {
    return folder != null && input.isRemote();
  }

  RandomAccessIO open(Input input) throws IOException {
    return new HttpRandomAccessIO(URI.create(input.name()), options());
  }

  /** The inputs of a batch share one cache. */
  private synchronized HttpOptions options() throws IOException {
    if (options == null) {
      HttpOptions plain = HttpOptions.defaults();
      options = folder == null ? plain : plain.withDiskCache(new DiskCache(folder, size));
    }
    return options;
  }
}
