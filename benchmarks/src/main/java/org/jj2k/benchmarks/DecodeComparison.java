package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jj2k.benchmarks.Decoding.Jai;
import org.jj2k.benchmarks.Decoding.Plugin;
import org.openjdk.jmh.runner.RunnerException;

/** The sections that measure the warm decoding of whole images. */
final class DecodeComparison {
  private final Peers peers;

  DecodeComparison(Peers peers) {
    this.peers = peers;
  }

  void wholeImages() throws IOException, RunnerException {
    Chart chart = new Chart();
    wholeImages("Part 1", TestFile.PART_1, "jai-imageio", chart);
    wholeImages("HTJ2K", TestFile.HIGH_THROUGHPUT, "OpenJPH", chart);
    chart.write(Path.of("benchmarks/target/performance.svg"));
  }

  private void wholeImages(String title, List<TestFile> files, String rivalName, Chart chart)
      throws IOException, RunnerException {
    Table table =
        new Table(
            title + " decoding, ms",
            "File",
            "jj2k",
            "2 threads",
            "Release",
            "OpenJPEG",
            "Grok",
            rivalName,
            "Fastest peer",
            "/ fastest",
            "/ release",
            "/ OpenJPEG",
            "/ " + rivalName,
            "2 threads / 1");
    List<List<Double>> ratios = Stream.<List<Double>>generate(ArrayList::new).limit(5).toList();
    for (TestFile file : files) {
      Work ours = new Plugin(file, 1);
      Work threaded = new Plugin(file, 2);
      Work release = new Release(ours);
      Work openJpeg = peers.openJpeg(peers.named(file));
      Work grok = peers.grok(peers.named(file));
      Work rival = TestFile.PART_1.contains(file) ? new Jai(file) : peers.openJph(file);
      Turns turns =
          Turns.take(Turns.jvm(), 6, 9, List.of(release, ours, threaded, openJpeg, grok, rival));
      Turns.Fastest fastest =
          turns.fastest(
              ours, Map.of(Peers.OPEN_JPEG, openJpeg, Peers.GROK, grok, rivalName, rival));
      List<Double> own =
          List.of(
              fastest.ratio(),
              turns.ratio(ours, release),
              turns.ratio(ours, openJpeg),
              turns.ratio(ours, rival),
              turns.ratio(threaded, ours));
      for (int i = 0; i < own.size(); i++) {
        ratios.get(i).add(own.get(i));
      }
      table.row(
          Stream.of(
                  Stream.of(file.title()),
                  Stream.of(ours, threaded, release, openJpeg, grok, rival).map(turns::of),
                  Stream.of(fastest.name()),
                  own.stream())
              .flatMap(cells -> cells)
              .toArray());
      chart.add(
          file.title(),
          turns.of(openJpeg).median(),
          List.of(
              Map.entry("jj2k", turns.of(ours).median()),
              Map.entry("OpenJPEG", turns.of(openJpeg).median()),
              Map.entry("Grok", turns.of(grok).median()),
              Map.entry(rivalName, turns.of(rival).median())));
    }
    table.row(
        Stream.concat(
                Stream.of("Geometric mean", "", "", "", "", "", "", ""),
                ratios.stream().map(Table::geometricMean))
            .toArray());
  }

  /**
   * HTJ2K depends most on the compiler, and so on the JVM's flags. Contenders share a JVM, so each
   * has its own flags in one of two tables.
   */
  void asLaunched() throws IOException, RunnerException {
    asLaunched("our", Path.of("jj2k"));
    asLaunched("the release's", Release.launcher());
  }

  private void asLaunched(String whose, Path launcher) throws IOException, RunnerException {
    String title = "HTJ2K decoding with " + whose + " launcher's flags, ms";
    Race race = new Race(title, () -> Turns.jvm().asLaunched(launcher), 6);
    for (TestFile file : TestFile.HIGH_THROUGHPUT) {
      Work ours = new Plugin(file, 1);
      race.add(
          file.title(),
          9,
          ours,
          new Release(ours),
          Map.of(
              Peers.OPEN_JPEG, peers.openJpeg(peers.named(file)),
              Peers.OPEN_JPH, peers.openJph(file),
              Peers.GROK, peers.grok(peers.named(file))));
    }
    race.addMean();
  }

  void tiles() throws IOException, RunnerException {
    TestFile file = TestFile.SLIDE_TILE;
    Work ours = new Plugin(file, 1);
    Work release = new Release(ours);
    Work jai = new Jai(file);
    Turns turns = Turns.take(Turns.jvm(), 7, 9, List.of(ours, release, jai));
    double allocated = new Jmh(DecodeBenchmark.class, "jj2k").with("file", file).allocation();
    new Table(
            "256x256 slide tiles, ms",
            "jj2k",
            "Release",
            "jai-imageio",
            "/ release",
            "/ jai-imageio",
            "Allocated / output")
        .row(
            turns.of(ours),
            turns.of(release),
            turns.of(jai),
            turns.ratio(ours, release),
            turns.ratio(ours, jai),
            allocated / (256 * 256 * 3));
  }

  void loops() throws RunnerException {
    Table table = new Table("Loops over 2048 samples", "Loop", "Speed-up from SuperWord");
    for (String loop :
        List.of(
            "reversibleWavelet",
            "irreversibleWavelet",
            "reversibleColor",
            "irreversibleColor",
            "clamp")) {
      Series vector = new Jmh(LoopBenchmark.class, loop).briefly().time();
      Series scalar = new Jmh(LoopBenchmark.class, loop).briefly().flag("-XX:-UseSuperWord").time();
      table.row(loop, scalar.over(vector));
    }
  }

  void onJdk25() throws IOException, RunnerException {
    Optional<Path> newer = findJdk25();
    if (newer.isEmpty()) {
      return;
    }
    Table table = new Table("Decoding on JDK 25, ms", "File", "jj2k", "Release", "/ release");
    List<TestFile> files = List.of(TestFile.SCAN, TestFile.HT_PHOTO, TestFile.HT_SCAN);
    List<Work> contenders = new ArrayList<>();
    for (TestFile file : files) {
      contenders.addAll(List.of(new Plugin(file, 1), new Release(new Plugin(file, 1))));
    }
    Turns turns = Turns.take(Turns.jvm().on(newer.get()), 6, 9, contenders);
    for (TestFile file : files) {
      Work ours = new Plugin(file, 1);
      Work release = new Release(ours);
      table.row(file.title(), turns.of(ours), turns.of(release), turns.ratio(ours, release));
    }
  }

  private static Optional<Path> findJdk25() throws IOException {
    Path jdks = Path.of("/usr/lib/jvm");
    try (Stream<Path> homes = Files.isDirectory(jdks) ? Files.list(jdks) : Stream.empty()) {
      return homes
          .filter(home -> home.toString().contains("-25"))
          .map(home -> home.resolve("bin/java"))
          .filter(Files::isExecutable)
          .findFirst();
    }
  }
}
