package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.coding.Target;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The encoder's memory and work grow no faster than its job. */
@Tag("slow")
class GrowthTest {
  /** Encodes 2048 small tiles; it is run in a process with a small heap. */
  public static void main(String[] arguments) throws IOException {
    EncodeOptions options = EncodeOptions.lossless().withTiles(32, 32).withThreads(1);
    Jpeg2000.encode(
        noise(512, 4096),
        options.withTargets(arguments.length > 0 ? new Target.Ratio(4) : Target.LOSSLESS),
        OutputStream.nullOutputStream());
  }

  private static BlkImgDataSrc noise(int columns, int rows) {
    return new ImgReader(columns, rows, Collections.nCopies(3, new ComponentFormat(8, false))) {
      @Override
      protected void readRow(int c, int x, int y, int width, int[] into) {
        for (int i = 0; i < width; i++) {
          int hash = ((x + i) * 7919 + y * 104729 + c * 31) * 0x9E3779B1;
          into[i] = ((x + i + y) & 0x7F) + (((hash ^ hash >>> 15) * 0x85EBCA6B) >>> 27);
        }
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"-Xmx20m, ''", "-Xmx36m, lossy"})
  void manyTilesFitInASmallHeap(String heap, String kind) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                GrowthTest.class.getName()));
    if (!kind.isEmpty()) {
      command.add(kind);
    }
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  @Test
  void rateAllocationIsLinearInLayers() throws IOException {
    assertThat(allocatedFor(255)).isLessThan(12 * allocatedFor(25));
  }

  private static long allocatedFor(int layers) throws IOException {
    Target[] targets =
        IntStream.rangeClosed(1, layers)
            .mapToObj(layer -> new Target.BitsPerPixel(1 + 9.0 * layer / layers))
            .toArray(Target[]::new);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Encoded.bytes(noise(256, 256), EncodeOptions.lossless().withTargets(targets).withThreads(1));
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
