package org.jj2k.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jj2k.benchmarks.Program.Clocked;

/** How the native codecs are called, and a folder for the files of a run. */
final class Peers implements Closeable {
  static final String OPEN_JPEG = "OpenJPEG";
  static final String OPEN_JPH = "OpenJPH";
  static final String GROK = "Grok";

  private final Path folder = Files.createTempDirectory("jj2k-benchmarks");

  Peers() throws IOException {}

  /** Returns a place for a file, which goes when the run ends. */
  Path scratch(String name) {
    return folder.resolve(name);
  }

  /** Names the peers that are first on the {@code PATH}. */
  String versions() throws IOException {
    Path pixels =
        Files.writeString(scratch("version.pgm"), "P5\n64 64\n255\n" + "x".repeat(64 * 64));
    return String.join(
        ", ",
        version(OPEN_JPEG, "opj_compress", pixels),
        version(OPEN_JPH, "ojph_compress", pixels),
        version(GROK, "grk_compress", pixels));
  }

  /** OpenJPH has no flag for its version, but every encoder states it in a comment. */
  private String version(String name, String encoder, Path pixels) throws IOException {
    Path encoded = scratch("version.j2c");
    try {
      Program.of(encoder, "-i", pixels, "-o", encoded).call();
    } catch (IOException someSectionsNeedNoPeer) {
      return "no " + name;
    }
    Matcher version =
        Pattern.compile(name + " (?:version|Ver) (\\d+\\.\\d+\\.\\d+)")
            .matcher(Files.readString(encoded, StandardCharsets.ISO_8859_1));
    return name + " " + (version.find() ? version.group(1) : "of an unknown version");
  }

  /** OpenJPEG's clock runs from the file to separate planes, so it leaves out interleaving. */
  Work openJpeg(Path file, Object... flags) throws IOException {
    return new Clocked(
        Program.of("opj_decompress", "-i", file, "-o", nowhere("raw")).and(flags),
        "decode time: (\\d+)",
        1);
  }

  /** Grok's clock includes its output: interleaved samples, which are thrown away. */
  Work grok(Path file, Object... flags) throws IOException {
    return new Clocked(
        Program.of("grk_decompress", "-v", "-H", 1, "-i", file, "-o", nowhere("pnm")).and(flags),
        "decompress time: ([\\d.]+)",
        1);
  }

  /** OpenJPH's clock covers the same as Grok's. */
  Work openJph(TestFile file) throws IOException {
    return new Clocked(
        Program.of("ojph_expand", "-i", file.path(), "-o", nowhere("ppm")),
        "Elapsed time = ([\\d.]+)",
        1000);
  }

  /** Returns the file under a name that all peers know, for they go by the suffix. */
  Path named(TestFile file) throws IOException {
    return TestFile.HIGH_THROUGHPUT.contains(file)
        ? link(file + ".jp2", file.path().toAbsolutePath())
        : file.path();
  }

  @Override
  public void close() throws IOException {
    delete(folder);
  }

  /** Deletes a folder with all that is in it, and follows no link. */
  static void delete(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private Path nowhere(String suffix) throws IOException {
    return link("null." + suffix, Path.of("/dev/null"));
  }

  Path link(String name, Path target) throws IOException {
    return Files.isSymbolicLink(scratch(name))
        ? scratch(name)
        : Files.createSymbolicLink(scratch(name), target);
  }
}
