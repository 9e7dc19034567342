package org.jj2k.io.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jj2k.io.HttpRandomAccessIO;
import org.jj2k.testimages.LoopbackServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 6265. Only the last two tests make requests. */
class CookiesTest {
  private static final URI FROM = URI.create("https://data.example/a/login");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k=1                                        | https://DATA.example:8443/a/b | k=1
          k=1                                        | https://data.example/ab       | ''
          k="a b"; Path=/; Max-Age=60; HttpOnly      | http://data.example/b         | k="a b"
          k=a,b==; path=/; SameSite=Lax; Max-Age=60  | http://data.example/b         | k=a,b==
          k=1; Path=/; Secure                        | http://data.example/a         | ''
          k=1; Path=/; Domain=example                | https://other.example/a       | ''
          k=1; Path=/; Domain=data.example           | https://sub.data.example/a    | ''
          k=1; Max-Age=0                             | https://data.example/a/b      | ''
          k=1; Expires=Thu, 01 Jan 2015 00:00:00 GMT | https://data.example/a/b      | ''
          k=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT | https://data.example/a/b      | k=1
          k=1; Expires=Wed, 09 Jun 2100 10:18:14 UTC | https://data.example/a/b      | k=1
          k=1; expires=Thu, 01-Jan-70 00:00:01 +0000 | https://data.example/a/b      | ''
          k=1; Expires=Session                       | https://data.example/a/b      | k=1
          k=1; Expires=1 Jan 2015 0:0:0; Max-Age=60  | https://data.example/a/b      | k=1
          $k=1; Max-Age=99999999999999999999         | https://data.example/a/b      | $k=1
          nonsense                                   | https://data.example/a/b      | ''
          """)
  void aCookieGoesOnlyWhereItMay(String set, URI to, String sent) {
    Cookies cookies = new Cookies();
    cookies.accept(FROM, set);
    assertThat(cookies.headerFor(to, null)).isEqualTo(sent);
  }

  @Test
  void aNewValueReplacesTheOldAndTheCallers() {
    Cookies cookies = new Cookies();
    cookies.accept(FROM, "k=1");
    cookies.accept(FROM, "k=2");
    assertThat(cookies.headerFor(FROM, "k=0; own=x")).isEqualTo("own=x; k=2");
  }

  @Test
  void aLoginLastsAsLongAsTheOpenFile() throws IOException {
    byte[] file = new byte[100_000];
    new Random(1).nextBytes(file);
    List<String> logins = new CopyOnWriteArrayList<>();
    try (var server = new LoopbackServer(file)) {
      server.always(
          exchange -> {
            if ("session=7".equals(exchange.getRequestHeaders().getFirst("Cookie"))) {
              server.ranges(file).handle(exchange);
            } else {
              logins.add(exchange.getRequestURI().getPath());
              exchange.getResponseHeaders().add("Set-Cookie", "session=; Path=/; Max-Age=0");
              exchange.getResponseHeaders().add("Set-Cookie", "session=7; Path=/; HttpOnly");
              exchange.getResponseHeaders().add("Location", "/image.jp2");
              exchange.sendResponseHeaders(302, -1);
            }
          });
      for (int opened = 1; opened <= 2; opened++) {
        try (var in = new HttpRandomAccessIO(server.address())) {
          byte[] read = new byte[file.length];
          in.readFully(0, read, 0, read.length);
          assertThat(read).isEqualTo(file);
        }
        assertThat(logins).hasSize(opened);
      }
    }
  }

  @Test
  void aLoginThatNeverSucceedsEnds() throws IOException {
    try (var server = new LoopbackServer(new byte[0])) {
      server.always(
          exchange -> {
            exchange.getResponseHeaders().add("Set-Cookie", "try=" + server.requests());
            exchange.getResponseHeaders().add("Location", "/image.jp2");
            exchange.sendResponseHeaders(302, -1);
          });
      assertThatIOException()
          .isThrownBy(() -> new HttpRandomAccessIO(server.address()).close())
          .withMessageContaining("redirects more than");
    }
  }
}
