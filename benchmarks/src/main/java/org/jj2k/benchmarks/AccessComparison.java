package org.jj2k.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.benchmarks.Decoding.AllWindows;
import org.jj2k.benchmarks.Decoding.Rewrite;
import org.jj2k.benchmarks.Decoding.Thumbnail;
import org.jj2k.benchmarks.Decoding.Whole;
import org.jj2k.benchmarks.Decoding.Window;
import org.jj2k.image.Region;
import org.openjdk.jmh.runner.RunnerException;

/** The sections that measure work on less than a whole picture. */
final class AccessComparison {
  private static final long CACHE_BYTES = 64 << 20;

  private final Peers peers;

  AccessComparison(Peers peers) {
    this.peers = peers;
  }

  void oneWindow() throws IOException, RunnerException {
    Race race = new Race("A 256x256 window, ms", Turns::jvm, 4);
    for (TestFile file : List.of(TestFile.SCAN, TestFile.CHART, TestFile.RADIOGRAPH)) {
      Work ours = new Window(file);
      Object[] window = {"-d", corners(file)};
      race.add(
          file.title(),
          7,
          ours,
          new Release(ours),
          Map.of(
              Peers.OPEN_JPEG, peers.openJpeg(file.path(), window),
              Peers.GROK, peers.grok(file.path(), window)));
    }
    race.addMean();
  }

  void allWindows() throws IOException, RunnerException {
    besideWholeDecode(
        "All 256x256 windows of the photo",
        TestFile.PHOTO,
        List.of(
            Map.entry("Windows, cache of 64 MiB", new AllWindows(TestFile.PHOTO, CACHE_BYTES)),
            Map.entry("Windows, no cache", new AllWindows(TestFile.PHOTO, 0))));
  }

  void shortcuts() throws IOException, RunnerException {
    besideWholeDecode(
        "The balloon scan",
        TestFile.SCAN,
        List.of(
            Map.entry("A 500-pixel thumbnail", new Thumbnail(TestFile.SCAN)),
            Map.entry("Rewriting for access", new Rewrite(TestFile.SCAN))));
  }

  private static void besideWholeDecode(
      String title, TestFile file, List<Map.Entry<String, Work>> rows)
      throws IOException, RunnerException {
    Work whole = new Whole(file);
    List<Work> contenders = new ArrayList<>(List.of(whole));
    for (Map.Entry<String, Work> row : rows) {
      contenders.addAll(List.of(row.getValue(), new Release(row.getValue())));
    }
    Turns turns = Turns.take(Turns.jvm(), 8, 9, contenders);
    Table table =
        new Table(title + ", ms", "Work", "jj2k", "Release", "/ release", "/ whole decode");
    table.row("Whole decode", turns.of(whole), "", "", "");
    for (Map.Entry<String, Work> row : rows) {
      Work ours = row.getValue();
      Work release = new Release(ours);
      table.row(
          row.getKey(),
          turns.of(ours),
          turns.of(release),
          turns.ratio(ours, release),
          turns.ratio(ours, whole));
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

  private static String corners(TestFile file) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
      Region window = Decoding.middle(image);
      return window.x() + "," + window.y() + "," + window.right() + "," + window.bottom();
    }
  }
}
