package org.jj2k.benchmarks;

import static org.jj2k.benchmarks.Program.OURS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jj2k.CheckOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.benchmarks.Program.Clocked;
import org.openjdk.jmh.runner.RunnerException;

/** The section that measures the first seconds: whole commands, and a fresh JVM. */
final class CommandComparison {
  private static final int ROUNDS = 9;
  private static final Path TOOLS = Path.of(System.getProperty("java.home"), "bin");
  private static final Program RELEASE = Program.of(Release.launcher());

  private final Peers peers;
  private final int threads = Runtime.getRuntime().availableProcessors();

  CommandComparison(Peers peers) {
    this.peers = peers;
  }

  void run() throws IOException, RunnerException {
    Race race = new Race("Whole commands, ms", Turns::jvm, 0);
    for (TestFile file :
        List.of(TestFile.SCAN, TestFile.PHOTO, TestFile.RADIOGRAPH, TestFile.HT_PHOTO)) {
      Path input = peers.named(file);
      addRow(race, file.title() + " to TIFF", "decompress", input, "tif", List.of(), List.of());
    }
    race.addMean();
    Path tiff = peers.scratch("scan.tif");
    OURS.and("decode", TestFile.SCAN.path(), "-o", tiff).call();
    addRow(
        race,
        "Balloon scan, TIFF to JP2 at 20:1",
        "compress",
        tiff,
        "jp2",
        List.of("--ratio", 20),
        List.of("-I", "-r", 20));
    png();
    tiny();
    firstDecodes();
  }

  /** Checks a thousand files: the public JP2 files that are sound, each under many names. */
  void checking() throws IOException, RunnerException {
    List<Path> sound = new ArrayList<>();
    try (Stream<Path> field = Files.list(TestFile.SCAN.path().getParent())) {
      for (Path file : field.filter(each -> each.toString().endsWith(".jp2")).sorted().toList()) {
        if (Jpeg2000.check(file, CheckOptions.defaults().withQuick(true)).isSound()) {
          sound.add(file);
        }
      }
    }
    Object[] files = new Object[1000];
    long bytes = 0;
    for (int i = 0; i < files.length; i++) {
      bytes += Files.size(sound.get(i % sound.size()));
      files[i] = peers.link("check-" + i + ".jp2", sound.get(i % sound.size()).toAbsolutePath());
    }
    Work ours = OURS.and("check", "--quick", "--json").and(files);
    Work alone = OURS.and("check", "--quick", "--json", "--threads", 1).and(files);
    Work peer = Program.of("jpylyzer").and(files);
    Turns turns = Turns.take(Turns.jvm(), 0, 5, List.of(ours, alone, peer));
    new Table(
            "check --quick of 1,000 files, ms",
            "MB",
            "jj2k",
            "1 thread",
            "jpylyzer",
            "/ jpylyzer",
            "1 thread / jpylyzer")
        .row(
            bytes >> 20,
            turns.of(ours),
            turns.of(alone),
            turns.of(peer),
            turns.ratio(ours, peer),
            turns.ratio(alone, peer));
  }

  private void addRow(
      Race race,
      String title,
      String peerVerb,
      Path input,
      String suffix,
      List<?> ourFlags,
      List<?> peerFlags)
      throws IOException, RunnerException {
    String verb = suffix.equals("jp2") ? "encode" : "decode";
    Path out = peers.scratch("out." + suffix);
    Work ours = OURS.and(verb, input, "-o", out).and(ourFlags.toArray());
    Work release = RELEASE.and(verb, input, "-o", out).and(ourFlags.toArray());
    Work openJpeg =
        Program.of("opj_" + peerVerb, "-threads", threads, "-i", input, "-o", out)
            .and(peerFlags.toArray());
    Work grok = Program.of("grk_" + peerVerb, "-i", input, "-o", out).and(peerFlags.toArray());
    Map<String, Work> others = new HashMap<>(Map.of(Peers.OPEN_JPEG, openJpeg, Peers.GROK, grok));
    if (input.equals(peers.named(TestFile.HT_PHOTO))) {
      others.put(Peers.OPEN_JPH, Program.of("ojph_expand", "-i", input, "-o", out));
    }
    race.add(title, ROUNDS, ours, release, others);
  }

  private void png() throws IOException, RunnerException {
    Path scan = TestFile.SCAN.path();
    List<Path> outputs =
        Stream.of("ours.png", "release.png", "peer.png").map(peers::scratch).toList();
    Work ours = OURS.and("decode", scan, "-o", outputs.get(0));
    Work release = RELEASE.and("decode", scan, "-o", outputs.get(1));
    Work peer = Program.of("opj_decompress", "-threads", threads, "-i", scan, "-o", outputs.get(2));
    Turns turns = Turns.take(Turns.jvm(), 0, ROUNDS, List.of(ours, release));
    // OpenJPEG takes ten times as long, so it runs once.
    Series slow = Turns.take(Turns.jvm(), 0, 1, List.of(peer)).of(peer);
    Table table = new Table("The scan to PNG", "", "jj2k", "Release", "OpenJPEG", "/ release");
    table.row("ms", turns.of(ours), turns.of(release), slow.median(), turns.ratio(ours, release));
    long size = Files.size(outputs.get(0));
    long releaseSize = Files.size(outputs.get(1));
    table.row("Bytes", size, releaseSize, Files.size(outputs.get(2)), (double) size / releaseSize);
  }

  private void tiny() throws IOException, RunnerException {
    Path source =
        Files.writeString(
            peers.scratch("Empty.java"), "class Empty { public static void main(String[] a) {} }");
    Program.of(TOOLS.resolve("javac"), source).call();
    Path out = peers.scratch("out.ppm");
    Work ours = OURS.and("decode", TestFile.TINY.path(), "-o", out);
    Work release = RELEASE.and("decode", TestFile.TINY.path(), "-o", out);
    Work empty = Program.of(TOOLS.resolve("java"), "-cp", peers.scratch(""), "Empty");
    Turns turns = Turns.take(Turns.jvm(), 0, 2 * ROUNDS + 1, List.of(ours, release, empty));
    new Table("A 40x27 file to PPM, ms", "jj2k", "Release", "Empty program", "/ release", "/ empty")
        .row(
            turns.of(ours),
            turns.of(release),
            turns.of(empty),
            turns.ratio(ours, release),
            turns.ratio(ours, empty));
  }

  private void firstDecodes() throws IOException, RunnerException {
    Work ours = firstDecodes(Release.benchmarks().toString());
    Work release = firstDecodes(Release.jar() + File.pathSeparator + Release.benchmarks());
    Turns turns = Turns.take(Turns.jvm(), 0, ROUNDS, List.of(ours, release));
    new Table("The first ten decodes of the photo, ms", "jj2k", "Release", "/ release")
        .row(turns.of(ours), turns.of(release), turns.ratio(ours, release));
  }

  private Work firstDecodes(String classPath) {
    return new Clocked(
        Program.of(TOOLS.resolve("java"), "-cp", classPath, FirstDecodes.class.getName(), threads),
        "time: ([\\d.]+)",
        1);
  }
}
