package org.jj2k.benchmarks;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.SampleType;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.MappedRandomAccessFile;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The ways to read a local file. */
@State(Scope.Benchmark)
public class SourceBenchmark {
  /** What is measured. */
  public enum Kind {
    BUFFERED,
    MAPPED,
    PLAIN
  }

  @Param public Kind kind;

  /** Reads the first 256 KiB of a file as integers, as a parser would. */
  @Benchmark
  public int integers() throws IOException {
    int sum = 0;
    if (kind == Kind.PLAIN) {
      try (RandomAccessFile file = new RandomAccessFile(TestFile.SCAN.path().toFile(), "r")) {
        for (int i = 0; i < 1 << 16; i++) {
          sum += file.readInt();
        }
      }
      return sum;
    }
    try (RandomAccessIO file = open()) {
      for (int i = 0; i < 1 << 16; i++) {
        sum += file.readInt();
      }
    }
    return sum;
  }

  /** Opens the scan and decodes a window of it. */
  @Benchmark
  public byte[] window() throws IOException {
    try (RandomAccessIO file = open()) {
      Jpeg2000Image image = Jpeg2000.open(file);
      return image.readPixels(
          SampleType.BYTE,
          DecodeOptions.defaults().withThreads(1).withRegion(Decoding.middle(image)));
    }
  }

  private RandomAccessIO open() throws IOException {
    Path path = TestFile.SCAN.path();
    return switch (kind) {
      case BUFFERED -> new BEBufferedRandomAccessFile(path, "r");
      case MAPPED -> new MappedRandomAccessFile(path);
      case PLAIN -> new Unbuffered(new RandomAccessFile(path.toFile(), "r"));
    };
  }

  private static final class Unbuffered extends ReadOnlyRandomAccessIO {
    private final RandomAccessFile file;

    Unbuffered(RandomAccessFile file) {
      this.file = file;
    }

    @Override
    public synchronized int read(long position, byte[] b, int off, int len) throws IOException {
      file.seek(position);
      return file.read(b, off, len);
    }

    @Override
    public long length() throws IOException {
      return file.length();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
