package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jj2k.testimages.Pgx;
import org.jj2k.testimages.ReleasedFiles;
import org.jj2k.testimages.TestImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release stored opens whole: its images, their metadata and its cache folder. */
class ReleasedFilesTest {
  /** The IPTC data set 2:25, its length and its text. */
  private static final String IPTC_KEYWORD = "\2\31\0\11generated";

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
    "metadata.jp2, --box=icc, rgb.icc",
    "metadata.jp2, --box=xml, note.xml",
    "metadata.jp2, --uuid=" + ReleasedFiles.UUID + ", 24-bytes.raw",
    "rewritten-xmp.jp2, --uuid=be7acfcb-97a9-42e8-9c71-999491e3afac, packet.xmp"
  })
  void aBoxHoldsWhatWasPutIn(String file, String choice, String input) {
    for (TestImage image : ReleasedFiles.named(file)) {
      Run run = Run.ok("extract", image.path(), choice, "-o", "-");
      assertThat(ReleasedFiles.input(input)).hasBinaryContent(run.output());
    }
  }

  @Test
  void theHeadersStateWhatWasAskedFor() {
    states(
        "metadata.jp2", "\"alpha\":\"straight\"", "\"remark\"", "\"x\":10000.0", "\"y\":10000.0");
    states("cmyk.jpf", "\"space\":\"cmyk\"");
    states("tiles.j2k", "\"offsetX\":5", "\"offsetY\":3");
    states("layers.jp2", "\"layers\":3");
    states("cielab.jpx", "\"format\":\"jpx\"", "\"space\":\"lab\"");
    states("palette.jp2", "\"palette\":true");
    states("rewritten-cut.jp2", "\"layers\":2");
    // As gdalinfo reads them.
    states("tagged.jp2", "\"epsg\":32633", "[500000.0,10.0,0.0,4000370.0,0.0,-10.0]");
    states("rewritten-tagged.jp2", "\"epsg\":32633", "[500000.0,20.0,0.0,4000370.0,0.0,-20.0]");
  }

  @Test
  void aCommentOutsideLatin1IsText() {
    for (TestImage image : ReleasedFiles.named("comment.j2k")) {
      assertThat(Run.ok("info", image.path()).text()).contains(ReleasedFiles.COMMENT);
    }
  }

  /** The words are those that ExifTool put into the Exif, XMP and IPTC of the input. */
  @ParameterizedTest
  @ValueSource(strings = {"tagged.jp2", "rewritten-tagged.jp2"})
  void theTagsComeOutAgain(String file) {
    for (TestImage image : ReleasedFiles.named(file)) {
      byte[] tiff = Run.ok("decode", image.path(), "-o", "-", "--format", "tif").output();
      assertThat(new String(tiff, StandardCharsets.ISO_8859_1))
          .contains("Pinhole", "A generated picture", IPTC_KEYWORD);
    }
  }

  /** The one request is that for the file's version. It brings none of the codestream. */
  @ParameterizedTest
  @MethodSource("org.jj2k.testimages.ReleasedFiles#remotes")
  void theCacheFolderGivesHits(ReleasedFiles.Remote remote) throws IOException {
    Path copy = Files.createDirectory(folder.resolve("released"));
    try (Stream<Path> entries = Files.list(remote.cache())) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, copy.resolve(entry.getFileName()));
      }
    }
    assertThat(requestsToDecode(remote, copy)).isOne();
    assertThat(requestsToDecode(remote, folder.resolve("empty"))).isGreaterThan(1);
  }

  private long requestsToDecode(ReleasedFiles.Remote remote, Path cache) throws IOException {
    ProxySelector usual = ProxySelector.getDefault();
    try (var server = remote.serve()) {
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

  private static void states(String file, String... json) {
    for (TestImage image : ReleasedFiles.named(file)) {
      assertThat(Run.ok("info", image.path(), "--json").text()).as(image.name()).contains(json);
    }
  }
}
