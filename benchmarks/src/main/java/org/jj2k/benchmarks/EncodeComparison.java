package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.ComponentFormat;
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
    Table times = new Table("Encoding on one thread, ms", "File", "Mode", "jj2k", "Peer", "Ratio");
    for (TestFile file : FILES) {
      peers.run(List.of("./jj2k", "decode", file.path(), "-o", pixels(file)));
      for (EncodeBenchmark.Mode mode : EncodeBenchmark.Mode.values()) {
        double ours =
            new Jmh(EncodeBenchmark.class, "encode").with("file", file).with("mode", mode).time();
        double theirs = peers.encode(pixels(file), mode);
        times.row(file.title(), mode, ours, theirs, ours / theirs);
      }
    }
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
      long ours = Files.size(encode(file, "ours.j2k"));
      long oursHt = Files.size(encode(file, "ours.jhc"));
      peers.run(List.of("opj_compress", "-i", pixels(file), "-o", peers.scratch("peer.j2k")));
      peers.run(
          List.of(
              "ojph_compress",
              "-i",
              pixels(file),
              "-o",
              peers.scratch("peer.j2c"),
              "-reversible",
              true));
      long theirs = Files.size(peers.scratch("peer.j2k"));
      long theirsHt = Files.size(peers.scratch("peer.j2c"));
      sizes.row(
          file.title(),
          ours,
          theirs,
          percent("%+.3f%%", ours - theirs, theirs),
          oursHt,
          theirsHt,
          percent("%+.3f%%", oursHt - theirsHt, theirsHt));
    }
    Table quality =
        new Table(
            "Lossy quality, dB",
            "File",
            "Ratio",
            "Budget used",
            "jj2k",
            "opj_compress -I",
            "jj2k HT");
    for (TestFile file : FILES) {
      for (int ratio : new int[] {8, 20, 100}) {
        Path ours = encode(file, "ours.jp2", "--ratio", ratio);
        peers.run(
            List.of(
                "opj_compress",
                "-i",
                pixels(file),
                "-o",
                peers.scratch("peer.jp2"),
                "-I",
                "-r",
                ratio));
        String used = percent("%.2f%%", Files.size(ours), rawBytes(file) / ratio);
        quality.row(
            file.title(),
            ratio + ":1",
            used,
            psnr(file, ours),
            psnr(file, peers.scratch("peer.jp2")),
            psnr(file, encode(file, "ours.jph", "--ratio", ratio)));
      }
    }
  }

  private Path pixels(TestFile file) {
    return peers.scratch(file + (file == TestFile.RADIOGRAPH ? ".pgm" : ".ppm"));
  }

  private Path encode(TestFile file, String name, Object... flags) throws IOException {
    peers.run(
        Stream.concat(
                Stream.of("./jj2k", "encode", pixels(file), "-o", peers.scratch(name)),
                Stream.of(flags))
            .toList());
    return peers.scratch(name);
  }

  /** OpenJPEG decodes every file, so that jj2k's decoder has no say. */
  private String psnr(TestFile file, Path encoded) throws IOException {
    Path named =
        Files.copy(encoded, peers.scratch("copy.jp2"), StandardCopyOption.REPLACE_EXISTING);
    Path decoded = peers.scratch(file == TestFile.RADIOGRAPH ? "decoded.pgm" : "decoded.ppm");
    peers.run(List.of("opj_decompress", "-i", named, "-o", decoded));
    return peers
        .run(List.of("./jj2k", "compare", pixels(file), decoded))
        .replaceFirst("(?s).*?PSNR ([\\d.]+).*", "$1");
  }

  private static long rawBytes(TestFile file) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
      return image.geometry().area().size()
          * image.components().stream().mapToInt(ComponentFormat::depth).sum()
          / 8;
    }
  }

  private static String percent(String format, long part, long whole) {
    return String.format(Locale.ROOT, format, 100.0 * part / whole);
  }
}
