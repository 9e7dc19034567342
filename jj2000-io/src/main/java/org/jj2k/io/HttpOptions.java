package org.jj2k.io;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jj2k.io.http.HttpSettings;
import org.jspecify.annotations.Nullable;

/** How {@link HttpRandomAccessIO} fetches and keeps bytes. Each {@code with} returns a copy. */
public final class HttpOptions {
  private static final long MIN_MEMORY = 64 << 10;
  private static final Pattern HEADER_NAME = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]+");
  private static final HttpOptions DEFAULTS =
      new HttpOptions(Duration.ofSeconds(30), 3, 16L << 20, 4L << 30, Map.of(), null);

  private final Duration timeout;
  private final int retries;
  private final long memoryLimit;
  private final long spoolLimit;
  private final Map<String, String> headers;
  private final @Nullable DiskCache diskCache;

  private HttpOptions(
      Duration timeout,
      int retries,
      long memoryLimit,
      long spoolLimit,
      Map<String, String> headers,
      @Nullable DiskCache diskCache) {
    this.timeout = timeout;
    this.retries = retries;
    this.memoryLimit = memoryLimit;
    this.spoolLimit = spoolLimit;
    this.headers = headers;
    this.diskCache = diskCache;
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
    return new HttpOptions(limit, retries, memoryLimit, spoolLimit, headers, diskCache);
  }

  /**
   * Sets how often a request is repeated after a temporary failure, such as a time-out. Only
   * failures in a row count, and an attempt that brought bytes is none.
   *
   * @throws IllegalArgumentException if the count is negative
   */
  public HttpOptions withRetries(int count) {
    require(count >= 0, "the number of retries must not be negative");
    return new HttpOptions(timeout, count, memoryLimit, spoolLimit, headers, diskCache);
  }

  /**
   * Sets how many fetched bytes are kept in memory.
   *
   * @throws IllegalArgumentException if that is less than 64 KiB
   */
  public HttpOptions withMemoryLimit(long bytes) {
    require(bytes >= MIN_MEMORY, "the memory limit must be at least " + MIN_MEMORY + " bytes");
    return new HttpOptions(timeout, retries, bytes, spoolLimit, headers, diskCache);
  }

  /**
   * Sets the largest file that is downloaded whole from a server that ignores Range.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public HttpOptions withSpoolLimit(long bytes) {
    require(bytes >= 0, "the spool limit must not be negative");
    return new HttpOptions(timeout, retries, memoryLimit, bytes, headers, diskCache);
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
    all.putAll(headers);
    all.put(name, value);
    return new HttpOptions(
        timeout, retries, memoryLimit, spoolLimit, Collections.unmodifiableMap(all), diskCache);
  }

  /**
   * Keeps fetched bytes in a folder too, if the server states an ETag or a date for the file and
   * does not say {@code no-store}.
   */
  public HttpOptions withDiskCache(DiskCache cache) {
    return new HttpOptions(
        timeout, retries, memoryLimit, spoolLimit, headers, Objects.requireNonNull(cache));
  }

  HttpSettings settings() {
    int timeoutMillis =
        timeout.compareTo(Duration.ofMillis(Integer.MAX_VALUE)) > 0
            ? Integer.MAX_VALUE
            : (int) Math.max(1, timeout.toMillis());
    return new HttpSettings(
        timeoutMillis,
        retries,
        memoryLimit,
        spoolLimit,
        headers,
        Optional.ofNullable(diskCache).map(DiskCache::folder));
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
