package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.image.output.ImgWriter;
import org.jj2k.image.output.StripSamples;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever a caller's code throws reaches the caller, ends the work, and leaves the image right.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedImageTest {
  private enum Culprit {
    SOURCE,
    STAGE,
    CONSUMER,
    LISTENER,
    EXECUTOR
  }

  private enum Way {
    ARRAY,
    WINDOW,
    STREAM,
    WRITER,
    CURSOR
  }

  private static final int WIDTH = 256;
  private static final int HEIGHT = 704;

  /** Smooth, so that it decodes quickly, and large enough for three threads. */
  private static final int[] PIXELS =
      IntStream.range(0, 3 * WIDTH * HEIGHT)
          .map(i -> (i / 3 % WIDTH / 9 + i / 3 / WIDTH / 7 * (i % 3)) & 0xFF)
          .toArray();

  private static final List<byte[]> FILES = new ArrayList<>();

  private final List<Thread> helpers = new CopyOnWriteArrayList<>();
  private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
  private volatile Culprit culprit = Culprit.SOURCE;
  private volatile Fault fault = Fault.never();

  private static BlkImgDataSrc original() {
    return ImgReaderArray.ofPixels(WIDTH, HEIGHT, 3, new ComponentFormat(8, false), PIXELS);
  }

  @BeforeAll
  static void encodeFiles() throws IOException {
    FILES.add(
        Encoded.bytes(
            original(), EncodeOptions.lossless().withHighThroughput(true).withBlockSize(16, 16)));
    FILES.add(
        Encoded.bytes(
            original(),
            EncodeOptions.archiveMaster().withTiles(128, 256).withHighThroughput(true)));
    FILES.add(
        Encoded.bytes(
            original(),
            EncodeOptions.lossless()
                .withTiles(256, 256)
                .withTileParts(TilePartDivision.LAYER)
                .withTargets(new Target.Ratio(100), Target.LOSSLESS)));
  }

  @Test
  void aFaultOfAnyKindAtAnyCallLeavesTheImageRight() throws Exception {
    int struck = 0;
    int count = Integer.getInteger("jj2k.faults", 150);
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] file = FILES.get(random.nextInt(FILES.size()));
      Way way = Way.values()[random.nextInt(Way.values().length)];
      int threads = random.nextInt(1, 4);
      culprit = Culprit.values()[Math.max(0, random.nextInt(-3, Culprit.values().length))];

      // A read without a fault tells how many calls there are to choose from.
      Jpeg2000Image rehearsal = open(file);
      fault = Fault.never();
      read(rehearsal, way, threads);
      awaitHelpers();
      Jpeg2000Image image = open(file);
      Fault chosen = Fault.random(random, Math.max(1, fault.calls()));
      String story =
          "seed " + seed + ": " + chosen + " of the " + culprit + ", " + way + " on " + threads;
      fault = chosen;
      Throwable caught = catchThrowable(() -> read(image, way, threads));
      assertEnded(caught, way != Way.CURSOR, story);
      struck += chosen.hasStruck() ? 1 : 0;

      fault = Fault.never();
      assertThatCode(() -> read(image, Way.WINDOW, 1)).as(story).doesNotThrowAnyException();
      assertThatCode(() -> read(image, Way.ARRAY, 1)).as(story).doesNotThrowAnyException();
    }
    assertThat(struck).isGreaterThan(count / 2);
  }

  @Test
  void aFaultEndsAnEncodingOrTranscoding() throws Exception {
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      boolean transcode = random.nextBoolean();
      culprit =
          List.of(transcode ? Culprit.SOURCE : Culprit.STAGE, Culprit.LISTENER, Culprit.EXECUTOR)
              .get(random.nextInt(3));
      EncodeOptions options =
          EncodeOptions.lossless()
              .withHighThroughput(true)
              .withThreads(random.nextInt(1, 4))
              .withExecutor(this::execute)
              .withProgressListener(done -> pass(Culprit.LISTENER));
      fault = Fault.never();
      Jpeg2000Image image = open(FILES.get(2));
      fault = Fault.random(random, culprit == Culprit.STAGE || culprit == Culprit.SOURCE ? 200 : 2);
      Throwable caught =
          catchThrowable(
              () -> {
                if (transcode) {
                  Encoded.transcoded(image, options);
                } else {
                  Encoded.bytes(stage(original()), options);
                }
              });
      assertEnded(caught, true, "seed " + seed + ": " + fault + " of the " + culprit);
    }
  }

  @Test
  void aCheckedExceptionOfAConsumerReachesTheCallerFromAnyThread() throws Exception {
    culprit = Culprit.CONSUMER;
    for (Way way : List.of(Way.STREAM, Way.WRITER)) {
      for (int strip = 0; strip < 5; strip++) {
        fault = new Fault(strip, new TimeoutException());
        assertEnded(catchThrowable(() -> read(open(FILES.get(2)), way, 2)), true, fault.toString());
      }
    }
  }

  @Test
  void aCacheEntryOutlivesAFaultWhileItIsOpenedOrRead(@TempDir Path folder) throws Exception {
    Path path = Files.write(folder.resolve("a.jp2"), FILES.get(0));
    for (int seed = 0; seed < 40; seed++) {
      try (FileCache cache = new FileCache(1, file -> open(Files.readAllBytes(file)))) {
        fault = Fault.random(new SplittableRandom(seed), 40);
        String story = "seed " + seed + ": " + fault;
        ThrowingCallable use =
            () -> {
              try (FileCache.Lease lease = cache.acquire(path)) {
                read(lease.image(), Way.ARRAY, 2);
              }
            };
        assertEnded(catchThrowable(use), true, story);
        assertThatCode(use).as(story).doesNotThrowAnyException();
      }
    }
  }

  /**
   * Asserts that the fault came through, and that no thread died or went on working.
   *
   * @param bulk false for a cursor, whose helpers decode ahead and may meet a fault that it never
   *     needs to know of
   */
  private void assertEnded(Throwable caught, boolean bulk, String story)
      throws InterruptedException {
    int callsAtReturn = fault.calls();
    Thread.interrupted();
    awaitHelpers();
    assertThat(uncaught).as(story).isEmpty();
    if (bulk) {
      assertThat(fault.calls()).as(story).isEqualTo(callsAtReturn);
    }
    if (fault.thrown == null) {
      assertThat(caught == null || caught instanceof InterruptedIOException)
          .as(story + ": " + caught)
          .isTrue();
    } else if (caught != null || (bulk && fault.hasStruck())) {
      assertThat(caught instanceof LimitExceededException ? caught.getCause() : caught)
          .as(story)
          .isSameAs(fault.thrown);
    }
  }

  private void awaitHelpers() throws InterruptedException {
    while (!helpers.isEmpty()) {
      helpers.remove(0).join();
    }
  }

  private void pass(Culprit caller) {
    if (caller == culprit) {
      fault.pass();
    }
  }

  private void execute(Runnable task) {
    pass(Culprit.EXECUTOR);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, thrown) -> uncaught.add(thrown));
    thread.start();
    helpers.add(thread);
  }

  private Jpeg2000Image open(byte[] file) throws IOException {
    RandomAccessIO bytes = new ByteBufferRandomAccessIO(file);
    return Jpeg2000.open(
        new ReadOnlyRandomAccessIO() {
          @Override
          public int read(long position, byte[] b, int off, int len) throws IOException {
            pass(Culprit.SOURCE);
            return bytes.read(position, b, off, len);
          }

          @Override
          public long length() {
            pass(Culprit.SOURCE);
            return file.length;
          }

          @Override
          public void close() {}
        });
  }

  private BlkImgDataSrc stage(BlkImgDataSrc given) {
    return new ImgDataAdapter(given) {
      @Override
      public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
        pass(Culprit.STAGE);
        return source.getInternCompData(blk, c);
      }
    };
  }

  /** Reads strictly, and asserts that the samples are those that were encoded. */
  private void read(Jpeg2000Image image, Way way, int threads) throws IOException {
    DecodeOptions options =
        DecodeOptions.defaults()
            .withStrict(true)
            .withThreads(threads)
            .withExecutor(this::execute)
            .withStage(this::stage)
            .withProgressListener(done -> pass(Culprit.LISTENER));
    switch (way) {
      case ARRAY -> assertRows(image.readPixels(SampleType.INT, options), 0, HEIGHT);
      case WINDOW ->
          assertRows(
              image.readPixels(SampleType.INT, options.withRegion(new Region(0, 300, WIDTH, 40))),
              300,
              40);
      case STREAM ->
          image.streamPixels(
              SampleType.INT,
              options,
              strip -> {
                pass(Culprit.CONSUMER);
                assertRows(strip.samples(), strip.y(), strip.height());
              });
      case WRITER ->
          new ImgWriter(image.pipeline(options), ImgWriter.Layout.PLANES) {
            @Override
            protected void store(StripSamples samples) {
              pass(Culprit.CONSUMER);
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
          }.writeAll();
      case CURSOR -> {
        BlkImgDataSrc cursor = image.pipeline(options);
        DataBlkInt tile = new DataBlkInt(0, 0, cursor.getTileWidth(), cursor.getTileHeight());
        int[] green = ((DataBlkInt) cursor.getCompData(tile, 1)).getDataInt();
        assertThat(
                IntStream.range(0, tile.w * tile.h)
                    .allMatch(
                        i -> green[i] + 128 == PIXELS[3 * (i / tile.w * WIDTH + i % tile.w) + 1]))
            .isTrue();
      }
    }
  }

  private static void assertRows(int[] got, int top, int rows) {
    assertThat(
            Arrays.mismatch(
                got, 0, 3 * WIDTH * rows, PIXELS, 3 * WIDTH * top, 3 * WIDTH * (top + rows)))
        .isEqualTo(-1);
  }
}
