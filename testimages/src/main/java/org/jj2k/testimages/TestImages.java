package org.jj2k.testimages;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The committed test files. The system property {@code jj2k.root} names the repository's root. */
public final class TestImages {
  private TestImages() {}

  /** Returns every case. A file decoded in several ways has several. */
  public static List<TestImage> all() {
    return Recipe.all().stream().flatMap(recipe -> recipe.cases().stream()).toList();
  }

  /** Returns the cases that a Part 1 decoder can read. */
  public static List<TestImage> part1() {
    return all().stream().filter(image -> !image.isHighThroughput()).toList();
  }

  /** Returns the HTJ2K cases. */
  public static List<TestImage> highThroughput() {
    return all().stream().filter(TestImage::isHighThroughput).toList();
  }

  /** Returns the case of this name, such as {@code "rgb-53"}. */
  public static TestImage named(String name) {
    return all().stream()
        .filter(image -> image.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no test image is named " + name));
  }

  /** Returns the README's picture: 960x640, 8-bit sRGB, lossy. It has no stored samples. */
  public static Path sample() {
    return root().resolve("testimages/sample.jp2");
  }

  /** Returns the repository's root: {@code jj2k.root}, or else found above the working folder. */
  public static Path root() {
    Path start = Path.of(System.getProperty("jj2k.root", "")).toAbsolutePath().normalize();
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve("testimages/src"))) {
        return folder;
      }
    }
    throw new IllegalStateException("no repository at " + start + "; set the property jj2k.root");
  }

  static Path filesFolder() {
    return root().resolve("testimages/files");
  }

  static Path expectedFolder() {
    return root().resolve("testimages/expected");
  }

  /** Returns a file of the folder {@code containers}. */
  public static Path container(String name) {
    return root().resolve("testimages/containers").resolve(name);
  }
}
