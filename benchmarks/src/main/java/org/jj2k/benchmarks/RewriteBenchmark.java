package org.jj2k.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.RewriteOptions;
import org.jj2k.image.SampleType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/** Rewriting beside decoding, each from a file that is opened anew, on one thread. */
@State(Scope.Benchmark)
public class RewriteBenchmark {
  @Param public TestFile file;

  static void compare() throws RunnerException {
    Table table = new Table("Rewriting for access, in ms", "File", "Rewrite", "Decode", "Ratio");
    for (TestFile each : List.of(TestFile.SCAN, TestFile.PHOTO, TestFile.HT_SCAN)) {
      double rewrite = new Jmh(RewriteBenchmark.class, "rewrite").with("file", each).time();
      double decode = new Jmh(RewriteBenchmark.class, "decode").with("file", each).time();
      table.row(each.title(), rewrite, decode, Table.ratio(rewrite / decode));
    }
  }

  /** Gives the file the layout for zooming, in memory. */
  @Benchmark
  public ByteArrayOutputStream rewrite() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Jpeg2000.rewrite(image, RewriteOptions.forAccess(), out);
      return out;
    }
  }

  /** Decodes the file, whose samples have 8 bits, to an array. */
  @Benchmark
  public byte[] decode() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
      return image.readPixels(SampleType.BYTE, DecodeOptions.defaults().withThreads(1));
    }
  }
}
