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

  @Param("1")
  public int threads;

  private byte[] bytes;
  private ImageReaderSpi ours;
  private ImageReaderSpi theirs;

  /** Loads the file. */
  @Setup
  public void load() throws IOException {
    bytes = Files.readAllBytes(file.path());
    ours = new J2KImageReaderSpi();
    theirs = new com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi();
  }

  /** This plugin. */
  @Benchmark
  public BufferedImage jj2k() throws IOException {
    J2KImageReadParam param = new J2KImageReadParam();
    param.setThreads(threads);
    return reader(ours).read(0, param);
  }

  /** The plugin jai-imageio-jpeg2000. */
  @Benchmark
  public BufferedImage jai() throws IOException {
    return reader(theirs).read(0);
  }

  private ImageReader reader(ImageReaderSpi provider) throws IOException {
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
