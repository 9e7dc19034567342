package org.jj2k.io;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jj2k.io.http.HttpSettings;

/** How {@link HttpRandomAccessIO} fetches and keeps bytes. Each {@code with} returns a copy. */
public final class HttpOptions {
  private static final long MIN_MEMORY = 64 << 10;
  private static final Pattern HEADER_NAME = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]+");
  private static final HttpOptions DEFAULTS = new HttpOptions(new HttpSettings());

  final HttpSettings values;

  private HttpOptions(HttpSettings values) {
    this.values = values;
  }

  /** Returns a time-out of 30 s, 3 retries, 16 MiB of memory, 4 GiB of spool and no disk cache. */
  public static HttpOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets how long a server may take to accept a connection, and how long it may stay silent.
   *
   * @throws IllegalArgumentException if the limit is not positive
   */
  public HttpOptions withTimeout(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "the time-out must be positive");
    boolean endless = limit.compareTo(Duration.ofMillis(Integer.MAX_VALUE)) > 0;
    int millis = endless ? Integer.MAX_VALUE : (int) Math.max(1, limit.toMillis());
    return with(next -> next.timeoutMillis = millis);
  }

  /**
   * Sets how often a request is repeated after a temporary failure, such as a time-out. Only
   * failures in a row count, and an attempt that brought bytes is none.
   *
   * @throws IllegalArgumentException if the count is negative
   */
  public HttpOptions withRetries(int count) {
    require(count >= 0, "the number of retries must not be negative");
    return with(next -> next.retries = count);
  }

  /**
   * Sets how many fetched bytes are kept in memory.
   *
   * @throws IllegalArgumentException if that is less than 64 KiB
   */
  public HttpOptions withMemoryLimit(long bytes) {
    require(bytes >= MIN_MEMORY, "the memory limit must be at least " + MIN_MEMORY + " bytes");
    return with(next -> next.memoryLimit = bytes);
  }

  /**
   * Sets the largest file that is downloaded whole from a server that ignores Range.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public HttpOptions withSpoolLimit(long bytes) {
    require(bytes >= 0, "the spool limit must not be negative");
    return with(next -> next.spoolLimit = bytes);
  }

  /**
   * Sets a request header, such as Authorization. It does not follow a redirect to another site.
   *
   * @throws IllegalArgumentException if HTTP does not allow the name, or the value has a control
   *     character
   */
  public HttpOptions withHeader(String name, String value) {
    require(
        HEADER_NAME.matcher(name).matches(),
        "the name of a header is empty or has a character that HTTP does not allow");
    require(
        value.chars().noneMatch(c -> c < ' ' && c != '\t'),
        "the value of " + name + " has a control character");
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(values.headers);
    all.put(name, value);
    return with(next -> next.headers = Collections.unmodifiableMap(all));
  }

  /**
   * Keeps fetched bytes in a folder too, if the server states an ETag or a date for the file and
   * does not say {@code no-store}.
   */
  public HttpOptions withDiskCache(DiskCache cache) {
    return with(next -> next.diskCache = Optional.of(cache.folder()));
  }

  private HttpOptions with(Consumer<HttpSettings> change) {
    HttpSettings next = values.copy();
    change.accept(next);
    return new HttpOptions(next);
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
