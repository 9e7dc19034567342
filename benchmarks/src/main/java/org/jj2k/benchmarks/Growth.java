package org.jj2k.benchmarks;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReader;

/**
 * Measures how time and heap grow when one dimension of a job is made ten times as large. All runs
 * on one thread, whose processor time is taken, so a busy machine matters little.
 */
public final class Growth {
  private static final int WIDTH = 512;

  /** An image and how it is encoded. */
  private record Job(int height, int components, EncodeOptions options) {}

  /** What is varied, its usual amount, and the job for any amount. */
  private record Dimension(String name, int usual, IntFunction<Job> job) {}

  private record Cost(long milliseconds, double mebibytes) {}

  private interface Run {
    void run(HeapWatch heap) throws IOException;
  }

  /** Finds the most that is in use after a full collection, at every tenth of a run. */
  private static final class HeapWatch {
    private final long before = used();
    private long peak;
    private double next;

    void progress(double done) {
      if (done >= next) {
        next = done + 0.1;
        sample();
      }
    }

    void sample() {
      peak = Math.max(peak, used() - before);
    }

    private static long used() {
      System.gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
  }

  private Growth() {}

  /** Prints the table of docs/limits.md. */
  public static void main(String[] arguments) throws IOException {
    EncodeOptions plain = EncodeOptions.lossless().withThreads(1);
    EncodeOptions tiled = plain.withTiles(64, 64);
    EncodeOptions divided =
        tiled
            .withTileParts(TilePartDivision.RESOLUTION)
            .withMarkers(OptionalMarker.TLM, OptionalMarker.PLT);
    List<Dimension> dimensions =
        List.of(
            new Dimension("height", 512, rows -> new Job(rows, 3, plain)),
            new Dimension("tiles", 64, tiles -> new Job(8 * tiles, 3, tiled)),
            new Dimension(
                "16x16 tiles", 6528, tiles -> new Job(tiles / 2, 1, plain.withTiles(16, 16))),
            new Dimension("tile-parts", 384, parts -> new Job(8 * parts / 6, 3, divided)),
            new Dimension(
                "layers", 25, layers -> new Job(512, 3, plain.withTargets(rates(layers)))),
            new Dimension("components", 12, components -> new Job(128, components, plain)));
    Table table =
        new Table(
            "Growth",
            "Ten times the",
            "Amount",
            "Encode, ms",
            "Heap, MiB",
            "Decode, ms",
            "Heap, MiB");
    Path file = Files.createTempFile("growth", ".jp2");
    try {
      for (Dimension dimension : dimensions) {
        Job usual = dimension.job().apply(dimension.usual());
        Job large = dimension.job().apply(10 * dimension.usual());
        // The first rounds only let the compiler do its work.
        for (int round = 0; round < 3; round++) {
          encode(usual, file);
          decode(file);
        }
        Cost encoded = encode(usual, file);
        Cost decoded = decode(file);
        Cost encodedLarge = encode(large, file);
        Cost decodedLarge = decode(file);
        table.row(
            dimension.name(),
            dimension.usual() + " → " + 10 * dimension.usual(),
            times(encoded, encodedLarge),
            heaps(encoded, encodedLarge),
            times(decoded, decodedLarge),
            heaps(decoded, decodedLarge));
      }
    } finally {
      Files.delete(file);
    }
  }

  private static Target[] rates(int layers) {
    return IntStream.rangeClosed(1, layers)
        .mapToObj(layer -> new Target.BitsPerPixel(8.0 * layer / layers))
        .toArray(Target[]::new);
  }

  private static Cost encode(Job job, Path file) throws IOException {
    return measure(
        heap -> {
          try (OutputStream out =
              new FilterOutputStream(Files.newOutputStream(file)) {
                private boolean begun;

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                  if (!begun) {
                    begun = true;
                    heap.sample();
                  }
                  this.out.write(bytes, offset, length);
                }
              }) {
            Jpeg2000.encode(
                noisySlope(job), job.options().withProgressListener(heap::progress), out);
          }
        });
  }

  private static Cost decode(Path file) throws IOException {
    return measure(
        heap -> {
          try (Jpeg2000Image image = Jpeg2000.open(file)) {
            image.streamPixels(
                SampleType.BYTE,
                DecodeOptions.defaults().withThreads(1),
                strip -> heap.progress((double) strip.y() / image.height()));
          }
        });
  }

  private static Cost measure(Run run) throws IOException {
    HeapWatch heap = new HeapWatch();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    run.run(heap);
    long time = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    return new Cost(time / 1_000_000, Math.scalb((double) heap.peak, -20));
  }

  /** The samples are computed, so that the source takes no memory. */
  private static BlkImgDataSrc noisySlope(Job job) {
    return new ImgReader(
        WIDTH, job.height(), Collections.nCopies(job.components(), new ComponentFormat(8, false))) {
      @Override
      protected void readRow(int c, int x, int y, int width, int[] into) {
        for (int i = 0; i < width; i++) {
          int hash = ((x + i) * 7919 + y * 104729 + c * 31) * 0x9E3779B1;
          into[i] = ((x + i + y) & 0x7F) + (((hash ^ (hash >>> 15)) * 0x85EBCA6B) >>> 28);
        }
      }
    };
  }

  private static String times(Cost usual, Cost large) {
    return usual.milliseconds() + " → " + large.milliseconds();
  }

  private static String heaps(Cost usual, Cost large) {
    return String.format(Locale.ROOT, "%.1f → %.1f", usual.mebibytes(), large.mebibytes());
  }
}
