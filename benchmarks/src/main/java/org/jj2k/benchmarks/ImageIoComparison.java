package org.jj2k.benchmarks;

import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** What callers of the ImageIO plugin wait for: a page of PDFBox, and drawing an image. */
final class ImageIoComparison {
  private ImageIoComparison() {}

  static void run() throws RunnerException {
    Table pages =
        new Table("A 700-pixel page in PDFBox, in ms:", "File", "jj2k", "Release", "Ratio");
    for (TestFile file : List.of(TestFile.SCAN, TestFile.PDF_SCAN)) {
      Series own = page(file, PdfBenchmark.THIS_BUILD);
      Series old = page(file, Release.jar().toString());
      pages.row(file.title(), own, old, own.over(old));
    }
    Table drawing =
        new Table("Drawing an image, in ms:", "File", "ImageIO.read", "toImage", "Times as fast");
    for (TestFile file : List.of(TestFile.SCAN, TestFile.RADIOGRAPH)) {
      Series read = draw(file, false);
      Series rendered = draw(file, true);
      drawing.row(file.title(), read, rendered, read.over(rendered));
    }
  }

  private static Series page(TestFile file, String plugin) throws RunnerException {
    return new Jmh(PdfBenchmark.class, "page")
        .with("file", file)
        .with("plugin", plugin)
        // With any plugin, the first ten to thirty pages take three times as long as the rest.
        .warmingUp(20, 1000)
        .flag("-Djava.awt.headless=true")
        .time();
  }

  private static Series draw(TestFile file, boolean rendered) throws RunnerException {
    return new Jmh(DrawBenchmark.class, "draw")
        .with("file", file)
        .with("rendered", rendered)
        .flag("-Djava.awt.headless=true")
        .time();
  }
}
