package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.SampleType;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Many threads on good and bad files. The property {@code jj2k.seconds} sets how long, for long
 * runs.
 */
class EnduranceTest {
  private static final int THREADS = 16;

  @TempDir Path folder;

  /** Returns a hash of the pixels, or the error. */
  private static String outcome(Path file, boolean throughImageIo, int threads) throws IOException {
    if (throughImageIo) {
      try {
        BufferedImage image = ImageIO.read(file.toFile());
        return image == null
            ? "unknown"
            : Integer.toString(Arrays.hashCode(Readers.band(image.getRaster(), 0)));
      } catch (IIOException refused) {
        return refused.getMessage();
      }
    }
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      DecodeOptions options =
          DecodeOptions.defaults().withThreads(threads).withWarningListener(warning -> {});
      return Integer.toString(Arrays.hashCode(image.readPixels(SampleType.INT, options)));
    } catch (Jpeg2000Exception refused) {
      return refused.getMessage();
    }
  }

  @Test
  void threadsGetTheResultsOfOneWithAFlatHeapAndNoNewHandles() throws Exception {
    List<Path> files = files();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 2 * files.size(); i++) {
      expected.add(outcome(files.get(i / 2), i % 2 == 0, 1));
    }
    long nanos = TimeUnit.SECONDS.toNanos(Integer.getInteger("jj2k.seconds", 3));
    long reads = readFor(nanos / 3, files, expected);
    long heap = heapInUse();
    long handles = openHandles();
    reads += readFor(2 * nanos / 3, files, expected);
    if (System.getProperty("jj2k.seconds") != null) {
      System.out.printf(
          "%d reads: heap %d to %d MB, handles %d to %d%n",
          reads, heap >> 20, heapInUse() >> 20, handles, openHandles());
    }
    // The softly held workspaces may differ.
    assertThat(heapInUse())
        .isLessThan(heap + (16L << 20) * (Runtime.getRuntime().availableProcessors() + 1));
    assertThat(openHandles()).isLessThanOrEqualTo(handles);
  }

  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>(List.of(TestImages.sample()));
    files.add(
        Files.write(folder.resolve("cut"), Arrays.copyOf(Bytes.read(TestImages.sample()), 30_000)));
    List<byte[]> small = MutationTest.smallFiles();
    for (int i = 0; i < small.size(); i += 2) {
      files.add(Files.write(folder.resolve("good" + i), small.get(i)));
      byte[] bad = MutationTest.mutation(small, i);
      // Sixteen large results at once would rightly be refused for want of heap, but not always the
      // same ones.
      if (!isLarge(bad)) {
        files.add(Files.write(folder.resolve("bad" + i), bad));
      }
    }
    return files;
  }

  private static boolean isLarge(byte[] file) throws IOException {
    try {
      return Jpeg2000.open(file).geometry().area().size() > 1 << 18;
    } catch (Jpeg2000Exception refused) {
      return false;
    }
  }

  private static long readFor(long nanos, List<Path> files, List<String> expected)
      throws Exception {
    long end = System.nanoTime() + nanos;
    AtomicLong reads = new AtomicLong();
    Callable<Void> reader =
        () -> {
          do {
            int i = (int) (reads.getAndIncrement() * 7919 % expected.size());
            assertThat(outcome(files.get(i / 2), i % 2 == 0, 2)).isEqualTo(expected.get(i));
          } while (System.nanoTime() < end);
          return null;
        };
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<Void> result : pool.invokeAll(Collections.nCopies(THREADS, reader))) {
        result.get();
      }
    } finally {
      pool.shutdownNow();
    }
    return reads.get();
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static long openHandles() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }
}
