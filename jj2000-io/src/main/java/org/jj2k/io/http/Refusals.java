package org.jj2k.io.http;

import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.Set;

/** Says what a status that brings no bytes means, and when to ask again (RFC 9110 15). */
final class Refusals {
  private static final Set<Integer> TEMPORARY = Set.of(408, 429, 500, 502, 503, 504);

  /** Longer than any pause that is made, and short enough to count in milliseconds. */
  private static final Duration VERY_LONG = Duration.ofDays(1);

  private Refusals() {}

  static HttpFailure of(HttpURLConnection response, int status) {
    if (status < 0) {
      return HttpFailure.permanent("the server does not answer in HTTP");
    }
    return TEMPORARY.contains(status)
        ? HttpFailure.temporary(describe(status), retryAfter(response))
        : HttpFailure.permanent(describe(status));
  }

  /** The server's own words are left out, since they may repeat the address or a header. */
  static String describe(int status) {
    String name =
        switch (status) {
          case 204 -> " No Content";
          case 304 -> " Not Modified";
          case 400 -> " Bad Request";
          case 401 -> " Unauthorized";
          case 403 -> " Forbidden";
          case 404 -> " Not Found";
          case 405 -> " Method Not Allowed";
          case 406 -> " Not Acceptable";
          case 407 -> " Proxy Authentication Required";
          case 408 -> " Request Timeout";
          case 410 -> " Gone";
          case 412 -> " Precondition Failed";
          case 414 -> " URI Too Long";
          case 416 -> " Range Not Satisfiable";
          case 429 -> " Too Many Requests";
          case 500 -> " Internal Server Error";
          case 501 -> " Not Implemented";
          case 502 -> " Bad Gateway";
          case 503 -> " Service Unavailable";
          case 504 -> " Gateway Timeout";
          default -> "";
        };
    return "the server answered " + status + name;
  }

  /** RFC 9110 10.2.3: seconds, or a date, which is read by the server's clock if it shows that. */
  private static Duration retryAfter(HttpURLConnection response) {
    String text = String.valueOf(response.getHeaderField("Retry-After"));
    if (text.matches("\\d+")) {
      return text.matches("0*\\d{1,9}") ? Duration.ofSeconds(Long.parseLong(text)) : VERY_LONG;
    }
    long now = response.getHeaderFieldDate("Date", System.currentTimeMillis());
    return Duration.ofMillis(Math.max(0, response.getHeaderFieldDate("Retry-After", now) - now));
  }
}
