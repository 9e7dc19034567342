package org.jj2k.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.jj2k.io.HttpRandomAccessIOTest.random;
import static org.jj2k.io.HttpRandomAccessIOTest.readAll;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jj2k.testimages.LoopbackServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What RFC 9110 and 9111 allow a server, and what servers do besides. */
@Timeout(30)
class RealServersTest {
  private static final byte[] FILE = random(5, 100_001);
  private static final String DATE = "Last-Modified";
  private static final String MONDAY = "Mon, 01 Jan 2024 00:00:00 GMT";
  private static final String TUESDAY = "Tue, 02 Jan 2024 00:00:00 GMT";

  @TempDir Path folder;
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
  @CsvSource({"W/\"1\", W/\"1\"", "\"1\", W/\"1\"", "W/\"1\", \"1\""})
  void aWeakTagHidesNoChangedDate(String before, String after) {
    server.once(server.ranges(FILE, "ETag", before, DATE, MONDAY));
    server.always(server.ranges(FILE, "ETag", after, DATE, TUESDAY));
    assertThatIOException().isThrownBy(this::read).withMessageContaining("changed");
  }

  @Test
  void aVersionCountsThoughTheFirstAnswerLacksIt() throws IOException {
    server.once(server.ranges(FILE));
    server.once(server.ranges(FILE, "ETag", "\"1\""));
    server.always(server.ranges(FILE, "ETag", "\"2\""));
    try (var in = new HttpRandomAccessIO(server.address())) {
      in.readFully(40_000, new byte[1], 0, 1);
      assertThatIOException().isThrownBy(() -> readAll(in)).withMessageContaining("changed");
    }
  }

  @Test
  void aStrongTagOutweighsTheDateAlsoInTheCache() throws IOException {
    server.once(server.ranges(FILE, "ETag", "\"1\"", DATE, MONDAY));
    server.always(server.ranges(FILE, "ETag", "\"1\"", DATE, TUESDAY));
    assertThat(read(cached())).isEqualTo(FILE);
    long before = server.requests();
    assertThat(read(cached())).isEqualTo(FILE);
    assertThat(server.requests()).isEqualTo(before + 1);
  }

  @Test
  void theCacheTellsVersionsOfAWeakTagApart() throws IOException {
    byte[] newer = random(6, FILE.length);
    server.always(server.ranges(FILE, "ETag", "W/\"1\"", DATE, MONDAY));
    read(cached());
    server.always(server.ranges(newer, "ETag", "W/\"1\"", DATE, TUESDAY));
    assertThat(read(cached())).isEqualTo(newer);
    long before = server.requests();
    assertThat(read(cached())).isEqualTo(newer);
    assertThat(server.requests()).isEqualTo(before + 1);
  }

  @ParameterizedTest
  @CsvSource({"Cache-Control, no-store", "Cache-Control, 'private, No-Store'", "Vary, *"})
  void whatMustNotBeStoredIsNot(String header, String value) throws IOException {
    server.always(server.ranges(FILE, "ETag", "\"1\"", header, value));
    assertThat(read(cached())).isEqualTo(FILE);
    server.once(server.ranges(FILE, "ETag", "\"1\""));
    assertThat(read(cached())).isEqualTo(FILE);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "bytes %d-%d/100001, true",
    "bytes %d-%d/100001, false",
    "bytes %d-%d/*, true",
    "%d-%d, true",
    "'', true"
  })
  void aPartWithStatus200IsNotTheWholeFile(String form, boolean sized) throws IOException {
    server.always(
        exchange -> {
          int[] asked = asked(exchange.getRequestHeaders().getFirst("Range"));
          if (!form.isEmpty() && exchange.getRequestHeaders().containsKey("Range")) {
            exchange.getResponseHeaders().set("Content-Range", form.formatted(asked[0], asked[1]));
          }
          exchange.sendResponseHeaders(200, sized ? asked[1] - asked[0] + 1 : 0);
          exchange.getResponseBody().write(FILE, asked[0], asked[1] - asked[0] + 1);
        });
    assertThat(read()).isEqualTo(FILE);
  }

  @Test
  void aWholeFileIsNotThePartThatItsHeaderRepeats() throws IOException {
    String range = "bytes 0-16383/" + FILE.length;
    server.always(server.answering("", FILE, "Content-Range", range));
    assertThat(read()).isEqualTo(FILE);
    server.always(
        exchange -> {
          exchange.getResponseHeaders().set("Content-Range", range);
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(FILE);
        });
    assertThatIOException().isThrownBy(this::read).withMessageContaining("more than the " + range);
  }

  @Test
  void status416IsNoEmptyFile() throws IOException {
    server.once(answer(416, "Content-Range", "bytes */" + FILE.length));
    assertThat(read()).isEqualTo(FILE);
    server.once(server.ranges(FILE));
    server.once(answer(416, "Content-Range", "bytes */" + FILE.length));
    assertThatIOException().isThrownBy(this::read).withMessageContaining("416");
    server.always(answer(416, "Server", "test"));
    assertThatIOException().isThrownBy(this::read).withMessageContaining("answered 416");
  }

  @Test
  void waitsUntilTheDateOfRetryAfter() throws IOException {
    server.once(
        exchange -> {
          ZonedDateTime later = ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(3);
          answer(503, "Retry-After", DateTimeFormatter.RFC_1123_DATE_TIME.format(later))
              .handle(exchange);
        });
    long start = System.nanoTime();
    assertThat(read()).isEqualTo(FILE);
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(2));
  }

  @Test
  void waitsAlsoForTheTargetOfARedirect() throws IOException {
    server.once(answer(302, "Location", "/other.jp2"));
    try (var in = new HttpRandomAccessIO(server.address())) {
      server.once(answer(429, "Retry-After", "1"));
      long start = System.nanoTime();
      assertThat(readAll(in)).isEqualTo(FILE);
      assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(900));
    }
  }

  @Test
  void attemptsThatBringBytesUseUpNoRetries() throws IOException {
    server.always(breakingAfter(3000));
    assertThat(read(HttpOptions.defaults().withRetries(1))).isEqualTo(FILE);
    server.always(breakingAfter(0));
    assertThatIOException()
        .isThrownBy(() -> read(HttpOptions.defaults().withRetries(1)))
        .withMessageContaining("2 attempts");
  }

  /** The targets are those of RFC 3986 2.1 and 5.4. */
  @ParameterizedTest
  @CsvSource({
    "/a|b.jp2?k=x|y, /a%7Cb.jp2?k=x%7Cy",
    "a[1].jp2, /a%5B1%5D.jp2",
    "?k={v}^, /image.jp2?k=%7Bv%7D%5E",
    "/café 中.jp2, /caf%C3%A9%20%E4%B8%AD.jp2",
    "/100%.jp2?k=%2F#a#b, /100%25.jp2?k=%2F",
    "../../a.jp2, /a.jp2"
  })
  void followsASloppyLocation(String location, String target) throws IOException {
    byte[] raw = location.getBytes(StandardCharsets.UTF_8);
    server.once(answer(302, "Location", new String(raw, StandardCharsets.ISO_8859_1)));
    List<String> asked = new CopyOnWriteArrayList<>();
    server.always(
        exchange -> {
          asked.add(exchange.getRequestURI().toString());
          server.ranges(FILE).handle(exchange);
        });
    assertThat(read()).isEqualTo(FILE);
    assertThat(asked).containsOnly(target);
  }

  /** The examples are those of RFC 7617 2 and 2.1. */
  @ParameterizedTest
  @CsvSource({
    "Aladdin:open%20sesame, QWxhZGRpbjpvcGVuIHNlc2FtZQ==",
    "test:123%C2%A3, dGVzdDoxMjPCow=="
  })
  void aPasswordGoesToItsOwnOriginOnly(String user, String encoded) throws IOException {
    try (var other = new LoopbackServer(FILE)) {
      List<String> seen = new CopyOnWriteArrayList<>();
      server.once(noting(seen, answer(302, "Location", server.address() + "?again")));
      server.once(noting(seen, answer(302, "Location", other.address().toString())));
      other.always(noting(seen, other.ranges(FILE)));
      URI address = URI.create(server.address().toString().replace("//", "//" + user + "@"));
      new HttpRandomAccessIO(address).close();
      assertThat(seen).containsExactly("Basic " + encoded, "Basic " + encoded, "null");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://SECRET:SECRET@HERE/a.jp2?sig=SECRET#SECRET",
        "ftp://SECRET:SECRET@HERE/a.jp2?sig=SECRET",
        "http:/a.jp2?sig=SECRET",
        "http://localhost:SECRET/SECRET@HERE/a.jp2"
      })
  void noExceptionQuotesASecret(String text) {
    server.always(answer(403, "Server", "test"));
    URI address = URI.create(text.replace("HERE", server.address().getRawAuthority()));
    HttpOptions options = HttpOptions.defaults().withHeader("X-Key", "SECRET").withRetries(0);
    StringWriter trace = new StringWriter();
    catchThrowable(() -> new HttpRandomAccessIO(address, options))
        .printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).startsWith("java.io.IOException").doesNotContain("SECRET");
    assertThat(catchThrowable(() -> options.withHeader("X-Key: SECRET", "")))
        .hasMessageNotContaining("SECRET");
  }

  private HttpOptions cached() throws IOException {
    return HttpOptions.defaults().withDiskCache(new DiskCache(folder, 1 << 30));
  }

  private byte[] read() throws IOException {
    return read(HttpOptions.defaults());
  }

  private byte[] read(HttpOptions options) throws IOException {
    try (var in = new HttpRandomAccessIO(server.address(), options)) {
      return readAll(in);
    }
  }

  /** Returns the first and the last byte that a Range header, or its absence, asks for. */
  private static int[] asked(String range) {
    if (range == null) {
      return new int[] {0, FILE.length - 1};
    }
    return Arrays.stream(range.substring("bytes=".length()).split("-", -1))
        .mapToInt(number -> Math.min(FILE.length - 1, Integer.parseInt(number)))
        .toArray();
  }

  private static HttpHandler breakingAfter(int count) {
    return exchange -> {
      int[] asked = asked(exchange.getRequestHeaders().getFirst("Range"));
      int size = asked[1] - asked[0] + 1;
      exchange
          .getResponseHeaders()
          .set("Content-Range", "bytes " + asked[0] + "-" + asked[1] + "/" + FILE.length);
      exchange.sendResponseHeaders(206, size);
      exchange.getResponseBody().write(FILE, asked[0], Math.min(size, count));
      exchange.getResponseBody().flush();
    };
  }

  private static HttpHandler answer(int status, String header, String value) {
    return exchange -> {
      exchange.getResponseHeaders().set(header, value);
      exchange.sendResponseHeaders(status, -1);
    };
  }

  private static HttpHandler noting(List<String> authorizations, HttpHandler answer) {
    return exchange -> {
      authorizations.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
      answer.handle(exchange);
    };
  }
}
