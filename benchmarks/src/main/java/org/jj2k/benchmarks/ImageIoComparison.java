package org.jj2k.benchmarks;

import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** What callers of the ImageIO plugin wait for: a page of PDFBox, and drawing an image. */
final class ImageIoComparison {
  private ImageIoComparison() {}

  /** Prints both tables. {@code JJ2K_RELEASE_JAR} may name the {@code jj2k.jar} to compare with. */
  static void run() throws RunnerException {
    String release = System.getenv("JJ2K_RELEASE_JAR");
    Table pages =
        new Table("A 700-pixel page in PDFBox, in ms:", "File", "jj2k", "Release", "Ratio");
    for (TestFile file : List.of(TestFile.SCAN, TestFile.PDF_SCAN)) {
      double own = page(file, PdfBenchmark.THIS_BUILD);
      double old = release == null ? Double.NaN : page(file, release);
      pages.row(file.title(), own, old, own / old);
    }
    Table drawing =
        new Table("Drawing an image, in ms:", "File", "ImageIO.read", "toImage", "Times as fast");
    for (TestFile file : List.of(TestFile.SCAN, TestFile.RADIOGRAPH)) {
      double read = draw(file, false);
      double rendered = draw(file, true);
      drawing.row(file.title(), read, rendered, read / rendered);
    }
  }

  private static double page(TestFile file, String plugin) throws RunnerException {
    return new Jmh(PdfBenchmark.class, "page")
        .with("file", file)
        .with("plugin", plugin)
        .flag("-Djava.awt.headless=true")
        .time();
  }

  private static double draw(TestFile file, boolean rendered) throws RunnerException {
    return new Jmh(DrawBenchmark.class, "draw")
        .with("file", file)
        .with("rendered", rendered)
        .flag("-Djava.awt.headless=true")
        .time();
  }
}
