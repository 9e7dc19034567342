package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jj2k.benchmarks.Encoding.Mode;
import org.jj2k.benchmarks.Program.Clocked;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The table of encoding times.
 *
 * <p>The control is half the time of two one-thread encodings side by side, over that of one alone:
 * 0.5 where the machine gives two whole processors. The serial share is the part of one thread's
 * time in the source's reads and after the last code-block. It is a lower bound, since it leaves
 * out copying rows, and that a component's wavelet serves one thread at a time.
 */
final class EncodeTimes {
  private final Peers peers;
  private final Table table =
      new Table(
          "Encoding from file to file, ms",
          "File",
          "Mode",
          "jj2k",
          "Release",
          "Fastest peer",
          "/ release",
          "/ fastest",
          "2 threads",
          "2 threads / 1",
          "Control",
          "Serial share");

  EncodeTimes(Peers peers) {
    this.peers = peers;
  }

  void addRows(String title, Path pixels, int warmUpRounds) throws IOException, RunnerException {
    List<Work> contenders = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      Encoding ours = ours(pixels, mode, 1);
      contenders.addAll(
          List.of(new Release(ours), ours, ours(pixels, mode, 2), twice(pixels, mode)));
      contenders.addAll(peers(pixels, mode).values());
    }
    Turns turns = Turns.take(Turns.jvm(), warmUpRounds, 7, contenders);
    for (Mode mode : Mode.values()) {
      Encoding ours = ours(pixels, mode, 1);
      Work release = new Release(ours);
      Turns.Fastest fastest = turns.fastest(ours, peers(pixels, mode));
      table.row(
          title,
          mode.title,
          turns.of(ours),
          turns.of(release),
          fastest,
          turns.ratio(ours, release),
          fastest.ratio(),
          turns.of(ours(pixels, mode, 2)),
          turns.ratio(ours(pixels, mode, 2), ours),
          turns.ratio(twice(pixels, mode), ours) / 2,
          serialShare(ours));
    }
  }

  /** Returns the median of the runs that begin within a second, after as many to warm up. */
  private static double serialShare(Encoding encoding) throws IOException {
    List<Double> shares = new ArrayList<>();
    long end = System.currentTimeMillis() + 2000;
    do {
      shares.add(encoding.serialShare());
    } while (System.currentTimeMillis() < end);
    return new Series(shares.subList(shares.size() / 2, shares.size())).median();
  }

  private Encoding ours(Path pixels, Mode mode, int threads) {
    return new Encoding(pixels.toFile(), peers.scratch("ours.j2k").toFile(), mode, threads);
  }

  private Work twice(Path pixels, Mode mode) {
    return new SideBySide(
        ours(pixels, mode, 1),
        new Encoding(pixels.toFile(), peers.scratch("other.j2k").toFile(), mode, 1));
  }

  /** No peer writes HTJ2K to a size. */
  private Map<String, Work> peers(Path pixels, Mode mode) {
    Object[] files = {"-i", pixels, "-o", peers.scratch("peer.j2c")};
    Program openJph = Program.of("ojph_compress", "-reversible", true).and(files);
    return switch (mode) {
      case LOSSLESS -> part1(files);
      case RATIO_20 -> part1(files, "-I", "-r", 20);
      case HT_LOSSLESS ->
          Map.of(
              Peers.OPEN_JPH,
              new Clocked(openJph, "time = ([\\d.]+)", 1000),
              Peers.GROK,
              grok(files, "-M", 64));
      case HT_RATIO_20 -> Map.of();
    };
  }

  private static Map<String, Work> part1(Object[] files, Object... flags) {
    Program openJpeg = Program.of("opj_compress").and(files).and(flags);
    return Map.of(
        Peers.OPEN_JPEG,
        new Clocked(openJpeg, "encode time: (\\d+)", 1),
        Peers.GROK,
        grok(files, flags));
  }

  private static Work grok(Object[] files, Object... flags) {
    Program grok = Program.of("grk_compress", "-v", "-H", 1).and(files).and(flags);
    return new Clocked(grok, "compress time: ([\\d.]+)", 1);
  }
}
