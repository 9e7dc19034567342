package org.jj2k.formats.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jj2k.formats.batch.Conversion.Status;
import org.junit.jupiter.api.Test;

class StagedBatchTest {
  private final Batch batch = Batch.of(file -> true).withThreads(1);
  private final List<Conversion> files =
      IntStream.range(0, 12).mapToObj(i -> batch.plan("in" + i, "out" + i)).toList();
  private final List<Conversion> told = new ArrayList<>();
  private final AtomicInteger converted = new AtomicInteger();
  private final AtomicInteger committed = new AtomicInteger();

  @Test
  void convertsTheNextFileWhileOneIsCommittedAndEndsThemInOrder() throws IOException {
    CountDownLatch second = new CountDownLatch(2);
    batch.runStaged(
        files,
        (file, threads) -> {
          second.countDown();
          assertThat(converted.incrementAndGet() - committed.get()).isLessThanOrEqualTo(2);
          return () -> {
            await(second);
            assertThat(file.status()).isEqualTo(Status.PENDING);
            committed.incrementAndGet();
          };
        },
        told::add);
    assertThat(told).isEqualTo(files).allMatch(file -> file.status() == Status.WRITTEN);
  }

  @Test
  void failsOnlyTheFileWhoseConversionOrCommitThrows() throws IOException {
    batch.runStaged(
        files,
        (file, threads) -> {
          if (file.input().equals("in4")) {
            throw new IOException("damaged");
          }
          return () -> {
            if (file.input().equals("in3")) {
              throw new IOException("the disk fails");
            }
          };
        },
        told::add);
    assertThat(told).isEqualTo(files);
    assertThat(files)
        .filteredOn(file -> file.status() != Status.WRITTEN)
        .extracting(Conversion::reason)
        .containsExactly("the disk fails", "damaged");
  }

  @Test
  void convertsOnNoMoreThreadsThanAllowed() throws IOException {
    AtomicInteger working = new AtomicInteger();
    batch
        .withThreads(3)
        .runStaged(
            files,
            (file, threads) -> {
              assertThat(working.addAndGet(threads)).isLessThanOrEqualTo(3);
              LockSupport.parkNanos(2_000_000);
              working.addAndGet(-threads);
              return this::commitSlowly;
            },
            told::add);
    assertThat(committed).hasValue(files.size());
    assertThat(told).containsExactlyInAnyOrderElementsOf(files);
  }

  @Test
  void commitsWhatWasConvertedBeforeAnInterruptEndsIt() {
    Batch.StagedConverter interrupted =
        (file, threads) -> {
          if (converted.incrementAndGet() == 3) {
            Thread.currentThread().interrupt();
          }
          return this::commitSlowly;
        };
    assertThatThrownBy(() -> batch.runStaged(files, interrupted, told::add))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(told).isEqualTo(files.subList(0, 3));
    assertThat(committed).hasValue(3);
  }

  @Test
  void stopsAtAListenerThatThrowsAndLeavesNoCommitUndone() {
    Batch.StagedConverter counting =
        (file, threads) -> {
          converted.incrementAndGet();
          return this::commitSlowly;
        };
    assertThatThrownBy(
            () ->
                batch.runStaged(
                    files,
                    counting,
                    file -> {
                      throw new IllegalStateException("no report of " + file.input());
                    }))
        .hasMessage("no report of in0");
    assertThat(converted.get()).isBetween(1, 2).isEqualTo(committed.get());
  }

  private void commitSlowly() {
    LockSupport.parkNanos(5_000_000);
    committed.incrementAndGet();
  }

  private static void await(CountDownLatch latch) throws IOException {
    try {
      assertThat(latch.await(20, TimeUnit.SECONDS)).isTrue();
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }
}
