package org.jj2k.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.coding.Target;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlk;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.input.ImgReaderPNM;

/**
 * From a PGM or PPM file to the file of a codestream, which is the work that the peers' clocks
 * cover. Like them it does not force the file to disk.
 */
record Encoding(File pixels, File output, Mode mode, int threads) implements Work {
  /** What is written. */
  enum Mode {
    LOSSLESS("lossless", false, 0),
    RATIO_20("20:1", false, 20),
    HT_LOSSLESS("HT lossless", true, 0),
    HT_RATIO_20("HT 20:1", true, 20);

    final String title;
    private final boolean highThroughput;
    private final int ratio;

    Mode(String title, boolean highThroughput, int ratio) {
      this.title = title;
      this.highThroughput = highThroughput;
      this.ratio = ratio;
    }

    EncodeOptions options() {
      EncodeOptions options =
          EncodeOptions.lossless().withBareCodestream(true).withHighThroughput(highThroughput);
      return ratio == 0 ? options : options.withTargets(new Target.Ratio(ratio));
    }
  }

  /** A source that adds up the time that is spent in reading it. */
  private static final class TimedSource extends ImgDataAdapter {
    long nanoseconds;

    TimedSource(BlkImgDataSrc source) {
      super(source);
    }

    @Override
    public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
      long start = System.nanoTime();
      DataBlk read = source.getInternCompData(blk, c);
      nanoseconds += System.nanoTime() - start;
      return read;
    }
  }

  @Override
  public File call() throws IOException {
    encode(pixels.toPath(), mode.options().withThreads(threads), output.toPath());
    return output;
  }

  /**
   * Encodes once, and returns the share of the time that no second thread could take: reading the
   * source, and all that follows the last code-block, which is rate allocation and writing.
   */
  double serialShare() throws IOException {
    long start = System.nanoTime();
    long[] lastProgress = {start};
    long reading;
    EncodeOptions options = mode.options().withThreads(threads);
    try (ImgReaderPNM file = new ImgReaderPNM(pixels.toPath());
        OutputStream out = Files.newOutputStream(output.toPath())) {
      TimedSource source = new TimedSource(file);
      Jpeg2000.encode(
          source, options.withProgressListener(done -> lastProgress[0] = System.nanoTime()), out);
      reading = source.nanoseconds;
    }
    long end = System.nanoTime();
    return (double) (reading + end - lastProgress[0]) / (end - start);
  }

  static void encode(Path pixels, EncodeOptions options, Path output) throws IOException {
    try (ImgReaderPNM source = new ImgReaderPNM(pixels);
        OutputStream out = Files.newOutputStream(output)) {
      Jpeg2000.encode(source, options, out);
    }
  }
}
