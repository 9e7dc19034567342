package org.jj2k.io.http;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.ResponseCache;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends GET requests for one file, follows their redirects and names refusals. Thread-safe. */
final class HttpRequester {
  static final int RANGE_NOT_SATISFIABLE = 416;

  private static final int MAX_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> TEMPORARY_FAILURES = Set.of(408, 429, 500, 502, 503, 504);
  private static final Set<Integer> ANSWERS = Set.of(200, 206, RANGE_NOT_SATISFIABLE);

  private final URI address;
  private final HttpSettings settings;
  private final AtomicLong count = new AtomicLong();

  /** Where the redirects last led. */
  private volatile URI location;

  HttpRequester(URI address, HttpSettings settings) throws IOException {
    if (!isHttp(address)) {
      throw new IOException("not an HTTP or HTTPS address: " + address);
    }
    this.address = URI.create(address.toASCIIString());
    this.settings = settings;
    this.location = this.address;
  }

  long count() {
    return count.get();
  }

  /** Returns the host, for messages. The rest of an address may hold a secret. */
  String host() {
    return String.valueOf(location.getRawAuthority()).replaceFirst(".*@", "");
  }

  /**
   * Returns a response of status 200, 206 or 416, whose body is still to be read.
   *
   * @param range the Range header, or null for the whole file
   */
  HttpURLConnection get(@Nullable String range) throws IOException {
    URI known = location;
    try {
      return follow(known, range);
    } catch (IOException failure) {
      location = address;
      if (known.equals(address) || !(failure instanceof HttpFailure)) {
        throw failure;
      }
      // The target of a redirect may be a signed address that has expired.
      return follow(address, range);
    }
  }

  private HttpURLConnection follow(URI start, @Nullable String range) throws IOException {
    URI at = start;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection response = prepare(at, range);
      boolean answered = false;
      try {
        count.incrementAndGet();
        int status = response.getResponseCode();
        answered = ANSWERS.contains(status);
        if (answered) {
          location = at;
          return response;
        }
        String target = response.getHeaderField("Location");
        if (!REDIRECTS.contains(status) || target == null) {
          throw refusal(response, status);
        }
        at = redirect(at, target);
      } finally {
        if (!answered) {
          response.disconnect();
        }
      }
    }
    throw HttpFailure.permanent("the server redirects more than " + MAX_REDIRECTS + " times");
  }

  private HttpURLConnection prepare(URI at, @Nullable String range) throws IOException {
    HttpURLConnection request = (HttpURLConnection) at.toURL().openConnection();
    request.setInstanceFollowRedirects(false);
    request.setConnectTimeout(settings.timeoutMillis());
    request.setReadTimeout(settings.timeoutMillis());
    // An installed ResponseCache may mix up ranges, so it is bypassed. Without one, caching stays
    // on, since turning it off also tells proxies not to answer from theirs.
    request.setUseCaches(ResponseCache.getDefault() == null);
    request.setRequestProperty("User-Agent", "jj2k");
    request.setRequestProperty("Accept", "*/*");
    if (at.getScheme().equalsIgnoreCase(address.getScheme())
        && at.getRawAuthority().equalsIgnoreCase(address.getRawAuthority())) {
      settings.headers().forEach(request::setRequestProperty);
    }
    request.setRequestProperty("Accept-Encoding", "identity");
    if (range != null) {
      request.setRequestProperty("Range", range);
    }
    return request;
  }

  /** Returns where a Location header leads, unless that is unsafe to follow. */
  static URI redirect(URI from, String location) throws HttpFailure {
    URI to;
    try {
      // URI.resolve follows RFC 2396, which drops the file's name before a lone query.
      String path = location.startsWith("?") ? from.getRawPath() : "";
      to = from.resolve(new URI(path + location.replace(" ", "%20")));
    } catch (URISyntaxException malformed) {
      throw HttpFailure.permanent("the server redirects to a malformed address");
    }
    if (!isHttp(to)) {
      throw HttpFailure.permanent("the server redirects to an address that is not HTTP or HTTPS");
    }
    if (from.getScheme().equalsIgnoreCase("https") && to.getScheme().equalsIgnoreCase("http")) {
      throw HttpFailure.permanent("the server redirects from HTTPS to plain HTTP");
    }
    return to;
  }

  private static HttpFailure refusal(HttpURLConnection response, int status) throws IOException {
    if (status < 0) {
      return HttpFailure.permanent("the server does not answer in HTTP");
    }
    String reason = Objects.requireNonNullElse(response.getResponseMessage(), "");
    String message = ("the server answered " + status + " " + reason).strip();
    return TEMPORARY_FAILURES.contains(status)
        ? HttpFailure.temporary(
            message, Duration.ofSeconds(response.getHeaderFieldInt("Retry-After", 0)))
        : HttpFailure.permanent(message);
  }

  private static boolean isHttp(URI address) {
    String scheme = address.getScheme();
    return ("http".equalsIgnoreCase(scheme) || "https".equalsIgnoreCase(scheme))
        && address.getRawAuthority() != null
        && address.getPort() <= 0xFFFF;
  }
}
