package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Measures jj2k beside the other codecs, from the root of a checkout, and prints Markdown tables.
 */
public final class Comparison {
  private static final List<String> SECTIONS =
      List.of(
          "decode",
          "launched",
          "draft",
          "tiles",
          "command",
          "batches",
          "check",
          "loops",
          "jdk25",
          "windows",
          "shortcuts",
          "sources",
          "imageio",
          "encode");

  private Comparison() {}

  /** Runs the sections that are named, or all. */
  public static void main(String[] args) throws IOException, RunnerException {
    if (!SECTIONS.containsAll(List.of(args)) || !Files.exists(TestFile.SCAN.path())) {
      System.err.println(
          "Sections: " + SECTIONS + ". JJ2K_CORPUS must name the folder of the public test files.");
      System.exit(2);
    }
    System.out.println(
        "Java "
            + Runtime.version()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " processors");
    try (Peers peers = new Peers()) {
      System.out.println(peers.versions());
      DecodeComparison decoding = new DecodeComparison(peers);
      AccessComparison access = new AccessComparison(peers);
      for (String section : args.length == 0 ? SECTIONS : List.of(args)) {
        switch (section) {
          case "decode" -> decoding.wholeImages();
          case "launched" -> decoding.asLaunched();
          case "draft" -> new DraftComparison(peers).run();
          case "batches" -> new BatchComparison(peers).run();
          case "tiles" -> decoding.tiles();
          case "command" -> new CommandComparison(peers).run();
          case "check" -> new CommandComparison(peers).checking();
          case "loops" -> decoding.loops();
          case "jdk25" -> decoding.onJdk25();
          case "windows" -> {
            access.oneWindow();
            access.allWindows();
          }
          case "sources" -> access.sources();
          case "imageio" -> ImageIoComparison.run();
          case "shortcuts" -> access.shortcuts();
          default -> new EncodeComparison(peers).run();
        }
      }
    }
  }
}
