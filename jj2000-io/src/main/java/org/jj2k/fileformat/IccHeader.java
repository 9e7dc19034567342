package org.jj2k.fileformat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** The little that a writer must know of an ICC profile (ICC.1 7.2, 7.3). */
final class IccHeader {
  // The offsets of fields in the header, and of the table that follows it.
  private static final int DEVICE_CLASS = 12;
  private static final int COLOR_SPACE = 16;
  private static final int CONNECTION_SPACE = 20;
  private static final int SIGNATURE = 36;
  private static final int TAG_TABLE = 128;

  private IccHeader() {}

  /** Returns the number of colours that a profile describes. */
  static int colors(byte[] profile) {
    return switch (text(profile, COLOR_SPACE)) {
      case "GRAY" -> 1;
      case "CMYK" -> 4;
      default -> 3;
    };
  }

  /** Tells whether JP2 allows a profile: grey or RGB, made of curves and a matrix (T.800 I.3.2). */
  static boolean isRestricted(byte[] profile) {
    if (profile.length < TAG_TABLE + 4 || !text(profile, SIGNATURE).equals("acsp")) {
      throw new IllegalArgumentException("not an ICC profile");
    }
    int tags = ByteBuffer.wrap(profile).getInt(TAG_TABLE);
    for (int at = TAG_TABLE + 4; tags-- > 0 && at < profile.length; at += 12) {
      // This tag holds a look-up table.
      if (text(profile, at).equals("A2B0")) {
        return false;
      }
    }
    return Set.of("scnr", "mntr").contains(text(profile, DEVICE_CLASS))
        && Set.of("GRAY", "RGB ").contains(text(profile, COLOR_SPACE))
        && text(profile, CONNECTION_SPACE).equals("XYZ ");
  }

  private static String text(byte[] profile, int at) {
    return at + 4 > profile.length ? "" : new String(profile, at, 4, StandardCharsets.ISO_8859_1);
  }
}
