package org.jj2k.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.coding.Target;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From pixels in memory to the bytes of a file, on one thread. */
@State(Scope.Benchmark)
public class EncodeBenchmark {
  /** What is written. */
  public enum Mode {
    LOSSLESS,
    RATIO_20,
    HT_LOSSLESS;

    EncodeOptions options() {
      EncodeOptions options =
          EncodeOptions.lossless().withThreads(1).withHighThroughput(this == HT_LOSSLESS);
      return this == RATIO_20 ? options.withTargets(new Target.Ratio(20)) : options;
    }
  }

  @Param public TestFile file;
  @Param public Mode mode;

  private BlkImgDataSrc pixels;

  static BlkImgDataSrc pixelsOf(TestFile file) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
      return ImgReaderArray.ofPixels(
          image.width(),
          image.height(),
          image.components().size(),
          image.components().get(0),
          image.readPixels(SampleType.SHORT));
    }
  }

  /** Decodes the file. */
  @Setup
  public void load() throws IOException {
    pixels = pixelsOf(file);
  }

  /** Encodes its pixels. */
  @Benchmark
  public int encode() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.encode(pixels, mode.options(), out);
    return out.size();
  }
}
