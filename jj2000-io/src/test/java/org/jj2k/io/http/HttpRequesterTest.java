package org.jj2k.io.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Test;

class HttpRequesterTest {
  private static final URI SECURE = URI.create("https://localhost/a/b.jp2");

  @Test
  void refusesARedirectFromHttpsToHttp() {
    assertThatIOException()
        .isThrownBy(() -> HttpRequester.redirect(SECURE, "http://localhost/"))
        .withMessageContaining("plain HTTP");
  }

  @Test
  void aRedirectToALoneQueryKeepsThePath() throws IOException {
    assertThat(HttpRequester.redirect(SECURE, "?k=1")).hasToString(SECURE + "?k=1");
  }
}
