package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded damage to small files. The property {@code jj2k.mutations} sets how many, for long runs.
 */
class MutationTest {
  private static final int[] EXTREMES = {0, 1, 0x7F, 0x80, 0xFF};

  private static final long MEMORY = 192 << 20;

  /** A case may allocate its result, and as much again twice over on the way. */
  private static final long MOST_BYTES = 3 * MEMORY;

  /** A case may take so many times the processor time of the {@link #yardstick}. */
  private static final int MOST_YARDSTICKS = 10;

  static List<byte[]> smallFiles() {
    return TestImages.all().stream()
        .map(TestImage::path)
        .distinct()
        .map(Bytes::read)
        .filter(bytes -> bytes.length < 10_000)
        .toList();
  }

  /** Returns files of floats and of 32 bits, with every size of residual in them. */
  private static List<byte[]> wideFiles() throws IOException {
    List<byte[]> files = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    for (ComponentFormat format :
        List.of(
            ComponentFormat.FLOAT32,
            ComponentFormat.FLOAT16,
            new ComponentFormat(32, true),
            new ComponentFormat(32, false))) {
      for (int channels : new int[] {1, 3}) {
        int[] pixels = random.ints(13 * 9 * channels).map(bits -> bits >> (bits & 31)).toArray();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Jpeg2000.encode(
            ImgReaderArray.ofPixels(13, 9, channels, format, pixels),
            EncodeOptions.lossless().withHighThroughput(true).withBareCodestream(channels == 3),
            out);
        files.add(out.toByteArray());
      }
    }
    // Palettes, YCbCr, CIELab and profiles meet wide samples too.
    for (byte[] file : smallFiles()) {
      int size = new String(file, StandardCharsets.ISO_8859_1).indexOf("\u00FFO\u00FFQ");
      if (size > 0 && file.length < 4000 && size + 42 < file.length) {
        file[size + 42] |= 31;
        files.addAll(List.of(file, files.get(random.nextInt(8))));
      }
    }
    return files;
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

  /**
   * Returns the processor time of honest work on this machine: decoding 2^24 samples of a
   * photograph.
   */
  private static long yardstick(WorkMeter meter) throws IOException {
    byte[] photograph = Bytes.read(TestImages.root().resolve("testimages/sample.jp2"));
    meter.lap();
    for (int samples = 0; samples < 1 << 24; ) {
      samples += Jpeg2000.open(photograph).readPixels(SampleType.INT).length;
    }
    return meter.lap().nanoseconds();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mutationsGiveOnlyPicturesAndOurExceptions(boolean wide) throws IOException {
    List<byte[]> files = wide ? wideFiles() : smallFiles();
    int count = Integer.getInteger("jj2k.mutations", wide ? 400 : 3000);
    // The default limits follow the heap, which is large in an ordinary test run.
    Limits limits =
        Limits.defaults().with(Limit.MEMORY, Math.min(MEMORY, Limits.defaults().get(Limit.MEMORY)));
    int pictures = 0;
    WorkMeter meter = new WorkMeter();
    long yardstick = yardstick(meter);
    long slowest = 0;
    long greediest = 0;
    for (int seed = 0; seed < count; seed++) {
      byte[] bytes = mutation(files, seed);
      for (int entry = 0; entry < 3; entry++) {
        meter.lap();
        try {
          boolean picture =
              entry == 0
                  ? AnyInput.arrays(bytes, limits)
                  : entry == 1 ? AnyInput.imageIo(bytes, limits) : AnyInput.window(bytes, limits);
          pictures += entry == 0 && picture ? 1 : 0;
        } catch (RuntimeException | Error e) {
          throw new AssertionError("seed " + seed, e);
        }
        WorkMeter.Work work = meter.lap();
        assertThat(work.bytes()).as("bytes allocated for seed %d", seed).isLessThan(MOST_BYTES);
        assertThat(work.nanoseconds())
            .as("processor time for seed %d", seed)
            .isLessThan(MOST_YARDSTICKS * yardstick);
        slowest = Math.max(slowest, work.nanoseconds());
        greediest = Math.max(greediest, work.bytes());
      }
    }
    if (System.getProperty("jj2k.mutations") != null) {
      System.out.printf(
          "%d mutations: %d pictures; at most %.1f yardsticks of %d ms, and %d MiB allocated%n",
          count, pictures, (double) slowest / yardstick, yardstick / 1_000_000, greediest >> 20);
    }
    assertThat(pictures).isBetween(count / 4, count * 3 / 4);
  }

  @Test
  void whatTheFuzzerOnceFoundStaysHarmless() throws IOException {
    try (Stream<Path> found = Files.list(TestImages.root().resolve("fuzz/findings"))) {
      List<Path> inputs = found.toList();
      assertThat(inputs).isNotEmpty();
      for (Path input : inputs) {
        byte[] bytes = Files.readAllBytes(input);
        AnyInput.fuzzerTestOneInput(bytes);
        WorkMeter meter = new WorkMeter();
        meter.lap();
        AnyInput.arrays(bytes, Limits.defaults());
        assertThat(meter.lap().bytes()).as("bytes allocated for %s", input).isLessThan(MOST_BYTES);
      }
    }
  }
}
