package org.jj2k.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.jj2k.testimages.LoopbackServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(20)
class HttpRandomAccessIOTest {
  private static final byte[] FILE = random(1, 3_000_001);
  private static final HttpOptions OPTIONS = HttpOptions.defaults();

  private LoopbackServer server;

  @BeforeEach
  void start() throws IOException {
    server = new LoopbackServer(FILE);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {64 << 10, 16 << 20})
  void manyThreadsReadTheRightBytes(int memory) throws Exception {
    try (var in = open(OPTIONS.withMemoryLimit(memory))) {
      List<FutureTask<?>> readers = new ArrayList<>();
      for (int seed = 0; seed < 4; seed++) {
        Random random = new Random(seed);
        readers.add(
            inBackground(
                () -> {
                  for (int i = 0; i < 40; i++) {
                    verify(in, random.nextInt(FILE.length), 1 + random.nextInt(2 << (i % 17)));
                  }
                }));
      }
      for (FutureTask<?> reader : readers) {
        reader.get();
      }
      verify(in, FILE.length - 3, 10);
      assertThat(in.read(FILE.length, new byte[1], 0, 1)).isEqualTo(-1);
      assertThat(in.requestCount()).isEqualTo(server.requests());
      assertThat(in.bytesReceived()).isEqualTo(server.bytes());
    }
  }

  @Test
  void smallReadsInOrderTakeFewRequestsAndFetchNothingTwice() throws IOException {
    try (var in = open(OPTIONS)) {
      for (int at = 0; at < FILE.length; at += 700) {
        verify(in, at, 700);
      }
    }
    assertThat(server.requests()).isLessThan(25);
    assertThat(server.bytes()).isEqualTo(FILE.length);
  }

  @Test
  void scatteredReadsFetchLittle() throws IOException {
    try (var in = open(OPTIONS)) {
      for (int at = 0; at < FILE.length; at += 200_000) {
        verify(in, at, 256);
      }
    }
    assertThat(server.bytes()).isLessThan(FILE.length / 25);
  }

  @Test
  void gapsAroundKnownBytesAreMergedIntoOneRequest() throws IOException {
    try (var in = open(OPTIONS)) {
      verify(in, 1_020_000, 1);
      verify(in, 1_050_000, 1);
      long before = server.requests();
      verify(in, 1_000_000, 80_000);
      assertThat(server.requests()).isEqualTo(before + 1);
    }
  }

  @Test
  void memoryIsBounded() throws IOException {
    try (var in = open(OPTIONS.withMemoryLimit(64 << 10))) {
      verify(in, 0, 100_000);
      long before = server.requests();
      verify(in, 99_000, 10);
      assertThat(server.requests()).isEqualTo(before);
      verify(in, 0, 10);
      assertThat(server.requests()).isEqualTo(before + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4096, 16384, 16385})
  void readsShortFiles(int length) throws IOException {
    server.always(server.ranges(Arrays.copyOf(FILE, length)));
    try (var in = open(OPTIONS)) {
      assertThat(readAll(in)).isEqualTo(Arrays.copyOf(FILE, length));
    }
  }

  @Test
  void retriesWhatMayPassAndResumesABrokenAnswer() throws IOException {
    try (var in = open(OPTIONS)) {
      server.once(status(503));
      server.once(
          exchange -> {
            exchange.getResponseHeaders().set("Content-Range", "bytes 40960-49151/" + FILE.length);
            exchange.sendResponseHeaders(206, 8192);
            exchange.getResponseBody().write(FILE, 40960, 5000);
            exchange.getResponseBody().flush();
          });
      verify(in, 40960, 8192);
      assertThat(in.requestCount()).isEqualTo(4);
      assertThat(in.bytesReceived()).isEqualTo(16384 + 8192);
    }
  }

  @Test
  void givesUpAfterTheRetriesButCanRecover() throws IOException {
    try (var in = open(OPTIONS.withRetries(1))) {
      server.once(status(500));
      server.once(status(502));
      assertThatIOException()
          .isThrownBy(() -> verify(in, 500_000, 10))
          .withMessage("the server answered 502 Bad Gateway (2 attempts)");
      verify(in, 500_000, 10);
    }
  }

  @Test
  void doesNotRepeatARefusedRequest() {
    server.always(status(404));
    assertThatIOException()
        .isThrownBy(() -> open(OPTIONS))
        .withMessage("the server answered 404 Not Found");
    assertThat(server.requests()).isOne();
  }

  @Test
  void timesOut() {
    server.always(stall(new CountDownLatch(1)));
    assertThatIOException()
        .isThrownBy(() -> open(OPTIONS.withRetries(0).withTimeout(Duration.ofMillis(100))))
        .withMessageContainingAll("no answer from", "within 100 ms");
  }

  @Test
  void anInterruptEndsOneReadAndSparesTheFile() throws Exception {
    try (var in = open(OPTIONS)) {
      CountDownLatch asked = new CountDownLatch(1);
      server.once(stall(asked));
      FutureTask<Integer> read = new FutureTask<>(() -> in.read(500_000, new byte[1], 0, 1));
      Thread reader = new Thread(read);
      reader.start();
      asked.await();
      reader.interrupt();
      assertThatThrownBy(read::get).hasCauseInstanceOf(InterruptedIOException.class);
      verify(in, 900_000, 10);
    }
  }

  @Test
  void closingEndsAWaitingRead() throws Exception {
    var in = open(OPTIONS);
    CountDownLatch asked = new CountDownLatch(1);
    server.once(stall(asked));
    FutureTask<?> read = inBackground(() -> verify(in, 500_000, 1));
    asked.await();
    in.close();
    assertThatThrownBy(read::get).hasMessageContaining("closed");
    assertThatIOException().isThrownBy(in::read).withMessageContaining("closed");
  }

  @Test
  void noticesEachSignOfChange() throws IOException {
    String date = "Last-Modified";
    assertChanged(server.ranges(FILE, "ETag", "\"a\""), server.ranges(FILE, "ETag", "\"b\""));
    assertChanged(
        server.ranges(FILE, date, "Mon, 01 Jan 2024 00:00:00 GMT"),
        server.ranges(FILE, date, "Tue, 02 Jan 2024 00:00:00 GMT"));
    assertChanged(server.ranges(FILE), server.ranges(Arrays.copyOf(FILE, FILE.length + 1)));
    assertChanged(server.ranges(FILE), server.ranges(new byte[10]));
    assertChanged(
        server.ranges(FILE, "ETag", "\"a\""), server.answering("", FILE, "ETag", "\"b\""));
  }

  @Test
  void remembersARedirectUntilItExpiresAndKeepsHeadersAtHome() throws IOException {
    try (var other = new LoopbackServer(FILE)) {
      List<Boolean> authorized = new CopyOnWriteArrayList<>();
      server.always(noting(authorized, redirect(other.address().toString())));
      other.always(noting(authorized, other.ranges(FILE)));
      try (var in = open(OPTIONS.withHeader("Authorization", "Bearer test"))) {
        verify(in, 500_000, 10);
        assertThat(authorized).containsExactly(true, false, false);
        other.once(status(403));
        verify(in, 900_000, 10);
        assertThat(server.requests()).isEqualTo(2);
      }
    }
  }

  @Test
  void refusesRedirectsThatLoopOrLeaveHttp() throws IOException {
    server.always(redirect("again"));
    assertThatIOException().isThrownBy(() -> open(OPTIONS)).withMessageContaining("10 times");
    server.always(redirect("file:/no-such-file"));
    assertThatIOException().isThrownBy(() -> open(OPTIONS)).withMessageContaining("not HTTP");
  }

  @Test
  void spoolsOnceFromAServerThatIgnoresRange() throws IOException {
    for (long stated : new long[] {FILE.length, 0}) {
      server.always(
          exchange -> {
            exchange.sendResponseHeaders(200, stated);
            exchange.getResponseBody().write(FILE);
          });
      try (var in = open(OPTIONS)) {
        assertThat(readAll(in)).isEqualTo(FILE);
        assertThat(in.requestCount()).isOne();
      }
      assertThatIOException()
          .isThrownBy(() -> open(OPTIONS.withSpoolLimit(FILE.length - 1)))
          .withMessageContaining("ignores Range");
    }
  }

  @Test
  void copesWithAServerThatStopsHonouringRange() throws IOException {
    try (var in = open(OPTIONS)) {
      server.always(server.answering("", FILE));
      assertThat(readAll(in)).isEqualTo(FILE);
      assertThat(in.requestCount()).isEqualTo(2);
    }
  }

  @Test
  void copesWithRangesThatAreShortenedOrWidenedOrLackTheLength() throws IOException {
    server.once(server.answering("bytes=0-99", FILE));
    server.once(server.answering("bytes=0-99999", FILE));
    try (var in = open(OPTIONS)) {
      verify(in, 0, 20_000);
    }
    server.once(server.ranges(FILE, "Content-Range", "bytes 0-16383/*"));
    try (var in = open(OPTIONS)) {
      assertThat(readAll(in)).isEqualTo(FILE);
    }
  }

  @Test
  void refusesBytesThatAreNotThoseAskedFor() {
    server.once(server.answering("bytes=5-99", FILE));
    assertThatIOException().isThrownBy(() -> open(OPTIONS)).withMessageContaining("from byte 0");
    server.once(server.ranges(FILE, "Content-Encoding", "gzip"));
    assertThatIOException().isThrownBy(() -> open(OPTIONS)).withMessageContaining("gzip");
  }

  static byte[] random(int seed, int length) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  static byte[] readAll(RandomAccessIO in) throws IOException {
    byte[] bytes = new byte[(int) in.length()];
    in.readFully(0, bytes, 0, bytes.length);
    return bytes;
  }

  private HttpRandomAccessIO open(HttpOptions options) throws IOException {
    return new HttpRandomAccessIO(server.address(), options);
  }

  private void assertChanged(HttpHandler before, HttpHandler after) throws IOException {
    server.always(before);
    try (var in = open(OPTIONS)) {
      server.always(after);
      for (int position : new int[] {500_000, 0}) {
        assertThatIOException()
            .isThrownBy(() -> verify(in, position, 10))
            .withMessageContaining("changed");
      }
    }
  }

  private static void verify(RandomAccessIO in, int position, int count) throws IOException {
    byte[] bytes = new byte[count + 1];
    int read = in.read(position, bytes, 1, count);
    assertThat(Arrays.copyOfRange(bytes, 1, 1 + read))
        .isEqualTo(Arrays.copyOfRange(FILE, position, Math.min(FILE.length, position + count)));
  }

  private interface Work {
    void run() throws IOException;
  }

  private static FutureTask<?> inBackground(Work work) {
    FutureTask<?> task =
        new FutureTask<>(
            () -> {
              work.run();
              return null;
            });
    new Thread(task).start();
    return task;
  }

  private static HttpHandler status(int code) {
    return exchange -> exchange.sendResponseHeaders(code, -1);
  }

  private static HttpHandler redirect(String target) {
    return exchange -> {
      exchange.getResponseHeaders().set("Location", target);
      exchange.sendResponseHeaders(302, -1);
    };
  }

  private static HttpHandler noting(List<Boolean> authorized, HttpHandler answer) {
    return exchange -> {
      authorized.add(exchange.getRequestHeaders().containsKey("Authorization"));
      answer.handle(exchange);
    };
  }

  /** Stays silent until the server stops. */
  private static HttpHandler stall(CountDownLatch asked) {
    return exchange -> {
      asked.countDown();
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException stopped) {
        throw new InterruptedIOException();
      }
    };
  }
}
