package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jj2k.testimages.LoopbackServer;
import org.jj2k.testimages.Pgx;
import org.jj2k.testimages.ReleasedFiles;
import org.jj2k.testimages.TestImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a release stored opens whole: its images, their metadata and its cache folder. */
class ReleasedFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.jj2k.testimages.ReleasedFiles#images")
  void anImageIsSoundAndDecodes(TestImage image) {
    Run.ok("check", image.path());
    Run run = Run.ok("decode", image.path(), "--strict", "-o", folder.resolve("out.pgx"));
    assertThat(run.errors()).isEmpty();
    image.verify(Pgx.readPlanes(folder.resolve("out")));
  }

  @ParameterizedTest
  @CsvSource({
    "--box=icc, rgb.icc",
    "--box=xml, note.xml",
    "--uuid=" + ReleasedFiles.UUID + ", 24-bytes.raw"
  })
  void aBoxHoldsWhatWasPutIn(String choice, String input) {
    Run run = Run.ok("extract", ReleasedFiles.named("metadata.jp2").path(), choice, "-o", "-");
    assertThat(ReleasedFiles.input(input)).hasBinaryContent(run.output());
  }

  @Test
  void theHeadersStateWhatWasAskedFor() {
    assertThat(info("metadata.jp2"))
        .contains("\"alpha\":\"straight\"", "\"remark\"", "\"x\":10000.0", "\"y\":10000.0");
    assertThat(info("cmyk.jpf")).contains("\"space\":\"cmyk\"");
    assertThat(info("tiles.j2k")).contains("\"offsetX\":5", "\"offsetY\":3");
    assertThat(info("layers.jp2")).contains("\"layers\":3");
  }

  /** The one request is that for the file's version. It brings none of the codestream. */
  @ParameterizedTest
  @MethodSource("org.jj2k.testimages.ReleasedFiles#remotes")
  void theCacheFolderGivesHits(ReleasedFiles.Remote remote) throws IOException {
    Path copy = Files.createDirectory(folder.resolve("released"));
    try (Stream<Path> entries = Files.list(ReleasedFiles.cache())) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, copy.resolve(entry.getFileName()));
      }
    }
    assertThat(requestsToDecode(remote, copy)).isOne();
    assertThat(requestsToDecode(remote, folder.resolve("empty"))).isGreaterThan(1);
  }

  private long requestsToDecode(ReleasedFiles.Remote remote, Path cache) throws IOException {
    ProxySelector usual = ProxySelector.getDefault();
    try (var server = new LoopbackServer(remote.bytes())) {
      server.always(server.ranges(remote.bytes(), remote.header(), remote.version()));
      URI proxy = server.address();
      ProxySelector.setDefault(
          ProxySelector.of(new InetSocketAddress(proxy.getHost(), proxy.getPort())));
      Run.ok("decode", remote.address(), "--cache-dir", cache, "-o", cache + ".pgx");
      remote.image().verify(Pgx.readPlanes(cache));
      return server.requests();
    } finally {
      ProxySelector.setDefault(usual);
    }
  }

  private static String info(String file) {
    return Run.ok("info", ReleasedFiles.named(file).path(), "--json").text();
  }
}
