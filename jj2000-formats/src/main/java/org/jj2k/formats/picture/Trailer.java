package org.jj2k.formats.picture;

import java.io.IOException;
import java.util.Optional;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;

/** What follows the mark that ends an image, such as a film or a second picture. */
public final class Trailer {
  private Trailer() {}

  /** Returns the loss of the bytes from a position on, unless they are padding. */
  public static Optional<Warning> loss(RandomAccessIO file, long from, String format)
      throws IOException {
    byte[] buffer = new byte[1 << 10];
    for (long at = from; at < file.length(); at += buffer.length) {
      int count = file.read(at, buffer, 0, buffer.length);
      for (int i = 0; i < count; i++) {
        if (buffer[i] != -1 && (buffer[i] & 0xFF) > ' ') {
          long length = file.length() - from;
          return Optional.of(
              WarningKind.LOSS.warning(
                  "the " + length + " bytes after the " + format + " image are left out"));
        }
      }
    }
    return Optional.empty();
  }
}
