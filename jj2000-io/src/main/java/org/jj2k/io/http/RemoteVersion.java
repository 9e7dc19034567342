package org.jj2k.io.http;

import java.net.URLConnection;
import java.util.Objects;

/**
 * What tells one content of a remote file from another (RFC 9110 8.8).
 *
 * @param length the size in bytes, or -1 if it is not stated
 * @param tag the ETag without any {@code W/} in front, or empty
 * @param date Last-Modified, or empty
 */
record RemoteVersion(long length, String tag, String date) {
  static RemoteVersion of(URLConnection response, long length) {
    String tag = Objects.requireNonNullElse(response.getHeaderField("ETag"), "");
    return new RemoteVersion(
        length,
        tag.startsWith("W/") ? tag.substring(2) : tag,
        Objects.requireNonNullElse(response.getHeaderField("Last-Modified"), ""));
  }

  /**
   * Tells whether two responses are of different contents. The dates count only where an ETag is
   * lacking, since mirrors of one file may state different ones.
   */
  boolean contradicts(RemoteVersion other) {
    if (length >= 0 && other.length >= 0 && length != other.length) {
      return true;
    }
    if (!tag.isEmpty() && !other.tag.isEmpty()) {
      return !tag.equals(other.tag);
    }
    return !date.isEmpty() && !other.date.isEmpty() && !date.equals(other.date);
  }

  /** Returns the tag, or else the date; empty if a change of content could go unnoticed. */
  String validator() {
    return tag.isEmpty() ? date : tag;
  }
}
