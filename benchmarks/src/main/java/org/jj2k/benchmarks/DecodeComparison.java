package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.Region;
import org.openjdk.jmh.runner.RunnerException;

/** The sections that measure decoding. */
final class DecodeComparison {
  private final Peers peers;

  DecodeComparison(Peers peers) {
    this.peers = peers;
  }

  void wholeImages() throws IOException, RunnerException {
    Optional<Path> newer = findJdk25();
    Chart chart = new Chart();
    for (List<TestFile> files : List.of(TestFile.PART_1, TestFile.HIGH_THROUGHPUT)) {
      boolean part1 = files.equals(TestFile.PART_1);
      String other = part1 ? "jai-imageio" : "OpenJPH";
      Table table =
          new Table(
              (part1 ? "Part 1" : "HTJ2K") + " decoding, ms",
              "File",
              "jj2k",
              "2 threads",
              "JDK 25",
              "OpenJPEG",
              "Grok",
              other,
              "jj2k / OpenJPEG",
              "jj2k / " + other,
              "2 threads / 1");
      List<List<Double>> ratios = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      for (TestFile file : files) {
        double ours = decode(file).time();
        double openJpeg = peers.openJpeg(file);
        double rival =
            part1
                ? new Jmh(DecodeBenchmark.class, "jai").with("file", file).time()
                : peers.openJph(file);
        double threaded = decode(file).onTwoThreads().time();
        double onNewer = newer.isPresent() ? decode(file).on(newer.get()).time() : Double.NaN;
        double grok = peers.grok(file);
        ratios.get(0).add(ours / openJpeg);
        ratios.get(1).add(ours / rival);
        ratios.get(2).add(threaded / ours);
        table.row(
            file.title(),
            ours,
            threaded,
            onNewer,
            openJpeg,
            grok,
            rival,
            ours / openJpeg,
            ours / rival,
            threaded / ours);
        chart.add(
            file.title(),
            openJpeg,
            List.of(
                Map.entry("jj2k", ours),
                Map.entry("OpenJPEG", openJpeg),
                Map.entry("Grok", grok),
                Map.entry(other, rival)));
      }
      table.row(
          Stream.concat(
                  Stream.of("Geometric mean", "", "", "", "", "", ""),
                  ratios.stream().map(Table::geometricMean))
              .toArray());
    }
    chart.write(Path.of("benchmarks/target/performance.svg"));
  }

  void tiles() throws RunnerException {
    double ours = decode(TestFile.SLIDE_TILE).time();
    double theirs = new Jmh(DecodeBenchmark.class, "jai").with("file", TestFile.SLIDE_TILE).time();
    new Table(
            "256x256 slide tiles, ms", "File", "jj2k", "jai-imageio", "Ratio", "Allocated / output")
        .row(
            TestFile.SLIDE_TILE.title(),
            ours,
            theirs,
            ours / theirs,
            decode(TestFile.SLIDE_TILE).allocation() / (256 * 256 * 3));
  }

  void commands() throws IOException {
    Table table = new Table("Whole commands, ms", "Work", "./jj2k decode", "Peer", "Ratio");
    Path out = peers.scratch("out.ppm");
    Path scan = TestFile.SCAN.path();
    double[] times =
        peers.wall(
            List.of(
                List.of("./jj2k", "decode", scan, "-o", out),
                List.of("opj_decompress", "-threads", 2, "-i", scan, "-o", out)));
    table.row(
        "Balloon scan to PPM, beside `opj_decompress -threads 2`",
        times[0],
        times[1],
        times[0] / times[1]);

    Path source =
        Files.writeString(
            peers.scratch("Empty.java"), "class Empty { public static void main(String[] a) {} }");
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    peers.run(List.of(tools.resolve("javac"), source));
    times =
        peers.wall(
            List.of(
                List.of("./jj2k", "decode", TestFile.TINY.path(), "-o", out),
                List.of(tools.resolve("java"), "-cp", peers.scratch(""), "Empty")));
    table.row(
        "A 40x27 file to PPM, beside an empty Java program",
        times[0],
        times[1],
        times[0] / times[1]);
  }

  void vectors() throws RunnerException {
    Table table =
        new Table("Loops over 2048 samples, ns", "Loop", "As run", "-XX:-UseSuperWord", "Speed-up");
    for (String loop :
        List.of(
            "reversibleWavelet",
            "irreversibleWavelet",
            "reversibleColor",
            "irreversibleColor",
            "clamp")) {
      double vector = 1e6 * new Jmh(LoopBenchmark.class, loop).briefly().time();
      double scalar =
          1e6 * new Jmh(LoopBenchmark.class, loop).briefly().flag("-XX:-UseSuperWord").time();
      table.row(loop, vector, scalar, scalar / vector);
    }
    table = new Table("With the Vector API, ms", "File", "Without", "With", "Ratio");
    for (TestFile file : List.of(TestFile.SCAN, TestFile.HT_PHOTO, TestFile.HT_SCAN)) {
      double without = decode(file).time();
      double with = decode(file).flag("--add-modules=jdk.incubator.vector").time();
      table.row(file.title(), without, with, with / without);
    }
  }

  void windows() throws IOException, RunnerException {
    Table table = new Table("A 256x256 window, ms", "File", "jj2k", "opj_decompress -d", "Ratio");
    for (TestFile file : List.of(TestFile.SCAN, TestFile.CHART, TestFile.RADIOGRAPH)) {
      try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
        Region window = WindowBenchmark.middle(image);
        double ours = new Jmh(WindowBenchmark.class, "window").with("file", file).time();
        double theirs =
            peers.openJpeg(
                file,
                "-d",
                window.x() + "," + window.y() + "," + window.right() + "," + window.bottom());
        table.row(file.title(), ours, theirs, ours / theirs);
      }
    }
  }

  void sources() throws RunnerException {
    Table table =
        new Table("Local sources, ms", "Source", "65,536 readInt calls", "A window of the scan");
    for (SourceBenchmark.Kind kind : SourceBenchmark.Kind.values()) {
      table.row(
          kind,
          new Jmh(SourceBenchmark.class, "integers").with("kind", kind).briefly().time(),
          new Jmh(SourceBenchmark.class, "window").with("kind", kind).time());
    }
  }

  private static Jmh decode(TestFile file) {
    return new Jmh(DecodeBenchmark.class, "jj2k").with("file", file);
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
