package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  @TempDir Path folder;

  private Path put(String name, byte[] content) throws IOException {
    Path file = folder.resolve("in").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  @Test
  void foldersAreMirroredAndOneBadFileStopsNoOther() throws IOException {
    byte[] good = TestImages.named("rgb-53").bytes();
    put("a b.jp2", good);
    put("deep/er/no-suffix", good);
    put("bad.jp2", new byte[20]);
    put("notes.txt", new byte[20]);
    Path out = folder.resolve("out");
    Run first = Run.of("decode", folder.resolve("in"), "--out-dir", out, "--format", "ppm");
    assertThat(first.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(first.errors())
        .contains("bad.jp2: ", "notes.txt: ", "2 converted, 1 skipped, 1 failed")
        .hasLineCount(3);
    assertThat(out.resolve("a b.ppm")).hasSameBinaryContentAs(out.resolve("deep/er/no-suffix.ppm"));

    put("bad.jp2", good);
    assertThat(
            Run.ok(
                    "decode",
                    folder.resolve("in"),
                    "--out-dir",
                    out,
                    "--format",
                    "ppm",
                    "--skip-existing")
                .errors())
        .contains("1 converted, 3 skipped, 0 failed");
  }

  @Test
  void inputsThatWouldShareAnOutputFailAndStopNoOther() throws IOException {
    put("a.jp2", TestImages.named("jp2-grey").bytes());
    put("a.j2k", TestImages.named("rgb-53").bytes());
    put("b.j2k", TestImages.named("rgb-53").bytes());
    Run run = Run.of("decode", folder.resolve("in"), "--out-dir", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(run.errors()).contains("would be written to", "1 converted, 0 skipped, 2 failed");
    assertThat(folder.resolve("out").toFile().list()).containsExactly("b.png");
  }
}
