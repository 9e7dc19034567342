package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jj2k.testimages.LoopbackServer;
import org.jj2k.testimages.Pgx;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What needs processes of their own: a trust store, and a cache that they share. */
@Timeout(180)
@Tag("slow")
class RemoteProcessTest {
  private static final TestImage IMAGE = TestImages.named("large-rgb");
  private static final String PASSWORD = "testing";

  @TempDir Path folder;

  @Test
  void httpsNeedsATrustedCertificateForItsHostAndStaysSecure() throws Exception {
    Path keys = folder.resolve("keys.p12");
    try (var plain = new LoopbackServer(IMAGE.bytes());
        var server = new LoopbackServer(IMAGE.bytes(), identity(keys, plain.address().getHost()))) {
      Run.of("info", server.address()).assertFailed("no secure connection");

      List<String> trust =
          List.of(
              "-Djavax.net.ssl.trustStore=" + keys,
              "-Djavax.net.ssl.trustStorePassword=" + PASSWORD);
      plain.always(redirect(server.address().toString()));
      Path out = folder.resolve("out");
      assertSucceeds(jj2k(trust, "decode", plain.address(), "-o", out + ".pgx"));
      IMAGE.verify(Pgx.readPlanes(out));

      server.always(redirect(plain.address().toString()));
      String otherName = "https://localhost:" + server.address().getPort() + "/a.jp2";
      assertThat(finish(jj2k(trust, "info", otherName, server.address())).errors().lines())
          .satisfiesExactly(
              line -> assertThat(line).contains("no secure connection to localhost"),
              line -> assertThat(line).contains("from HTTPS to plain HTTP"));
    }
  }

  @Test
  void twoProcessesFillOneCacheAtOnce() throws Exception {
    Path cache = folder.resolve("cache");
    try (var server = new LoopbackServer(IMAGE.bytes())) {
      HttpHandler usual = server.ranges(IMAGE.bytes(), "ETag", "\"1\"");
      CyclicBarrier both = new CyclicBarrier(2);
      HttpHandler together =
          exchange -> {
            try {
              both.await();
            } catch (InterruptedException | BrokenBarrierException e) {
              throw new IOException(e);
            }
            usual.handle(exchange);
          };
      // Each process gets its first answer only when the other has asked too.
      server.once(together);
      server.once(together);
      List<Process> processes = new ArrayList<>();
      for (String stem : List.of("first", "second")) {
        String out = folder.resolve(stem) + ".pgx";
        processes.add(jj2k(List.of(), "decode", server.address(), "--cache-dir", cache, "-o", out));
      }
      for (Process process : processes) {
        assertSucceeds(process);
      }
      assertThat(cache.toFile().list()).isNotEmpty().allMatch(name -> name.endsWith(".j2kc"));

      // Of two writers of one page, one may lose chunks. The third run makes up for that.
      Run.ok("decode", server.address(), "--cache-dir", cache, "-o", folder.resolve("third.pgx"));
      long before = server.requests();
      Run.ok("decode", server.address(), "--cache-dir", cache, "-o", folder.resolve("fourth.pgx"));
      assertThat(server.requests()).isEqualTo(before + 1);
    }
    for (String stem : List.of("first", "second", "third", "fourth")) {
      IMAGE.verify(Pgx.readPlanes(folder.resolve(stem)));
    }
  }

  /** Makes a key whose certificate names only an IP address. */
  private static SSLContext identity(Path file, String host) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("-keystore", file.toString()));
    arguments.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test"));
    arguments.addAll(
        List.of("-storepass", PASSWORD, "-ext", "san=ip:" + host.replaceAll("[\\[\\]]", "")));
    Run keytool = finish(start("keytool", arguments));
    assertThat(keytool.status()).as(keytool.errors()).isZero();
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }

  private static HttpHandler redirect(String target) {
    return exchange -> {
      exchange.getResponseHeaders().set("Location", target);
      exchange.sendResponseHeaders(302, -1);
    };
  }

  private static Process jj2k(List<String> properties, Object... arguments) throws IOException {
    List<String> all = new ArrayList<>(properties);
    all.add("-XX:TieredStopAtLevel=1");
    all.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(all::add);
    return start("java", all);
  }

  private static Process start(String tool, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private static Run finish(Process process) throws Exception {
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), new byte[0], printed);
  }

  private static void assertSucceeds(Process process) throws Exception {
    Run run = finish(process);
    assertThat(run.status()).as(run.errors()).isZero();
  }
}
