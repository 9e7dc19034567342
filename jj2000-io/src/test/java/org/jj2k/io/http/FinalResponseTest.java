package org.jj2k.io.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import org.jj2k.io.HttpOptions;
import org.jj2k.io.HttpRandomAccessIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's server cannot send an interim response, so these are written to a socket. */
@Timeout(20)
class FinalResponseTest {
  private static final String HINTS = "HTTP/1.1 103 Early Hints|Link: </a.css>; rel=preload||";
  private static final String PART = "HTTP/1.1 206 Partial Content|content-range: bytes 0-9/10|";

  @ParameterizedTest
  @ValueSource(
      strings = {
        PART + "Content-Length: 10||0123456789",
        PART + "Transfer-Encoding: chunked||3;x=y|012|7|3456789|0||",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||A|0123456789|0||",
        "HTTP/1.1 102 Processing||" + HINTS + "HTTP/1.1 200 OK|Content-Length: 10||0123456789"
      })
  void theAnswerAfterTheHintsCounts(String answer) throws IOException {
    assertThat(read(true, HINTS + answer)).isEqualTo("0123456789");
  }

  @Test
  void itMayBeARedirectOrEndWithTheConnection() throws IOException {
    String moved = "HTTP/1.1 302 Found|Location: /b|Connection: close|Content-Length: 0||";
    assertThat(read(false, HINTS + moved, HINTS + "HTTP/1.1 200 OK||012")).isEqualTo("012");
  }

  @Test
  void itMayBeARefusal() {
    assertThatIOException()
        .isThrownBy(() -> read(true, HINTS + "HTTP/1.1 404 Not Found|Content-Length: 0||"))
        .withMessageContaining("404");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK|Content-Length: 10||012",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||3|012|",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||4|012"
      })
  void aBodyThatIsCutIsNoFile(String answer) {
    assertThatIOException().isThrownBy(() -> read(false, HINTS + answer));
  }

  /** Reads a file from a server that gives each answer once; '|' is the end of a line. */
  private static String read(boolean staysOpen, String... answers) throws IOException {
    try (var server = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
      Thread serving = new Thread(() -> serve(server, staysOpen, answers));
      serving.setDaemon(true);
      serving.start();
      URI address = URI.create("http://127.0.0.1:" + server.getLocalPort() + "/a");
      try (var in = new HttpRandomAccessIO(address, HttpOptions.defaults().withRetries(0))) {
        byte[] bytes = new byte[(int) in.length()];
        in.readFully(0, bytes, 0, bytes.length);
        return new String(bytes, ISO_8859_1);
      }
    }
  }

  private static void serve(ServerSocket server, boolean staysOpen, String... answers) {
    for (String answer : answers) {
      try (Socket socket = server.accept()) {
        var request =
            new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        request.lines().anyMatch(String::isEmpty);
        socket.getOutputStream().write(answer.replace("|", "\r\n").getBytes(ISO_8859_1));
        if (staysOpen) {
          request.read();
        }
      } catch (IOException closed) {
        return;
      }
    }
  }
}
