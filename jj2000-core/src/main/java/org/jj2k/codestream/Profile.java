package org.jj2k.codestream;

import java.util.List;
import java.util.Optional;

/**
 * The profiles that the Rsiz field names: sets of restrictions that a codestream claims to meet
 * (T.800 A.5.1, A.10).
 */
public final class Profile {
  /** The two highest bits announce Part 2 and the CAP segment, and are not part of the profile. */
  private static final int PROFILE_BITS = 0x3FFF;

  /** The bit that announces CAP. */
  public static final int HAS_CAP = 0x4000;

  /** The bit that announces Part 2. */
  public static final int PART_2 = 0x8000;

  /** The number which says that PRF names the profile. */
  private static final int IN_PRF = 0x0FFF;

  private static final int FIRST_CINEMA = 3;
  private static final int LAST_CINEMA = 7;

  private static final List<String> BY_NUMBER =
      List.of(
          "Profile 0",
          "Profile 1",
          "2K digital cinema",
          "4K digital cinema",
          "scalable 2K digital cinema",
          "scalable 4K digital cinema",
          "long-term storage");

  /** By the high byte; the low one holds the levels. */
  private static final List<String> BY_FAMILY =
      List.of(
          "broadcast, single tile",
          "broadcast, multi-tile",
          "broadcast, multi-tile reversible",
          "IMF 2K",
          "IMF 4K",
          "IMF 8K",
          "IMF 2K reversible",
          "IMF 4K reversible",
          "IMF 8K reversible");

  /** The first family of IMF; the three before it are of broadcast. */
  public static final int FIRST_IMF = 4;

  /** By main level, the highest sub-level of IMF; main level 0 sets no limit. */
  private static final int[] SUB_LEVELS = {9, 1, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9};

  private Profile() {}

  /** Tells whether Rsiz names a profile of digital cinema, whose samples are X'Y'Z'. */
  public static boolean isCinema(int capabilities) {
    return number(capabilities) >= FIRST_CINEMA && number(capabilities) <= LAST_CINEMA;
  }

  /** Returns the name of the profile in Rsiz, unless it claims none. */
  public static Optional<String> name(int capabilities) {
    int number = number(capabilities);
    int family = number >> 8;
    if (number == 0) {
      return Optional.empty();
    }
    if (number <= BY_NUMBER.size()) {
      return Optional.of(BY_NUMBER.get(number - 1));
    }
    if (family < 1 || family > BY_FAMILY.size()) {
      return Optional.of(String.format("unknown (0x%04X)", number));
    }
    String subLevel = family >= FIRST_IMF ? ", sub-level " + (number >> 4 & 0xF) : "";
    return Optional.of(BY_FAMILY.get(family - 1) + ", main level " + (number & 0xF) + subLevel);
  }

  /** Tells whether Rsiz has a value to which no Part gives a meaning. */
  public static boolean isReserved(int capabilities) {
    int number = capabilities & PROFILE_BITS;
    int family = number >> 8;
    int level = number & 0xF;
    if ((capabilities & PART_2) != 0 || number == IN_PRF || family == 0) {
      return number > (family == 0 && (capabilities & PART_2) == 0 ? BY_NUMBER.size() : IN_PRF);
    }
    return family > BY_FAMILY.size()
        || level >= SUB_LEVELS.length
        || (number >> 4 & 0xF) > (family < FIRST_IMF ? 0 : SUB_LEVELS[level]);
  }

  /** Returns the number of the profile, or 0. Under the Part 2 flag the bits name extensions. */
  public static int number(int capabilities) {
    return (capabilities & PART_2) != 0 ? 0 : capabilities & PROFILE_BITS;
  }
}
