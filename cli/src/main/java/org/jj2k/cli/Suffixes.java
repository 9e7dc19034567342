package org.jj2k.cli;

import java.io.File;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The endings of file names. */
final class Suffixes {
  static final Set<String> BOXED = Set.of("jp2", "jpx", "jpf", "jph");
  static final Set<String> BARE = Set.of("j2k", "j2c", "jpc", "jhc");
  static final Set<String> JPEG_2000 =
      Stream.concat(BOXED.stream(), BARE.stream()).collect(Collectors.toUnmodifiableSet());

  private Suffixes() {}

  /**
   * Returns what follows the last dot of a file's name, in lower case; empty if there is no dot.
   */
  static String of(String name) {
    int dot = name.lastIndexOf('.');
    int folder = Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar));
    return dot <= folder ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  static String replace(String name, String suffix) {
    String old = of(name);
    return (old.isEmpty() ? name : name.substring(0, name.length() - old.length() - 1))
        + "."
        + suffix;
  }
}
