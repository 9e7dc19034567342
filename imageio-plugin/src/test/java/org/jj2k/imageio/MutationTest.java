package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;

/**
 * Seeded damage to small files. The property {@code jj2k.mutations} sets how many, for long runs.
 */
class MutationTest {
  private static final int[] EXTREMES = {0, 1, 0x7F, 0x80, 0xFF};

  static List<byte[]> smallFiles() {
    return TestImages.all().stream()
        .map(TestImage::path)
        .distinct()
        .map(Bytes::read)
        .filter(bytes -> bytes.length < 10_000)
        .toList();
  }

  /** Changes a few places, mostly in the headers, where a byte has the most say. */
  static byte[] mutation(List<byte[]> files, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = files.get(random.nextInt(files.size())).clone();
    for (int changes = random.nextInt(1, 5); changes > 0 && bytes.length > 1; changes--) {
      int at = random.nextInt(random.nextInt(3) == 0 ? bytes.length : Math.min(bytes.length, 220));
      int end = Math.min(bytes.length, at + random.nextInt(1, 40));
      switch (random.nextInt(12)) {
        case 0 -> bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
        case 1 -> Arrays.fill(bytes, at, end, (byte) -random.nextInt(2));
        case 2 ->
            bytes =
                Bytes.concat(
                    Arrays.copyOf(bytes, at), Arrays.copyOfRange(bytes, end, bytes.length));
        case 3 ->
            bytes =
                Bytes.concat(
                    Arrays.copyOf(bytes, end), Arrays.copyOfRange(bytes, at, bytes.length));
        case 4, 5, 6 -> bytes[at] = (byte) EXTREMES[random.nextInt(EXTREMES.length)];
        case 7, 8 -> bytes[at] = (byte) random.nextInt(256);
        default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      }
    }
    return bytes;
  }

  @Test
  void mutationsGiveOnlyPicturesAndOurExceptions() throws IOException {
    List<byte[]> files = smallFiles();
    int count = Integer.getInteger("jj2k.mutations", 3000);
    // The default limits follow the heap, which is large in an ordinary test run.
    Limits limits =
        Limits.defaults()
            .with(Limit.MEMORY, Math.min(192 << 20, Limits.defaults().get(Limit.MEMORY)));
    int pictures = 0;
    long slowest = 0;
    int slowestSeed = 0;
    for (int seed = 0; seed < count; seed++) {
      byte[] bytes = mutation(files, seed);
      for (int entry = 0; entry < 3; entry++) {
        long start = System.nanoTime();
        try {
          boolean picture =
              entry == 0
                  ? AnyInput.arrays(bytes, limits)
                  : entry == 1 ? AnyInput.imageIo(bytes, limits) : AnyInput.window(bytes, limits);
          pictures += entry == 0 && picture ? 1 : 0;
        } catch (RuntimeException | Error e) {
          throw new AssertionError("seed " + seed, e);
        }
        long time = System.nanoTime() - start;
        slowestSeed = time > slowest ? seed : slowestSeed;
        slowest = Math.max(slowest, time);
      }
    }
    if (System.getProperty("jj2k.mutations") != null) {
      System.out.printf(
          "%d mutations: %d pictures, slowest %d ms (seed %d)%n",
          count, pictures, slowest / 1_000_000, slowestSeed);
    }
    assertThat(pictures).isBetween(count / 4, count * 3 / 4);
  }

  @Test
  void whatTheFuzzerOnceFoundStaysHarmless() throws IOException {
    try (Stream<Path> found = Files.list(TestImages.root().resolve("fuzz/findings"))) {
      List<Path> inputs = found.toList();
      assertThat(inputs).isNotEmpty();
      for (Path input : inputs) {
        AnyInput.fuzzerTestOneInput(Files.readAllBytes(input));
      }
    }
  }
}
