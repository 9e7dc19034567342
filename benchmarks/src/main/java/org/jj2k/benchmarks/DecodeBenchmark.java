package org.jj2k.benchmarks;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStreamImpl;
import org.jj2k.imageio.J2KImageReadParam;
import org.jj2k.imageio.J2KImageReaderSpi;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From bytes in memory to a finished {@code BufferedImage}, with a new reader each time. */
@State(Scope.Benchmark)
public class DecodeBenchmark {
  @Param public TestFile file;

  private byte[] bytes;

  static BufferedImage read(byte[] bytes, int threads) throws IOException {
    J2KImageReadParam param = new J2KImageReadParam();
    param.setThreads(threads);
    return reader(new J2KImageReaderSpi(), bytes).read(0, param);
  }

  static BufferedImage readWithJai(byte[] bytes) throws IOException {
    return reader(new com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi(), bytes).read(0);
  }

  /** Loads the file. */
  @Setup
  public void load() throws IOException {
    bytes = Files.readAllBytes(file.path());
  }

  /** This plugin on one thread, alone in its JVM, for the profilers of JMH. */
  @Benchmark
  public BufferedImage jj2k() throws IOException {
    return read(bytes, 1);
  }

  private static ImageReader reader(ImageReaderSpi provider, byte[] bytes) throws IOException {
    ImageReader reader = provider.createReaderInstance();
    reader.setInput(new Memory(bytes), true, true);
    return reader;
  }

  /** The JDK's streams would copy the bytes into a cache first. */
  private static final class Memory extends ImageInputStreamImpl {
    private final byte[] bytes;

    Memory(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() {
      return streamPos < bytes.length ? bytes[(int) streamPos++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      if (streamPos >= bytes.length) {
        return -1;
      }
      int count = (int) Math.min(length, bytes.length - streamPos);
      System.arraycopy(bytes, (int) streamPos, into, offset, count);
      streamPos += count;
      return count;
    }

    @Override
    public long length() {
      return bytes.length;
    }
  }
}
