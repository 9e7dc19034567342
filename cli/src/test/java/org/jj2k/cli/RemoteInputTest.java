package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jj2k.cli.options.Size;
import org.jj2k.testimages.LoopbackServer;
import org.jj2k.testimages.Pgx;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteInputTest {
  private static final TestImage IMAGE = TestImages.named("large-rgb");

  @TempDir Path folder;

  @Test
  void aSecondRunReadsFromTheCacheFolder() throws IOException {
    try (var server = new LoopbackServer(IMAGE.bytes())) {
      decode(server, "plain");
      decode(server, "first", "--cache-dir=" + folder.resolve("cache"));
      long before = server.requests();
      assertThat(before).isGreaterThan(2);
      decode(server, "second", "--cache-dir=" + folder.resolve("cache"));
      assertThat(server.requests()).isEqualTo(before + 1);
    }
  }

  @Test
  void theCacheKeepsToItsSize() throws IOException {
    try (var server = new LoopbackServer(IMAGE.bytes())) {
      Path cache = folder.resolve("cache");
      decode(server, "out", "--cache-dir=" + cache, "--cache-size=40k");
      assertThat(Arrays.stream(cache.toFile().listFiles()).mapToLong(File::length).sum())
          .isBetween(1L, 40L << 10);
      Run.of("info", server.address(), "--cache-size=big").assertMisused("not a size");
    }
    assertThat(new Size().convert("1.5GiB")).isEqualTo(3L << 29);
  }

  @Test
  void aRefusalIsOneLine() throws IOException {
    try (var server = new LoopbackServer(IMAGE.bytes())) {
      server.always(exchange -> exchange.sendResponseHeaders(404, -1));
      Run.of("decode", server.address(), "-o", folder.resolve("out.png"))
          .assertFailed(server.address() + ": the server answered 404 Not Found");
      assertThat(folder).isEmptyDirectory();
    }
  }

  private void decode(LoopbackServer server, String stem, String... flags) {
    Object[] command = {"decode", server.address(), "-o", folder.resolve(stem + ".pgx")};
    Object[] all = Arrays.copyOf(command, command.length + flags.length);
    System.arraycopy(flags, 0, all, command.length, flags.length);
    Run.ok(all);
    IMAGE.verify(Pgx.readPlanes(folder.resolve(stem)));
  }
}
