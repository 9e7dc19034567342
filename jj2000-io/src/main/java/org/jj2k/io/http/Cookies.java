package org.jj2k.io.http;

import java.net.URI;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cookies of one open file (RFC 6265). Each goes back only to the host that set it, whatever
 * domain it names. Thread-safe.
 */
final class Cookies {
  /** So that a server cannot fill the memory. RFC 6265 6.1 asks for 50 from each domain. */
  private static final int MAX_COUNT = 200;

  /** The day, the month, the year and the time, as servers write them (RFC 6265 5.1.1). */
  private static final Pattern DATE =
      Pattern.compile("(\\d\\d?)[ -]([a-z]{3})[ -](\\d{4}|\\d\\d) (\\d\\d?):(\\d\\d?):(\\d\\d?)");

  private static final List<String> MONTHS =
      List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" "));

  private record Cookie(
      String host, String path, String name, String value, boolean secure, Instant expiry) {
    boolean replaces(Cookie older) {
      return host.equals(older.host) && path.equals(older.path) && name.equals(older.name);
    }

    /** RFC 6265 5.4. */
    boolean isFor(URI address) {
      return host.equals(Addresses.host(address))
          && (address.getRawPath() + "/").startsWith(path.endsWith("/") ? path : path + "/")
          && (!secure || address.getScheme().equalsIgnoreCase("https"))
          && expiry.isAfter(Instant.now());
    }
  }

  private final List<Cookie> kept = new ArrayList<>();

  /**
   * Takes the value of a Set-Cookie header (RFC 6265 5.2). The JDK's {@code HttpCookie} would drop
   * a cookie whose date it cannot read, and split a value at its commas.
   */
  synchronized void accept(URI from, String header) {
    String[] parts = header.split(";", -1);
    String[] pair = parts[0].split("=", 2);
    if (pair.length < 2 || pair[0].isBlank()) {
      return;
    }
    Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 1; i < parts.length; i++) {
      String[] attribute = parts[i].split("=", 2);
      attributes.put(attribute[0].trim(), attribute.length < 2 ? "" : attribute[1].trim());
    }
    // RFC 6265 5.1.4: without a path of its own, a cookie is for the folder of its address.
    String path = attributes.getOrDefault("Path", "");
    path = path.startsWith("/") ? path : from.getRawPath().replaceFirst("/[^/]*$", "");
    Cookie cookie =
        new Cookie(
            Addresses.host(from),
            path.isEmpty() ? "/" : path,
            pair[0].trim(),
            pair[1].trim(),
            attributes.containsKey("Secure"),
            expiry(attributes.getOrDefault("Max-Age", ""), attributes.getOrDefault("Expires", "")));
    kept.removeIf(cookie::replaces);
    kept.add(cookie);
    if (kept.size() > MAX_COUNT) {
      kept.remove(0);
    }
  }

  /** RFC 6265 5.3: an age comes before a date, and neither counts if it cannot be read. */
  private static Instant expiry(String age, String expires) {
    if (age.matches("-?\\d+")) {
      return Instant.now().plusSeconds((int) Double.parseDouble(age));
    }
    Matcher date = DATE.matcher(expires.toLowerCase(Locale.ROOT));
    if (!date.find()) {
      return Instant.MAX;
    }
    IntUnaryOperator field = group -> Integer.parseInt(date.group(group));
    int year = field.applyAsInt(3);
    int month = MONTHS.indexOf(date.group(2)) + 1;
    try {
      return LocalDate.of(
              year + (year < 70 ? 2000 : year < 100 ? 1900 : 0), month, field.applyAsInt(1))
          .atTime(field.applyAsInt(4), field.applyAsInt(5), field.applyAsInt(6))
          .toInstant(ZoneOffset.UTC);
    } catch (DateTimeException impossible) {
      return Instant.MAX;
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
      pairs.removeIf(pair -> pair.startsWith(cookie.name() + "="));
    }
    chosen.forEach(cookie -> pairs.add(cookie.name() + "=" + cookie.value()));
    return String.join("; ", pairs);
  }
}
