package org.jj2k.fileformat.content;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The little that must be known of an ICC profile (ICC.1 7.2, 7.3). */
public final class IccHeader {
  // The offsets of fields in the header, and of the table that follows it.
  private static final int DEVICE_CLASS = 12;
  private static final int COLOR_SPACE = 16;
  private static final int CONNECTION_SPACE = 20;
  private static final int SIGNATURE = 36;
  private static final int TAG_TABLE = 128;

  /** That of sRGB is 0.16, and rounding alone cannot lift a singular matrix above this. */
  private static final double LEAST_DETERMINANT = 1e-3;

  private IccHeader() {}

  /** Returns the colour space of the profile's data, such as "GRAY", "RGB " or "CMYK". */
  public static String space(byte[] profile) {
    return text(profile, COLOR_SPACE);
  }

  /** Returns the number of colours that a profile describes. */
  public static int colors(byte[] profile) {
    return switch (space(profile)) {
      case "GRAY" -> 1;
      case "CMYK" -> 4;
      default -> 3;
    };
  }

  /** Tells whether JP2 allows a profile: grey or RGB, made of curves and a matrix (T.800 I.3.2). */
  public static boolean isRestricted(byte[] profile) {
    if (profile.length < TAG_TABLE + 4 || !text(profile, SIGNATURE).equals("acsp")) {
      throw new IllegalArgumentException("not an ICC profile");
    }
    // A2B0 holds a look-up table.
    return !tags(profile).containsKey("A2B0")
        && Set.of("scnr", "mntr").contains(text(profile, DEVICE_CLASS))
        && Set.of("GRAY", "RGB ").contains(space(profile))
        && text(profile, CONNECTION_SPACE).equals("XYZ ");
  }

  /** Returns the tags that lie within a profile, by their signatures. */
  public static Map<String, ByteBuffer> tags(byte[] profile) {
    Map<String, ByteBuffer> tags = new HashMap<>();
    ByteBuffer bytes = ByteBuffer.wrap(profile);
    int count = profile.length < TAG_TABLE + 4 ? 0 : bytes.getInt(TAG_TABLE);
    for (int at = TAG_TABLE + 4; count-- > 0 && at + 12 <= profile.length; at += 12) {
      int offset = bytes.getInt(at + 4);
      int length = bytes.getInt(at + 8);
      if (offset >= 0 && length >= 0 && length <= profile.length - offset) {
        tags.put(text(profile, at), bytes.slice(offset, length));
      }
    }
    return tags;
  }

  /** Returns why a profile cannot be right, if that is plain from its tags. */
  public static Optional<String> fault(byte[] profile) {
    Map<String, ByteBuffer> tags = tags(profile);
    if (tags.containsKey("A2B0") || tags.containsKey("A2B1") || tags.containsKey("D2B0")) {
      return Optional.empty();
    }
    boolean gray = colors(profile) == 1;
    if (!tags.keySet()
        .containsAll(
            gray ? List.of("kTRC") : List.of("rTRC", "gTRC", "bTRC", "rXYZ", "gXYZ", "bXYZ"))) {
      return Optional.of("its curves or tables are missing");
    }
    double[] primaries = primaries(tags);
    return gray || (primaries != null && Math.abs(determinant(primaries)) > LEAST_DETERMINANT)
        ? Optional.empty()
        : Optional.of("its matrix has no inverse");
  }

  /**
   * Returns red, green and blue in XYZ, one after another, or null if a tag is missing or short.
   */
  public static double @Nullable [] primaries(Map<String, ByteBuffer> tags) {
    double[] primaries = new double[9];
    for (int i = 0; i < primaries.length; i++) {
      ByteBuffer xyz = tags.get("rgb".charAt(i / 3) + "XYZ");
      if (xyz == null || xyz.limit() < 20) {
        return null;
      }
      primaries[i] = xyz.getInt(8 + 4 * (i % 3)) / 65536.0;
    }
    return primaries;
  }

  private static double determinant(double[] m) {
    return m[0] * (m[4] * m[8] - m[5] * m[7])
        + m[1] * (m[5] * m[6] - m[3] * m[8])
        + m[2] * (m[3] * m[7] - m[4] * m[6]);
  }

  private static String text(byte[] profile, int at) {
    return at + 4 > profile.length ? "" : new String(profile, at, 4, StandardCharsets.ISO_8859_1);
  }
}
