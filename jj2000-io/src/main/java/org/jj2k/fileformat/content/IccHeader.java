package org.jj2k.fileformat.content;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The little that must be known of an ICC profile (ICC.1 7.2, 7.3). */
public final class IccHeader {
  // The offsets of fields in the header, and of the table that follows it.
  private static final int DEVICE_CLASS = 12;
  private static final int COLOR_SPACE = 16;
  private static final int CONNECTION_SPACE = 20;
  private static final int SIGNATURE = 36;
  private static final int IDENTIFIER = 84;
  private static final int TAG_TABLE = 128;
  private static final int ENTRY_LENGTH = 12;

  /** How many numbers each type of parametric curve has (ICC.1 10.18). */
  private static final int[] PARAMETERS = {1, 3, 4, 5, 7};

  /**
   * An entry of the tag table whose data starts inside the profile.
   *
   * @param entry where the entry lies
   * @param length as it is stated
   * @param room the bytes up to the next tag's data, or the end
   * @param needed the bytes of a curve or an XYZ value by its own content, or 0 for other tags
   */
  private record Tag(String name, int entry, int offset, long length, int room, long needed) {
    /** Writers may count the padding to a multiple of four bytes. */
    boolean hasRightLength() {
      return needed == 0 || (length >= needed && length <= ((needed + 3) & ~3));
    }

    /** Returns the bytes that are really the tag's. */
    long trueLength() {
      return hasRightLength() || needed > Math.max(room, length) ? length : needed;
    }
  }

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
    if (!isProfile(profile)) {
      throw new IllegalArgumentException("not an ICC profile");
    }
    return hasInputClass(profile) && excess(profile).isEmpty();
  }

  public static boolean isProfile(byte[] bytes) {
    return bytes.length >= TAG_TABLE + 4 && text(bytes, SIGNATURE).equals("acsp");
  }

  /** Returns the kind of device, such as "scnr" or "prtr". */
  public static String deviceClass(byte[] profile) {
    return text(profile, DEVICE_CLASS);
  }

  /** Tells whether a profile is of a scanner or a monitor. */
  public static boolean hasInputClass(byte[] profile) {
    return Set.of("scnr", "mntr").contains(deviceClass(profile));
  }

  /** Returns what a profile has beyond curves and a matrix from grey or RGB to XYZ. */
  public static Optional<String> excess(byte[] profile) {
    String spaces = space(profile) + " to " + text(profile, CONNECTION_SPACE);
    if (!spaces.equals("GRAY to XYZ ") && !spaces.equals("RGB  to XYZ ")) {
      return Optional.of("it converts " + spaces.replaceAll("[^!-~]+", " ").trim());
    }
    return table(profile).stream()
        .filter(tag -> tag.name.matches("A2B[0-2]|D2B[0-3]"))
        .findFirst()
        .map(tag -> "it has the look-up table " + tag.name);
  }

  /** Returns the tags that lie within a profile, by their signatures. */
  public static Map<String, ByteBuffer> tags(byte[] profile) {
    Map<String, ByteBuffer> tags = new HashMap<>();
    for (Tag tag : wholeTags(profile)) {
      tags.put(tag.name, ByteBuffer.wrap(profile).slice(tag.offset, (int) tag.trueLength()));
    }
    return tags;
  }

  /** Returns how many of the tags that a profile counts are not wholly there. */
  public static long missingTags(byte[] profile) {
    return unsigned(profile, TAG_TABLE) - wholeTags(profile).size();
  }

  /** Returns in words each length that is wrong: the profile's, and its curves' and primaries'. */
  public static List<String> wrongLengths(byte[] profile) {
    List<String> wrong = new ArrayList<>();
    if (unsigned(profile, 0) != profile.length) {
      wrong.add(
          "the ICC profile states " + unsigned(profile, 0) + " bytes, and has " + profile.length);
    }
    for (Tag tag : wholeTags(profile)) {
      if (!tag.hasRightLength()) {
        wrong.add(
            "the ICC tag " + tag.name + " states " + tag.length + " bytes, and has " + tag.needed);
      }
    }
    return wrong;
  }

  /**
   * Returns a profile of the same colours with true lengths, without padding and missing tags, and
   * of a class that JP2 allows if nothing else is in the way.
   */
  public static byte[] tidy(byte[] profile) {
    if (!isProfile(profile)) {
      return profile;
    }
    List<Tag> tags = wholeTags(profile);
    long used = TAG_TABLE + 4L + (long) ENTRY_LENGTH * tags.size();
    for (Tag tag : tags) {
      used = Math.max(used, tag.offset + tag.trueLength());
    }
    long stated = unsigned(profile, 0);
    int length = stated >= used && stated < profile.length ? (int) stated : profile.length;
    ByteBuffer tidy = ByteBuffer.wrap(Arrays.copyOf(profile, length)).putInt(0, length);
    tidy.position(TAG_TABLE).putInt(tags.size());
    for (Tag tag : tags) {
      tidy.put(profile, tag.entry, 8).putInt((int) tag.trueLength());
    }
    if (Set.of("prtr", "spac").contains(deviceClass(profile)) && excess(profile).isEmpty()) {
      tidy.put(DEVICE_CLASS, "scnr".getBytes(StandardCharsets.US_ASCII));
    }
    // The identifier is a digest of the rest, or zero (ICC.1 7.2.18).
    boolean same = Arrays.equals(tidy.array(), 0, length, profile, 0, length);
    return (same ? tidy : tidy.put(IDENTIFIER, new byte[16])).array();
  }

  private static List<Tag> wholeTags(byte[] profile) {
    List<Tag> tags = table(profile);
    tags.removeIf(
        tag -> tag.trueLength() > profile.length - tag.offset || tag.trueLength() < tag.needed);
    return tags;
  }

  private static List<Tag> table(byte[] profile) {
    // A false count would lead on into the data.
    TreeSet<Integer> starts = new TreeSet<>(Set.of(profile.length));
    List<Integer> entries = new ArrayList<>();
    long count = unsigned(profile, TAG_TABLE);
    for (int at = TAG_TABLE + 4;
        count-- > 0 && at + ENTRY_LENGTH <= starts.first();
        at += ENTRY_LENGTH) {
      long offset = unsigned(profile, at + 4);
      if (offset >= at + ENTRY_LENGTH && offset < profile.length) {
        starts.add((int) offset);
        entries.add(at);
      }
    }
    List<Tag> tags = new ArrayList<>();
    for (int at : entries) {
      int offset = (int) unsigned(profile, at + 4);
      String name = text(profile, at);
      long needed = name.matches("[rgbk]TRC|[rgb]XYZ") ? needed(profile, offset) : 0;
      // A curve in the place of a primary, or the reverse, is as good as missing.
      if (needed > 0 && name.endsWith("XYZ") != text(profile, offset).equals("XYZ ")) {
        needed = 1L << 32;
      }
      int room = Objects.requireNonNull(starts.higher(offset)) - offset;
      tags.add(new Tag(name, at, offset, unsigned(profile, at + 8), room, needed));
    }
    return tags;
  }

  /** Returns the bytes of a curve or an XYZ value (ICC.1 10.6, 10.18, 10.31), or too many. */
  private static long needed(byte[] profile, int offset) {
    long first = unsigned(profile, offset + 8);
    int function = (int) (first >> 16);
    return switch (text(profile, offset)) {
      case "XYZ " -> 20;
      case "curv" -> 12 + 2 * first;
      case "para" -> function < PARAMETERS.length ? 12 + 4 * PARAMETERS[function] : 1L << 32;
      default -> 1L << 32;
    };
  }

  private static long unsigned(byte[] profile, int at) {
    return at > profile.length - 4
        ? 0
        : Integer.toUnsignedLong(ByteBuffer.wrap(profile).getInt(at));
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
