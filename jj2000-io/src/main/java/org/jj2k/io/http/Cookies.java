package org.jj2k.io.http;

import java.net.HttpCookie;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cookies of one open file (RFC 6265). Each goes back only to the host that set it, whatever
 * domain it names. Thread-safe.
 */
final class Cookies {
  /** So that a server cannot fill the memory. RFC 6265 6.1 asks for 50 from each domain. */
  private static final int MAX_COUNT = 200;

  /** The pair is the name and the value as they were sent, quotes and all. */
  private record Cookie(String host, String path, String pair, HttpCookie parsed) {
    boolean replaces(Cookie older) {
      return host.equals(older.host)
          && path.equals(older.path)
          && parsed.getName().equals(older.parsed.getName());
    }

    /** RFC 6265 5.4. */
    boolean isFor(URI address) {
      return host.equals(Addresses.host(address))
          && (address.getRawPath() + "/").startsWith(path.endsWith("/") ? path : path + "/")
          && (!parsed.getSecure() || address.getScheme().equalsIgnoreCase("https"))
          && !parsed.hasExpired();
    }
  }

  private final List<Cookie> kept = new ArrayList<>();

  /** Takes the value of a Set-Cookie header, or ignores it if it is malformed. */
  synchronized void accept(URI from, String header) {
    String pair = header.split(";", -1)[0];
    HttpCookie parsed;
    try {
      // The JDK would take a comma in the value for the start of another cookie.
      String plain = pair.replace(',', '_') + header.substring(pair.length());
      parsed = HttpCookie.parse("Set-Cookie:" + plain).get(0);
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      return;
    }
    // RFC 6265 5.1.4: without a path of its own, a cookie is for the folder of its address.
    String path = Objects.requireNonNullElse(parsed.getPath(), "");
    path = path.startsWith("/") ? path : from.getRawPath().replaceFirst("/[^/]*$", "");
    Cookie cookie =
        new Cookie(Addresses.host(from), path.isEmpty() ? "/" : path, pair.trim(), parsed);
    kept.removeIf(cookie::replaces);
    kept.add(cookie);
    if (kept.size() > MAX_COUNT) {
      kept.remove(0);
    }
  }

  /**
   * Returns the Cookie header for an address, or an empty text. Those of longer paths come first.
   *
   * @param given the caller's own header, whose cookies stay unless the server has set them anew
   */
  synchronized String headerFor(URI address, @Nullable String given) {
    List<Cookie> chosen =
        kept.stream()
            .filter(cookie -> cookie.isFor(address))
            .sorted(Comparator.comparingInt(cookie -> -cookie.path().length()))
            .toList();
    List<String> pairs =
        new ArrayList<>(given == null ? List.of() : List.of(given.split("; *", -1)));
    for (Cookie cookie : chosen) {
      pairs.removeIf(pair -> pair.startsWith(cookie.parsed().getName() + "="));
    }
    chosen.forEach(cookie -> pairs.add(cookie.pair()));
    return String.join("; ", pairs);
  }
}
