package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The section that measures many files: one command of jj2k against one process of a peer for each
 * file, on all processors.
 */
final class BatchComparison {
  /** A round of everything takes two minutes. */
  private static final int ROUNDS = 3;

  private record Inputs(String title, List<Path> files) {}

  /** A peer's command without its files, and the suffix by which it knows what to write. */
  private record Peer(String name, Program command, String suffix) {}

  private final Peers peers;
  private final Race race = new Race("Batches, ms", Turns::jvm, 0);

  BatchComparison(Peers peers) {
    this.peers = peers;
  }

  void run() throws IOException, RunnerException {
    Path folder = Files.createDirectory(peers.scratch("batches"));
    List<Inputs> pixels =
        List.of(
            copies("60 photos", pixels(TestFile.PHOTO, folder), 60),
            copies("12 scans", pixels(TestFile.SCAN, folder), 12));
    addRows(
        "to HT, quality 80",
        pixels,
        Program.of("encode", "--format", "jph", "--quality", 80),
        new Peer(Peers.OPEN_JPH, Program.of("ojph_compress", "-qfactor", 80), "j2c"));
    addRows(
        "to HT, lossless",
        pixels,
        Program.of("encode", "--format", "jph"),
        new Peer(Peers.OPEN_JPH, Program.of("ojph_compress", "-reversible", true), "j2c"),
        new Peer(Peers.GROK, Program.of("grk_compress", "-H", 1, "-M", 64), "j2k"));
    // No peer writes HTJ2K to a size.
    addRows("to HT, 20:1", pixels, Program.of("encode", "--format", "jph", "--ratio", 20));
    addRows(
        "to Part 1, 20:1",
        pixels,
        Program.of("encode", "--format", "jp2", "--ratio", 20),
        new Peer(Peers.OPEN_JPEG, Program.of("opj_compress", "-I", "-r", 20), "jp2"),
        new Peer(Peers.GROK, Program.of("grk_compress", "-H", 1, "-I", "-r", 20), "jp2"));
    // Grok goes by the suffix, and does not know that of HTJ2K.
    Path coded = Files.copy(TestFile.HT_PHOTO.path(), folder.resolve("coded.jp2"));
    addRows(
        "to PPM",
        List.of(copies("200 HT photos", coded, 200)),
        Program.of("decode", "--format", "ppm"),
        new Peer(Peers.OPEN_JPH, Program.of("ojph_expand"), "ppm"),
        new Peer(Peers.GROK, Program.of("grk_decompress", "-H", 1), "ppm"));
    Peers.delete(folder);
  }

  private void addRows(String title, List<Inputs> sets, Program arguments, Peer... rivals)
      throws IOException, RunnerException {
    for (Inputs inputs : sets) {
      Map<String, Work> others = new HashMap<>();
      for (Peer rival : rivals) {
        others.put(rival.name, oneByOne(rival, inputs.files));
      }
      race.add(
          inputs.title + " " + title,
          ROUNDS,
          atOnce(Program.OURS, arguments, inputs.files),
          atOnce(Program.of(Release.launcher()), arguments, inputs.files),
          others);
    }
    if (sets.size() > 1) {
      race.addMean();
    }
  }

  private Work atOnce(Program launcher, Program arguments, List<Path> files) {
    Program command =
        launcher
            .and(arguments.command().toArray())
            .and("--out-dir", outputs())
            .and(files.toArray());
    return new Batch(List.of(command), outputs().toFile(), files.size());
  }

  private Work oneByOne(Peer peer, List<Path> files) {
    List<Program> commands = new ArrayList<>();
    for (Path file : files) {
      Path output = outputs().resolve(commands.size() + "." + peer.suffix);
      commands.add(peer.command.and("-i", file, "-o", output));
    }
    return new Batch(commands, outputs().toFile(), files.size());
  }

  private Path outputs() {
    return peers.scratch("outputs");
  }

  private static Path pixels(TestFile file, Path folder) throws IOException {
    Path pixels = folder.resolve(file + ".ppm");
    Program.OURS.and("decode", file.path(), "-o", pixels).call();
    return pixels;
  }

  /** Hard links take no room, and all contenders read them from the page cache. */
  private static Inputs copies(String title, Path file, int count) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      files.add(Files.createLink(file.resolveSibling(i + "-" + file.getFileName()), file));
    }
    return new Inputs(title, files);
  }
}
