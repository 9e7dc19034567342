package org.jj2k.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jj2k.io.DiskCache;
import org.jj2k.io.HttpOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options for inputs on a server. */
final class RemoteOptions {
  private record Header(String name, String value) {}

  /** Reads {@code NAME: VALUE}. Its complaints do not quote the value, which may be a secret. */
  static final class HeaderConverter implements ITypeConverter<Header> {
    @Override
    public Header convert(String text) {
      String[] parts = text.split(":", 2);
      // Without quotes, the shell would make inputs of the value's words, and errors would name
      // them.
      if (parts.length < 2 || parts[1].isBlank()) {
        throw new TypeConversionException("give 'NAME: VALUE', in quotes");
      }
      Header header = new Header(parts[0], parts[1].strip());
      try {
        HttpOptions.defaults().withHeader(header.name(), header.value());
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(String.valueOf(e.getMessage()));
      }
      return header;
    }
  }

  @Option(
      names = "--header",
      paramLabel = "NAME:VALUE",
      converter = HeaderConverter.class,
      description =
          "Send this header to the server of each HTTP(S) input, and to no other. May be repeated.")
  private List<Header> headers = new ArrayList<>();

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
      HttpOptions plain = withHeaders(HttpOptions.defaults());
      options = folder == null ? plain : plain.withDiskCache(new DiskCache(folder, size));
    }
    return options;
  }

  /** The values of one name are joined: RFC 9110 5.3, and RFC 6265 5.4 for cookies. */
  private HttpOptions withHeaders(HttpOptions plain) {
    Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    HttpOptions all = plain;
    for (Header header : headers) {
      String separator = header.name().equalsIgnoreCase("Cookie") ? "; " : ", ";
      String value = values.merge(header.name(), header.value(), (a, b) -> a + separator + b);
      all = all.withHeader(header.name(), value);
    }
    return all;
  }
}
