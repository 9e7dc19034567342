package org.jj2k.io.http;

import java.util.Map;
import java.util.Optional;

/**
 * The values of an {@code HttpOptions}, which checks them and says what each means.
 *
 * @param memoryLimit in bytes, as is the spool limit
 */
public record HttpSettings(
    int timeoutMillis,
    int retries,
    long memoryLimit,
    long spoolLimit,
    Map<String, String> headers,
    Optional<CacheFolder> diskCache) {}
