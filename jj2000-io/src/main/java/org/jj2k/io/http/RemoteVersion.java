package org.jj2k.io.http;

import java.net.URLConnection;
import java.util.Objects;

/**
 * What tells one content of a remote file from another (RFC 9110 8.8).
 *
 * @param length the size in bytes, or -1 if it is not stated
 * @param tag the ETag, or empty
 * @param date Last-Modified, or empty
 */
record RemoteVersion(long length, String tag, String date) {
  /** Marks an ETag that may stay the same although the bytes change (RFC 9110 8.8.1). */
  private static final String WEAK = "W/";

  static RemoteVersion of(URLConnection response, long length) {
    return new RemoteVersion(
        length,
        Objects.requireNonNullElse(response.getHeaderField("ETag"), ""),
        Objects.requireNonNullElse(response.getHeaderField("Last-Modified"), ""));
  }

  /**
   * Tells whether two responses are of different contents. Equal strong ETags outweigh the dates,
   * since mirrors of one file may state different ones.
   */
  boolean contradicts(RemoteVersion other) {
    return (length >= 0 && other.length >= 0 && length != other.length)
        || differ(bareTag(), other.bareTag())
        || (differ(date, other.date) && !(isStrong() && other.isStrong()));
  }

  /** Returns this with an ETag or a date that only a later response of the same content states. */
  RemoteVersion completedBy(RemoteVersion later) {
    return new RemoteVersion(
        length, tag.isEmpty() ? later.tag : tag, date.isEmpty() ? later.date : date);
  }

  /** Returns the version's name in a disk cache; empty if a change could go unnoticed. */
  String validator() {
    if (tag.isEmpty()) {
      return date;
    }
    return isStrong() || date.isEmpty() ? bareTag() : tag + " " + date;
  }

  private boolean isStrong() {
    return !tag.isEmpty() && !tag.startsWith(WEAK);
  }

  private String bareTag() {
    return tag.startsWith(WEAK) ? tag.substring(WEAK.length()) : tag;
  }

  private static boolean differ(String first, String second) {
    return !first.isEmpty() && !second.isEmpty() && !first.equals(second);
  }
}
