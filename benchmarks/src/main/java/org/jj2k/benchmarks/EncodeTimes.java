package org.jj2k.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.benchmarks.EncodeBenchmark.Mode;
import org.jspecify.annotations.Nullable;

/**
 * The table of encoding times. This build, the release and the peer take turns, so that they share
 * any noise. JMH cannot do that, so both builds are run warm in this JVM.
 */
final class EncodeTimes {
  private static final int LEAST_TURNS = 5;

  /** A quick case gets more turns, until it has had so many milliseconds. */
  private static final int LEAST_TIME = 2000;

  /** For how many milliseconds a build runs each mode before anything is measured. */
  private static final int WARM_UP = 800;

  private static final Callable<Double> ABSENT = () -> Double.NaN;

  /** The figures of one contender. */
  private record Series(List<Double> sorted) {
    static Series of(List<Double> figures) {
      return new Series(figures.stream().sorted().toList());
    }

    double median() {
      return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    @Override
    public String toString() {
      return Double.isNaN(median())
          ? "-"
          : String.format(
              Locale.ROOT,
              "%.0f (%.0f-%.0f)",
              median(),
              sorted.get(0),
              sorted.get(sorted.size() - 1));
    }
  }

  private final Peers peers;
  private final @Nullable ClassLoader release;

  /** {@code JJ2K_RELEASE_JAR} may name the {@code jj2k.jar} to compare with. */
  EncodeTimes(Peers peers) throws IOException {
    this.peers = peers;
    String jar = System.getenv("JJ2K_RELEASE_JAR");
    URL benchmarks = getClass().getProtectionDomain().getCodeSource().getLocation();
    this.release =
        jar == null
            ? null
            : new URLClassLoader(
                new URL[] {Path.of(jar).toRealPath().toUri().toURL(), benchmarks},
                ClassLoader.getPlatformClassLoader());
  }

  /** Gets the code of every mode compiled, in both builds. */
  void warmUp(Path pixels) throws Exception {
    for (Mode mode : Mode.values()) {
      // Its source is of another class, which would otherwise undo compiled code later.
      serialShare(pixels, mode);
      for (Callable<Double> build : List.of(ours(pixels, mode, 1), released(pixels, mode))) {
        double spent = 0;
        while (spent < WARM_UP) {
          spent += build.call();
        }
      }
    }
  }

  static Table table() {
    return new Table(
        "Encoding from file to file, ms: median (fastest-slowest)",
        "File",
        "Mode",
        "jj2k",
        "2 threads",
        "Release",
        "Peer",
        "jj2k / release",
        "jj2k / peer",
        "2 threads / 1",
        "Serial share");
  }

  void addRow(Table table, String title, Path pixels, Mode mode) throws Exception {
    List<Series> times =
        inTurns(
            List.of(
                ours(pixels, mode, 1),
                ours(pixels, mode, 2),
                released(pixels, mode),
                peer(pixels, mode)));
    double one = times.get(0).median();
    table.row(
        title,
        mode.title,
        times.get(0),
        times.get(1),
        times.get(2),
        times.get(3),
        one / times.get(2).median(),
        one / times.get(3).median(),
        times.get(1).median() / one,
        serialShare(pixels, mode));
  }

  /** Returns the median of as many runs on one thread as begin within half a second. */
  private double serialShare(Path pixels, Mode mode) throws IOException {
    List<Double> shares = new ArrayList<>();
    long end = System.currentTimeMillis() + 500;
    do {
      shares.add(ours(pixels, mode, 1).serialShare());
    } while (System.currentTimeMillis() < end);
    return Series.of(shares).median();
  }

  private static List<Series> inTurns(List<Callable<Double>> contenders) throws Exception {
    List<List<Double>> times = new ArrayList<>();
    contenders.forEach(contender -> times.add(new ArrayList<>()));
    long end = System.currentTimeMillis() + LEAST_TIME;
    for (int turn = 0; turn < LEAST_TURNS || System.currentTimeMillis() < end; turn++) {
      for (int i = 0; i < contenders.size(); i++) {
        times.get(i).add(contenders.get(i).call());
      }
    }
    return times.stream().map(Series::of).toList();
  }

  private EncodeBenchmark ours(Path pixels, Mode mode, int threads) {
    return new EncodeBenchmark(pixels, peers.scratch("ours.j2k"), mode.name(), threads);
  }

  private Callable<Double> released(Path pixels, Mode mode) throws ReflectiveOperationException {
    if (release == null) {
      return ABSENT;
    }
    Callable<?> run =
        (Callable<?>)
            release
                .loadClass(EncodeBenchmark.class.getName())
                .getConstructor(Path.class, Path.class, String.class, int.class)
                .newInstance(pixels, peers.scratch("release.j2k"), mode.name(), 1);
    return () -> (Double) run.call();
  }

  /** No peer writes HTJ2K to a size. */
  private Callable<Double> peer(Path pixels, Mode mode) {
    Path out = peers.scratch("peer.j2c");
    String openJpeg = "encode time: (\\d+)";
    return switch (mode) {
      case LOSSLESS -> stated(openJpeg, 1, "opj_compress", "-i", pixels, "-o", out);
      case RATIO_20 -> stated(openJpeg, 1, "opj_compress", "-i", pixels, "-o", out, "-I", "-r", 20);
      case HT_LOSSLESS ->
          stated(
              "time = ([\\d.]+)",
              1000,
              "ojph_compress",
              "-i",
              pixels,
              "-o",
              out,
              "-reversible",
              true);
      case HT_RATIO_20 -> ABSENT;
    };
  }

  /** Returns a command that gives its own time, which leaves out the start of its process. */
  private Callable<Double> stated(String pattern, double toMilliseconds, Object... command) {
    return () -> {
      String output = peers.run(List.of(command));
      Matcher time = Pattern.compile(pattern).matcher(output);
      if (!time.find()) {
        throw new IOException(command[0] + " printed no time: " + output);
      }
      return Double.parseDouble(time.group(1)) * toMilliseconds;
    };
  }
}
