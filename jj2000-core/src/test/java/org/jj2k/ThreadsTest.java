package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.jj2k.image.SampleType;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
  private static final byte[] SAMPLE = Bytes.read(TestImages.sample());

  private static byte[] pixels(DecodeOptions options) throws IOException {
    return Jpeg2000.open(SAMPLE).readPixels(SampleType.BYTE, options);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8})
  void theSamplesAreTheSameAtAnyThreadCount(int threads) throws IOException {
    List<Plane> alone = Decoded.planes(SAMPLE, Decoded.STRICT.withThreads(1));
    DecodeOptions options = Decoded.STRICT.withThreads(threads);
    for (int run = 0; run < 5; run++) {
      assertThat(Decoded.planes(SAMPLE, options)).isEqualTo(alone);
      assertThat(Decoded.planes(Jpeg2000.open(SAMPLE).pipeline(options))).isEqualTo(alone);
    }
  }

  @Test
  void anyExecutorWillDo() throws IOException {
    byte[] expected = pixels(Decoded.STRICT.withThreads(1));
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor : List.<Executor>of(Runnable::run, task -> {}, refusing)) {
      DecodeOptions options = Decoded.STRICT.withThreads(4).withExecutor(executor);
      assertThat(pixels(options)).isEqualTo(expected);
      assertThat(Decoded.planes(Jpeg2000.open(SAMPLE).pipeline(options)))
          .isEqualTo(Decoded.planes(SAMPLE, options));
    }
  }

  @Test
  void oneThreadOrASmallImageNeedsNoHelper() throws IOException {
    List<Runnable> offered = new ArrayList<>();
    DecodeOptions options = Decoded.STRICT.withExecutor(offered::add);
    pixels(options.withThreads(1));
    Decoded.planes(TestImages.named("rgb-53").bytes(), options.withThreads(8));
    assertThat(offered).isEmpty();
    pixels(options.withThreads(3));
    assertThat(offered).hasSize(2);
  }

  @Test
  void thePropertySetsTheDefault() {
    System.setProperty("jj2k.threads", "5");
    try {
      assertThat(DecodeOptions.defaults().threads()).isEqualTo(5);
    } finally {
      System.clearProperty("jj2k.threads");
    }
  }

  @Test
  void oneImageServesManyThreadsThoughOneIsInterrupted() throws Exception {
    byte[] expected = pixels(Decoded.STRICT);
    ExecutorService pool = Executors.newFixedThreadPool(6);
    try (Jpeg2000Image image = Jpeg2000.open(TestImages.sample())) {
      List<Callable<Object>> readers = new ArrayList<>();
      readers.add(
          () -> {
            Thread.currentThread().interrupt();
            return assertThatThrownBy(() -> image.readPixels(SampleType.BYTE))
                .isInstanceOf(InterruptedIOException.class);
          });
      for (int i = 0; i < 10; i++) {
        readers.add(() -> assertThat(image.readPixels(SampleType.BYTE)).isEqualTo(expected));
      }
      for (Future<Object> reader : pool.invokeAll(readers)) {
        reader.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void progressRisesToOneOnTheCallingThread() throws IOException {
    Thread caller = Thread.currentThread();
    List<Double> told = new ArrayList<>();
    pixels(
        Decoded.STRICT
            .withThreads(2)
            .withProgressListener(
                done -> {
                  assertThat(Thread.currentThread()).isSameAs(caller);
                  told.add(done);
                }));
    assertThat(told).isSorted().endsWith(1.0);
  }
}
