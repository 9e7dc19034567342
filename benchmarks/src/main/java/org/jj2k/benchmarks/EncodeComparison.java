package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jj2k.EncodeOptions;
import org.jj2k.benchmarks.Encoding.Mode;
import org.jj2k.coding.Target;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.input.ImgReaderPNM;
import org.openjdk.jmh.runner.RunnerException;

/** The section that measures encoding: time, size and quality. */
final class EncodeComparison {
  private static final List<TestFile> FILES =
      List.of(TestFile.PHOTO, TestFile.RADIOGRAPH, TestFile.SCAN);

  private final Peers peers;

  EncodeComparison(Peers peers) {
    this.peers = peers;
  }

  void run() throws IOException, RunnerException {
    for (TestFile file : FILES) {
      Program.OURS.and("decode", file.path(), "-o", pixels(file)).call();
    }
    EncodeTimes times = new EncodeTimes(peers);
    for (TestFile file : FILES) {
      // One round of the large scan warms up as much as several of the others.
      times.addRows(file.title(), pixels(file), file == TestFile.SCAN ? 1 : 3);
    }
    sizes();
    quality();
  }

  private void sizes() throws IOException {
    Table sizes =
        new Table(
            "Lossless size, bytes",
            "File",
            "jj2k",
            "opj_compress",
            "Difference",
            "jj2k HT",
            "ojph_compress",
            "Difference");
    for (TestFile file : FILES) {
      long ours = Files.size(encode(file, Mode.LOSSLESS.options()));
      long oursHt = Files.size(encode(file, Mode.HT_LOSSLESS.options()));
      long theirs = Files.size(peer("opj_compress", file, "peer.j2k", "-threads", 2));
      long theirsHt = Files.size(peer("ojph_compress", file, "peer.j2c", "-reversible", true));
      sizes.row(
          file.title(),
          ours,
          theirs,
          percent("%+.3f%%", ours - theirs, theirs),
          oursHt,
          theirsHt,
          percent("%+.3f%%", oursHt - theirsHt, theirsHt));
    }
  }

  private void quality() throws IOException {
    Table quality =
        new Table(
            "Lossy quality in dB, and the share of the budget used",
            "File",
            "Ratio",
            "jj2k",
            "opj_compress -I",
            "jj2k HT");
    for (TestFile file : FILES) {
      for (int ratio : new int[] {8, 20, 100}) {
        EncodeOptions options = EncodeOptions.lossless().withTargets(new Target.Ratio(ratio));
        quality.row(
            file.title(),
            ratio + ":1",
            quality(file, ratio, encode(file, options)),
            quality(
                file,
                ratio,
                peer("opj_compress", file, "peer.jp2", "-I", "-r", ratio, "-threads", 2)),
            quality(file, ratio, encode(file, options.withHighThroughput(true))));
      }
    }
  }

  private String quality(TestFile file, int ratio, Path encoded) throws IOException {
    return psnr(file, encoded) + percent(" (%.1f%%)", Files.size(encoded), rawBytes(file) / ratio);
  }

  private Path pixels(TestFile file) {
    return peers.scratch(file + (file == TestFile.RADIOGRAPH ? ".pgm" : ".ppm"));
  }

  private Path encode(TestFile file, EncodeOptions options) throws IOException {
    Path out = peers.scratch("ours.jp2");
    Encoding.encode(pixels(file), options, out);
    return out;
  }

  private Path peer(String program, TestFile file, String name, Object... flags)
      throws IOException {
    Program.of(program, "-i", pixels(file), "-o", peers.scratch(name)).and(flags).call();
    return peers.scratch(name);
  }

  /** OpenJPEG decodes every file, so that jj2k's decoder has no say. */
  private String psnr(TestFile file, Path encoded) throws IOException {
    Path decoded = peers.scratch(file == TestFile.RADIOGRAPH ? "decoded.pgm" : "decoded.ppm");
    Program.of("opj_decompress", "-i", encoded, "-o", decoded, "-threads", 2).call();
    try (ImgReaderPNM first = new ImgReaderPNM(pixels(file));
        ImgReaderPNM second = new ImgReaderPNM(decoded)) {
      long squares = 0;
      for (int y = 0; y < first.getImgHeight(); y++) {
        for (int c = 0; c < first.getNumComps(); c++) {
          int[] expected = row(first, c, y);
          int[] actual = row(second, c, y);
          for (int x = 0; x < first.getImgWidth(); x++) {
            squares += (long) (expected[x] - actual[x]) * (expected[x] - actual[x]);
          }
        }
      }
      double peak = first.getCompFormat(0).maxValue();
      return String.format(
          Locale.ROOT, "%.3f", 10 * Math.log10(peak * peak * samples(first) / squares));
    }
  }

  private static int[] row(ImgReaderPNM image, int c, int y) throws IOException {
    DataBlkInt row = new DataBlkInt(0, y, image.getImgWidth(), 1);
    image.getCompData(row, c);
    return row.getDataInt();
  }

  private long rawBytes(TestFile file) throws IOException {
    try (ImgReaderPNM image = new ImgReaderPNM(pixels(file))) {
      return samples(image) * image.getCompFormat(0).depth() / Byte.SIZE;
    }
  }

  private static long samples(ImgReaderPNM image) {
    return image.getGeometry().area().size() * image.getNumComps();
  }

  private static String percent(String format, long part, long whole) {
    return String.format(Locale.ROOT, format, 100.0 * part / whole);
  }
}
