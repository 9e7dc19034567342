package org.jj2k.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.SampleType;
import org.openjdk.jmh.runner.RunnerException;

/** The section that measures drafts of lossless files. The release and the peers decode it all. */
final class DraftComparison {
  private static final double WHOLE = Double.POSITIVE_INFINITY;

  /** To an array, on one thread. */
  private record Draft(File file, double decibels) implements Work {
    @Override
    public short[] call() throws IOException {
      DecodeOptions options = DecodeOptions.defaults().withThreads(1);
      try (Jpeg2000Image image = Jpeg2000.open(file.toPath())) {
        // The release does not have the method.
        return image.readPixels(
            SampleType.SHORT, decibels == WHOLE ? options : options.withMinPsnr(decibels));
      }
    }
  }

  private final Peers peers;
  private final Table table =
      new Table(
          "Drafts, ms",
          "File",
          "dB asked",
          "dB of the worst component",
          "Draft",
          "Whole",
          "Release",
          "Fastest peer",
          "/ fastest",
          "/ release",
          "/ whole");

  DraftComparison(Peers peers) {
    this.peers = peers;
  }

  void run() throws IOException, RunnerException {
    addRow(TestFile.PHOTO.title(), TestFile.PHOTO.path(), 40);
    addRow("Balloon scan, lossless", lossless(TestFile.SCAN), 40);
    addRow(TestFile.DEEP_PHOTO.title(), lossless(TestFile.DEEP_PHOTO), 50);
  }

  private void addRow(String title, Path file, int decibels) throws IOException, RunnerException {
    Draft draft = new Draft(file.toFile(), decibels);
    Draft whole = new Draft(file.toFile(), WHOLE);
    Work release = new Release(whole);
    Work openJpeg = peers.openJpeg(file);
    Work grok = peers.grok(file);
    Turns turns = Turns.take(Turns.jvm(), 3, 7, List.of(draft, whole, release, openJpeg, grok));
    Turns.Fastest fastest =
        turns.fastest(draft, Map.of(Peers.OPEN_JPEG, openJpeg, Peers.GROK, grok));
    table.row(
        title,
        decibels,
        worstPsnr(file, whole.call(), draft.call()),
        turns.of(draft),
        turns.of(whole),
        turns.of(release),
        fastest,
        fastest.ratio(),
        turns.ratio(draft, release),
        turns.ratio(draft, whole));
  }

  /** Codes a file's samples anew, as Part 1 in one layer. */
  private Path lossless(TestFile file) throws IOException {
    Path master = peers.scratch(file + "-lossless.j2k");
    Program.OURS.and("encode", file.path(), "-o", master).call();
    return master;
  }

  private static double worstPsnr(Path file, short[] whole, short[] draft) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      int count = image.components().size();
      double worst = 0;
      for (int c = 0; c < count; c++) {
        double squares = 0;
        for (int i = c; i < whole.length; i += count) {
          squares += Math.pow((char) whole[i] - (char) draft[i], 2);
        }
        double peak = image.components().get(c).maxValue();
        worst = Math.max(worst, squares * count / whole.length / (peak * peak));
      }
      return -10 * Math.log10(worst);
    }
  }
}
