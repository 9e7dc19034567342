package org.jj2k.io.http;

import java.net.URLConnection;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a file that a response says it holds (RFC 9110 14.4).
 *
 * @param end the byte after the last one
 * @param length that of the whole file, or -1 if it is not stated
 */
record ContentRange(long first, long end, long length) {
  static final String HEADER = "Content-Range";

  private static final Pattern PART =
      Pattern.compile("(?i)bytes[ =]\\s*(\\d{1,18})-(\\d{1,18})/(\\d{1,18}|\\*)");
  private static final Pattern NO_PART = Pattern.compile("(?i)bytes[ =]\\s*\\*/(\\d{1,18})");

  /** Returns the range of a response, unless it states none or a malformed one. */
  static Optional<ContentRange> of(URLConnection response) {
    Matcher part = PART.matcher(String.valueOf(response.getHeaderField(HEADER)));
    if (!part.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new ContentRange(
            Long.parseLong(part.group(1)),
            Long.parseLong(part.group(2)) + 1,
            part.group(3).equals("*") ? -1 : Long.parseLong(part.group(3))));
  }

  /** Returns the file's length as the refusal of a range states it, or -1. */
  static long lengthInRefusal(URLConnection response) {
    Matcher refusal = NO_PART.matcher(String.valueOf(response.getHeaderField(HEADER)));
    return refusal.matches() ? Long.parseLong(refusal.group(1)) : -1;
  }

  /**
   * Tells whether a body is the whole file. Some servers repeat the range that was asked for, and
   * send everything.
   *
   * @param bodyLength -1 if it is not stated
   */
  boolean isWholeFile(long bodyLength) {
    return length >= 0 && (bodyLength == length || (first == 0 && end >= length));
  }

  @Override
  public String toString() {
    return "bytes " + first + "-" + (end - 1) + "/" + (length < 0 ? "*" : length);
  }
}
