package org.jj2k.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the native codecs and whole commands. Each figure is the fastest run, in milliseconds. */
final class Peers implements Closeable {
  private static final int RUNS = 7;

  /** Short runs are repeated for this many milliseconds, as the iterations of JMH are. */
  private static final int LEAST_TIME = 2000;

  private final Path folder = Files.createTempDirectory("jj2k-benchmarks");

  Peers() throws IOException {}

  /** Returns a place for a file, which goes when the run ends. */
  Path scratch(String name) {
    return folder.resolve(name);
  }

  /** Returns OpenJPEG's own "decode time", which leaves out the writing. */
  double openJpeg(TestFile file, String... flags) throws IOException {
    List<Object> command =
        new ArrayList<>(List.of("opj_decompress", "-i", named(file), "-o", nowhere("raw")));
    command.addAll(List.of(flags));
    return stated("decode time: (\\d+)", 1, command);
  }

  double grok(TestFile file) throws IOException {
    return stated(
        "decompress time: ([\\d.]+)",
        1,
        List.of("grk_decompress", "-v", "-H", 1, "-i", named(file), "-o", nowhere("raw")));
  }

  double openJph(TestFile file) throws IOException {
    return stated(
        "Elapsed time = ([\\d.]+)",
        1000,
        List.of("ojph_expand", "-i", file.path(), "-o", nowhere("ppm")));
  }

  /**
   * Returns the time on the clock of each command. They take turns, so that they share any noise.
   */
  double[] wall(List<List<?>> commands) throws IOException {
    double[][] times = new double[commands.size()][2 * RUNS + 1];
    for (int turn = -1; turn < times[0].length; turn++) {
      for (int i = 0; i < commands.size(); i++) {
        long start = System.nanoTime();
        run(commands.get(i));
        times[i][Math.max(0, turn)] = (System.nanoTime() - start) / 1e6;
      }
    }
    return Arrays.stream(times).mapToDouble(Peers::fastest).toArray();
  }

  /** Runs a command that must succeed, and returns what it printed. */
  String run(List<?> command) throws IOException {
    Process process =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed: " + output);
    }
    return output;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  private double stated(String pattern, double toMilliseconds, List<?> command) throws IOException {
    double best = Double.POSITIVE_INFINITY;
    long end = System.currentTimeMillis() + LEAST_TIME;
    for (int run = 0; run < RUNS || System.currentTimeMillis() < end; run++) {
      String output = run(command);
      Matcher time = Pattern.compile(pattern).matcher(output);
      if (!time.find()) {
        throw new IOException(command + " printed no time: " + output);
      }
      best = Math.min(best, Double.parseDouble(time.group(1)) * toMilliseconds);
    }
    return best;
  }

  /** Other work on the machine can only add to a time. */
  private static double fastest(double[] values) {
    return Arrays.stream(values).min().orElseThrow();
  }

  /** The peers go by the suffix, and not all know that of JPH. */
  private Path named(TestFile file) throws IOException {
    return TestFile.HIGH_THROUGHPUT.contains(file)
        ? link(file + ".jp2", file.path().toAbsolutePath())
        : file.path();
  }

  private Path nowhere(String suffix) throws IOException {
    return link("null." + suffix, Path.of("/dev/null"));
  }

  private Path link(String name, Path target) throws IOException {
    return Files.isSymbolicLink(scratch(name))
        ? scratch(name)
        : Files.createSymbolicLink(scratch(name), target);
  }
}
