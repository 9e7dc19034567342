package org.jj2k.io.http;

import java.util.Map;
import java.util.Optional;

/** The values of an {@code HttpOptions}, which explains them, and sets them only on a new copy. */
public final class HttpSettings implements Cloneable {
  public int timeoutMillis = 30_000;
  public int retries = 3;
  public long memoryLimit = 16L << 20;
  public long spoolLimit = 4L << 30;
  public Map<String, String> headers = Map.of();
  public Optional<CacheFolder> diskCache = Optional.empty();

  public HttpSettings copy() {
    try {
      return (HttpSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
