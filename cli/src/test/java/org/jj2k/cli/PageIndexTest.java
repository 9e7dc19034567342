package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --index} chooses among the images of an input. */
class PageIndexTest {
  @TempDir Path folder;

  @Test
  void aPageOfATiffIsEncodedAndCompared() {
    Path pages = folder.resolve("pages.tif");
    Path second = folder.resolve("second.ppm");
    Path jp2 = folder.resolve("second.jp2");
    Peer.CONVERT.succeed(List.of("rose:", "-flip", second));
    Peer.CONVERT.succeed(List.of("rose:", second, pages));
    assertThat(Run.ok("encode", pages, "--index", 1, "-o", jp2).errors()).isEmpty();
    assertThat(Run.ok("compare", second, jp2).text()).startsWith("identical");
    assertThat(Run.ok("compare", pages, jp2, "--index", 1).text()).startsWith("identical");
    assertThat(Run.ok("compare", jp2, pages, "--second-index", 1).text()).startsWith("identical");
    Run first = Run.of("compare", pages, jp2);
    assertThat(first.text()).doesNotContain("identical");
    assertThat(first.errors()).contains("only the first of its 2 images");
    Run.of("encode", pages, "--index", 2, "-o", jp2).assertFailed("there is no image 2");
    Run.of("encode", second, "--index", 1, "-o", jp2).assertFailed("there is no image 1");
    assertThat(Run.of("encode", pages, "--index=-1", "-o", jp2).status()).isEqualTo(2);
  }
}
