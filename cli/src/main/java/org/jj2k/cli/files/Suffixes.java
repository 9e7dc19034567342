package org.jj2k.cli.files;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jj2k.formats.PictureFormat;

/** The endings of file names. */
public final class Suffixes {
  public static final Set<String> BOXED = Set.of("jp2", "jpx", "jpf", "jph");
  public static final Set<String> BARE = Set.of("j2k", "j2c", "jpc", "jhc");
  public static final Set<String> HIGH_THROUGHPUT = Set.of("jph", "jhc");
  public static final Set<String> JPEG_2000 =
      Stream.concat(BOXED.stream(), BARE.stream()).collect(Collectors.toUnmodifiableSet());

  /** The formats that hold the stored components, with nothing from the boxes applied. */
  public static final Set<String> SAMPLES = Set.of("pgx", "raw", "rawl");

  /** Samples with no header, which only a name can tell. */
  public static final Set<String> RAW = Set.of("raw", "rawl", "yuv");

  /** What {@code encode} takes from a folder, besides JPEG 2000. */
  public static final Set<String> ENCODABLE =
      Set.of(
          "pbm", "pgm", "ppm", "pnm", "pam", "pgx", "png", "tif", "tiff", "bmp", "jpg", "jpeg",
          "gif", "npy", "pfm");

  private Suffixes() {}

  /** Returns the suffixes of all that {@code decode} writes. */
  public static List<String> decoded() {
    List<String> suffixes = new ArrayList<>(SAMPLES);
    for (PictureFormat format : PictureFormat.values()) {
      suffixes.addAll(format.suffixes());
    }
    return suffixes;
  }

  /**
   * Returns what follows the last dot of a file's name, in lower case; empty if there is no dot.
   */
  public static String of(String name) {
    int dot = name.lastIndexOf('.');
    int folder = Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar));
    return dot <= folder ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public static String replace(String name, String suffix) {
    return stem(name) + "." + suffix;
  }

  /** Returns a name without its suffix and the dot before that. */
  public static String stem(String name) {
    String suffix = of(name);
    return suffix.isEmpty() ? name : name.substring(0, name.length() - suffix.length() - 1);
  }
}
