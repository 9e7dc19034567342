package org.jj2k.io.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads addresses as people and servers write them (RFC 3986), and keeps their secrets: the user,
 * the password, the query and the fragment. No failure quotes an address.
 */
public final class Addresses {
  private static final String SCHEME = "[A-Za-z][A-Za-z0-9+.-]*:";
  private static final String HOST_AND_PORT = "(\\[[^\\]/?#@]*\\]|[^:/?#@]+)(?::(\\d{0,5}))?";
  private static final Pattern SERVER = Pattern.compile(HOST_AND_PORT);

  /** Any reference: its scheme with the slashes, user, server, path, query and fragment. */
  private static final Pattern PARTS =
      Pattern.compile(
          "(?s)(?:((?:" + SCHEME + ")?//)(?:([^/?#]*)@)?([^/?#]*))?([^?#]*)(\\?[^#]*)?(#.*)?");

  private static final Pattern ABSOLUTE = Pattern.compile("(?s)(" + SCHEME + "//)(.*)");
  private static final Pattern WELL_FORMED =
      Pattern.compile("(?s)(?:[^/?#]*@)?(?<shown>" + HOST_AND_PORT + "(?:/[^?#]*)?)(?:[?#].*)?");
  private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");
  private static final String PUNCTUATION = "-._~!$&'()*+,;=:";
  private static final int MAX_PORT = 0xFFFF;

  private Addresses() {}

  /** Returns an address without its secrets. Text that is no address is returned as it is. */
  public static String withoutSecrets(String text) {
    Matcher address = ABSOLUTE.matcher(text);
    if (!address.matches()) {
      return text;
    }
    String rest = address.group(2);
    Matcher parts = WELL_FORMED.matcher(rest);
    if (parts.matches()) {
      return address.group(1) + parts.group("shown");
    }
    // A raw '/', '?' or '#' in a password hides where it ends, and an '@' may be the query's.
    int at = rest.lastIndexOf('@');
    String before = rest.substring(0, at + 1);
    return address.group(1)
        + (before.contains("?") || before.contains("#")
            ? "..."
            : rest.substring(at + 1).split("[?#]", -1)[0]);
  }

  /**
   * Reads an address that a person gave, escaping what should have been.
   *
   * @throws IOException if it is malformed all the same
   */
  public static URI parse(String text) throws IOException {
    try {
      return new URI(text);
    } catch (URISyntaxException unescaped) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return escaped(new String(bytes, StandardCharsets.ISO_8859_1))
          .orElseThrow(() -> new IOException("the address is malformed"));
    }
  }

  /**
   * Returns where a Location header leads (RFC 3986 5.2), or empty if it is malformed.
   *
   * @param base an address that {@link #target} returned
   * @param location one character per byte, as the JDK delivers a header
   */
  static Optional<URI> resolve(URI base, String location) {
    // URI.resolve follows RFC 2396, which drops the file's name before a lone query.
    String file = base.getScheme() + "://" + base.getRawAuthority() + base.getRawPath();
    return escaped(location.startsWith("?") ? file + location : location).map(base::resolve);
  }

  static boolean isHttp(URI address) {
    String scheme = address.getScheme();
    return "http".equalsIgnoreCase(scheme) || "https".equalsIgnoreCase(scheme);
  }

  /** Tells whether an address has a host, and no port or a possible one. */
  static boolean hasServer(URI address) {
    return address.getRawAuthority() != null && origin(address).isPresent();
  }

  /** Returns what is requested of an address that has a server: ASCII, with no user or fragment. */
  static URI target(URI address) {
    URI ascii = URI.create(address.toASCIIString());
    // RFC 3986 5.2.4: nothing lies above the root.
    String path = ascii.getRawPath().replaceFirst("^(/\\.\\.)+(?=/|$)", "");
    return URI.create(
        ascii.getScheme()
            + "://"
            + server(ascii)
            + (path.isEmpty() ? "/" : path)
            + (ascii.getRawQuery() == null ? "" : "?" + ascii.getRawQuery()));
  }

  /** Returns the host and the port as they are written. */
  static String server(URI address) {
    // URI.getHost gives nothing for a name with an underscore.
    String authority = address.getRawAuthority();
    return authority.substring(authority.lastIndexOf('@') + 1);
  }

  /** Returns the host alone, in lower case. */
  static String host(URI address) {
    return server(address).replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT);
  }

  /** Tells whether two addresses have one scheme, host and port (RFC 9110 4.3.1). */
  static boolean haveSameOrigin(URI first, URI second) {
    return origin(first).equals(origin(second));
  }

  /** Returns the Authorization header for the user and password of an address (RFC 7617). */
  static Optional<String> authorization(URI address) {
    String authority = URI.create(address.toASCIIString()).getRawAuthority();
    String user = authority.substring(0, Math.max(0, authority.lastIndexOf('@')));
    if (user.isEmpty()) {
      return Optional.empty();
    }
    String pair = user.contains(":") ? user : user + ":";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int at = 0; at < pair.length(); ) {
      boolean escaped = pair.charAt(at) == '%';
      bytes.write(escaped ? HexFormat.fromHexDigits(pair, at + 1, at + 3) : pair.charAt(at));
      at += escaped ? 3 : 1;
    }
    return Optional.of("Basic " + Base64.getEncoder().encodeToString(bytes.toByteArray()));
  }

  private static Optional<String> origin(URI address) {
    Matcher server = SERVER.matcher(server(address));
    if (!server.matches()) {
      return Optional.empty();
    }
    String digits = server.group(2);
    int usual = address.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    int port = digits == null || digits.isEmpty() ? usual : Integer.parseInt(digits);
    String origin = address.getScheme() + "://" + server.group(1) + ":" + port;
    return port > MAX_PORT ? Optional.empty() : Optional.of(origin.toLowerCase(Locale.ROOT));
  }

  /** Reads a reference of one character per byte, leaving out its fragment. */
  private static Optional<URI> escaped(String reference) {
    Matcher parts = PARTS.matcher(reference);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String user = parts.group(2) == null ? "" : escape(parts.group(2), "") + "@";
    String start = parts.group(1) == null ? "" : parts.group(1) + user + parts.group(3);
    String query = parts.group(5) == null ? "" : escape(parts.group(5), "@/?[]");
    try {
      return Optional.of(new URI(start + escape(parts.group(4), "@/") + query));
    } catch (URISyntaxException quotesTheAddress) {
      return Optional.empty();
    }
  }

  private static String escape(String bytes, String alsoAllowed) {
    StringBuilder text = new StringBuilder();
    Matcher escape = ESCAPE.matcher(bytes);
    for (int at = 0; at < bytes.length(); at++) {
      char next = bytes.charAt(at);
      if ((next < 0x80 && Character.isLetterOrDigit(next))
          || PUNCTUATION.indexOf(next) >= 0
          || alsoAllowed.indexOf(next) >= 0
          || escape.region(at, bytes.length()).lookingAt()) {
        text.append(next);
      } else {
        text.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) next));
      }
    }
    return text.toString();
  }
}
