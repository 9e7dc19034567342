package org.jj2k.benchmarks;

import java.io.IOException;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A 256x256 window from the middle of a file that is opened each time, on one thread. */
@State(Scope.Benchmark)
public class WindowBenchmark {
  @Param public TestFile file;

  static Region middle(Jpeg2000Image image) {
    return new Region(image.width() / 2 - 128, image.height() / 2 - 128, 256, 256);
  }

  /** Opens the file and decodes the window. */
  @Benchmark
  public short[] window() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
      return image.readPixels(
          SampleType.SHORT, DecodeOptions.defaults().withThreads(1).withRegion(middle(image)));
    }
  }
}
