package org.jj2k.io.http;

import java.io.IOException;
import java.net.CookieHandler;
import java.net.HttpURLConnection;
import java.net.ResponseCache;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends GET requests for one file and follows their redirects. Thread-safe. */
final class HttpRequester {
  static final int RANGE_NOT_SATISFIABLE = 416;

  private static final int MAX_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> ANSWERS = Set.of(200, 206, RANGE_NOT_SATISFIABLE);

  private final URI address;
  private final HttpSettings settings;

  /** What only the address's own origin is told. */
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final Cookies cookies = new Cookies();
  private final AtomicLong count = new AtomicLong();

  /** Where the redirects last led. */
  private volatile URI location;

  HttpRequester(URI address, HttpSettings settings) throws IOException {
    if (!Addresses.isHttp(address)) {
      throw new IOException("not an HTTP or HTTPS address");
    }
    if (!Addresses.hasServer(address)) {
      throw new IOException("the address has no valid host and port");
    }
    Addresses.authorization(address).ifPresent(value -> headers.put("Authorization", value));
    headers.putAll(settings.headers);
    headers.remove("Range");
    this.address = Addresses.target(address);
    this.settings = settings;
    this.location = this.address;
  }

  long count() {
    return count.get();
  }

  /** Returns the host, for messages. The rest of an address may hold a secret. */
  String host() {
    return Addresses.server(location);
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
      boolean refused = failure instanceof HttpFailure answer && answer.pause().isEmpty();
      if (known.equals(address) || !refused) {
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
        response = FinalResponse.to(response);
        keepCookies(at, response);
        int status = response.getResponseCode();
        answered = ANSWERS.contains(status);
        if (answered) {
          location = at;
          return response;
        }
        String target = response.getHeaderField("Location");
        if (!REDIRECTS.contains(status) || target == null) {
          throw Refusals.of(response, status);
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

  /** An application's own handler of cookies is given them by the JDK, and sends them itself. */
  private void keepCookies(URI from, HttpURLConnection response) {
    if (response instanceof FinalResponse late) {
      late.getHeaderFields()
          .getOrDefault("Set-Cookie", List.of())
          .forEach(value -> cookies.accept(from, value));
    } else if (CookieHandler.getDefault() == null) {
      // By index, since the lists of the JDK's map are in reverse before Java 18.
      for (int i = 0; response.getHeaderField(i) != null; i++) {
        if ("Set-Cookie".equalsIgnoreCase(response.getHeaderFieldKey(i))) {
          cookies.accept(from, response.getHeaderField(i));
        }
      }
    }
  }

  private HttpURLConnection prepare(URI at, @Nullable String range) throws IOException {
    HttpURLConnection request = (HttpURLConnection) at.toURL().openConnection();
    request.setInstanceFollowRedirects(false);
    request.setConnectTimeout(settings.timeoutMillis);
    request.setReadTimeout(settings.timeoutMillis);
    // An installed ResponseCache may mix up ranges, so it is bypassed. Without one, caching stays
    // on, since turning it off also tells proxies not to answer from theirs.
    request.setUseCaches(ResponseCache.getDefault() == null);
    request.setRequestProperty("User-Agent", "jj2k");
    request.setRequestProperty("Accept", "*/*");
    if (Addresses.haveSameOrigin(at, address)) {
      headers.forEach(request::setRequestProperty);
    }
    String cookie = cookies.headerFor(at, request.getRequestProperty("Cookie"));
    if (!cookie.isEmpty()) {
      request.setRequestProperty("Cookie", cookie);
    }
    request.setRequestProperty("Accept-Encoding", "identity");
    if (range != null) {
      request.setRequestProperty("Range", range);
    }
    return request;
  }

  /** Returns where a Location header leads, unless that is unsafe to follow. */
  static URI redirect(URI from, String location) throws HttpFailure {
    URI to = Addresses.resolve(from, location).orElse(null);
    if (to == null || (Addresses.isHttp(to) && !Addresses.hasServer(to))) {
      throw HttpFailure.permanent("the server redirects to a malformed address");
    }
    if (!Addresses.isHttp(to)) {
      throw HttpFailure.permanent("the server redirects to an address that is not HTTP or HTTPS");
    }
    if (from.getScheme().equalsIgnoreCase("https") && to.getScheme().equalsIgnoreCase("http")) {
      throw HttpFailure.permanent("the server redirects from HTTPS to plain HTTP");
    }
    return Addresses.target(to);
  }
}
