package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jj2k.testimages.LoopbackServer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The user, password and query of an address and the values of headers reach only the server. */
class SecretsTest {
  private static final byte[] FILE = TestImages.named("tall-rgb").bytes();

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
  @ValueSource(
      strings = {
        "decode IN -o DIR/a.ppm --cache-dir DIR/cache",
        "decode IN --out-dir DIR --format ppm",
        "encode IN --out-dir DIR",
        "transcode IN --out-dir DIR",
        "extract IN --out-dir DIR",
        "info IN",
        "info IN --json",
        "check IN",
        "check IN --json",
        "compare IN IN"
      })
  void noCommandShowsThem(String command) throws IOException {
    assertThat(run(command).status()).isZero();
    server.always(server.ranges(Arrays.copyOf(FILE, FILE.length / 2)));
    run(command);
    server.always(exchange -> exchange.sendResponseHeaders(403, -1));
    assertThat(run(command).errors())
        .contains(server.address() + ": the server answered 403 Forbidden");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "decod IN",
        "compare IN IN IN",
        "compare IN DIR/missing.ppm",
        "decode IN --threads IN",
        "decode IN --input=IN -o DIR/a.ppm",
        "decode IN -o IN",
        "decode IN IN2 --out-dir DIR",
        "encode IN -o DIR/a.jp2 --xml IN",
        "info s3://SECRET:SECRET@HERE/a.jp2?sig=SECRET",
        "info http://localhost:SECRET/SECRET@HERE/a.jp2?sig=SECRET",
        "info http://localhost:SECRET?SECRET@HERE/a.jp2",
        "info IN --heder=X-Key:SECRET",
        "info IN -HX-Key:SECRET",
        "--header X-Key:SECRET info IN",
        "info IN --header SECRET",
        "info IN --header X-Key: SECRET",
        "info IN --header X(Key:SECRET",
        "info IN --header X-Key:SECRET\nSECRET"
      })
  void noMistakeShowsThem(String command) throws IOException {
    assertThat(run(command).errors()).startsWith("jj2k: error: ");
  }

  @Test
  void anOutputIsNamedFromThePath() throws IOException {
    run("decode IN --out-dir DIR --format ppm");
    assertThat(folder.toFile().list()).containsExactly("image.ppm");
    assertThat(run("info IN --json").text()).contains("\"file\":\"" + server.address() + "\"");
  }

  @Test
  void headersAndAnUnescapedAddressReachTheServer() throws IOException {
    List<String> seen = new CopyOnWriteArrayList<>();
    server.once(
        exchange -> {
          seen.add(exchange.getRequestURI().toString());
          Stream.of("Authorization", "X-Key")
              .forEach(name -> seen.add(exchange.getRequestHeaders().getFirst(name)));
          server.ranges(FILE).handle(exchange);
        });
    String address = server.address().toString().replace("//", "//Aladdin:open sesame@") + "?a=|";
    Run.ok("info", address, "--header", "X-Key: a:b", "--header", "x-key:c");
    assertThat(seen)
        .containsExactly("/image.jp2?a=%7C", "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==", "a:b, c");
    run("decode IN -o DIR/a.ppm --header X-Key:SECRET --cache-dir DIR/cache");
    assertThat(folder.resolve("cache")).isNotEmptyDirectory();
  }

  @Test
  void aServerThatRepeatsThemIsNotQuoted() throws Exception {
    try (var echo = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      FutureTask<Void> answer =
          new FutureTask<>(
              () -> {
                try (Socket client = echo.accept()) {
                  OutputStream out = client.getOutputStream();
                  out.write(
                      "HTTP/1.0 403 Wrong sig SECRET\r\n\r\n".getBytes(StandardCharsets.UTF_8));
                  client.shutdownOutput();
                  client.getInputStream().readAllBytes();
                }
                return null;
              });
      new Thread(answer).start();
      run("info http://127.0.0.1:" + echo.getLocalPort() + "/a.jp2?sig=SECRET").assertFailed("403");
    }
  }

  /** Runs a command, and checks all that it printed and left in the folder. */
  private Run run(String command) throws IOException {
    List<Object> arguments = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      arguments.add(
          word.replace("IN", "http://SECRET:SECRET@HERE/image.jp2?sig=SECRET/SECRET#SECRET")
              .replace("HERE", server.address().getRawAuthority())
              .replace("DIR", folder.toString()));
    }
    Run run = Run.of(arguments.toArray());
    assertThat(run.text() + run.errors()).doesNotContainIgnoringCase("SECRET");
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(folder.relativize(file) + Files.readString(file, StandardCharsets.ISO_8859_1))
            .doesNotContain("SECRET");
      }
    }
    return run;
  }
}
