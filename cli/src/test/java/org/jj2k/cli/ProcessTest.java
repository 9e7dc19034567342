package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own can show: small heaps, full disks, closed pipes and signals. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class ProcessTest {
  @TempDir Path folder;

  private static Process start(String shell, String heap, Object... arguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh", "-c", shell + "exec \"$@\"", "sh", java, "-Xmx" + heap, "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command).start();
  }

  private static Run finish(Process process) throws Exception {
    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), new byte[0], errors);
  }

  private static long drain(Process process) throws Exception {
    long length = process.getInputStream().transferTo(OutputStream.nullOutputStream());
    Run run = finish(process);
    assertThat(run.status()).as(run.errors()).isZero();
    return length;
  }

  @Test
  void giantsDecodeInASmallHeap() throws Exception {
    Path band = Corpus.file("large/geo-sentinel2-aot-10m-10980px.jp2");
    Path strip = Corpus.file("large/geo-hirise-4048x100000-truncated.jp2");
    assertThat(drain(start("", "64m", "decode", band, "-o", "-", "--format", "raw")))
        .isEqualTo(2L * 10980 * 10980);
    assertThat(
            drain(
                start(
                    "",
                    "64m",
                    "decode",
                    strip,
                    "-o",
                    "-",
                    "--format",
                    "raw",
                    "--region",
                    "2000,60000,512,512")))
        .isEqualTo(6 * 512 * 512);
    assertThat(
            drain(start("", "128m", "decode", strip, "-o", "-", "--format", "ppm", "--reduce", 1)))
        .isGreaterThan(6L * 2024 * 50000);
  }

  @Test
  void aGiantIsRewrittenAndVerifiedInASmallHeap() throws Exception {
    Path band = Corpus.file("large/geo-sentinel2-aot-10m-10980px.jp2");
    Path out = folder.resolve("out.jp2");
    Run run =
        finish(start("", "64m", "rewrite", band, "-o", out, "--preset", "access", "--verify"));
    assertThat(run.status()).as(run.errors()).isZero();
    Samples.verifyExact("OpenJPEG", Peer.decode(out, "-r", "3"), Peer.decode(band, "-r", "3"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "raw", "tif", "pgx"})
  void aFullDiskLeavesTheOlderFileAndNothingElse(String suffix) throws Exception {
    Path old = Files.writeString(folder.resolve("old." + suffix), "old");
    finish(start("ulimit -f 100; ", "256m", "decode", TestImages.sample(), "-o", old))
        .assertFailed("File too large");
    assertThat(folder.toFile().list()).hasSize(1);
    assertThat(old).hasContent("old");
  }

  @Test
  void aBatchThatIsStoppedLeavesNothingAndResumesToAWholeReport() throws Exception {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path out = folder.resolve("out");
    Path report = folder.resolve("report.jsonl");
    int count = 600;
    for (int i = 0; i < count; i++) {
      Files.writeString(in.resolve(i + ".pgm"), "P5 4 4 255\n" + "%16d".formatted(i));
    }
    Object[] batch = {
      "encode", in, "--out-dir", out, "--skip-existing", "--report", report, "--threads", 4
    };
    for (int stop = 1; stop <= 2; stop++) {
      Process process = start("", "64m", batch);
      while (process.isAlive() && (!Files.exists(out) || out.toFile().list().length < 60 * stop)) {
        Thread.sleep(5);
      }
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(128 + 15);
      assertThat(out.toFile().list()).noneMatch(name -> name.endsWith(".part"));
    }
    Run.ok(batch);
    assertThat(out.toFile().list()).hasSize(count);
    assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".journal"));
    assertThat(Tools.run(Peer.JQ, "-r", "select(.status == \"written\").input", report).lines())
        .hasSize(count)
        .doesNotHaveDuplicates();
  }

  @Test
  void theMostTilesPassThroughASmallHeap() throws Exception {
    byte[] samples = new byte[1028 * 1020];
    new Random(1).nextBytes(samples);
    Path raw = Files.write(folder.resolve("in.raw"), samples);
    Path tiled = folder.resolve("tiled.j2k");
    Run.ok("encode", raw, "--raw", "1028x1020,1,u8", "--tile", "4x4", "--levels", 1, "-o", tiled);
    for (String command : List.of("rewrite --preset access", "transcode")) {
      List<Object> words = new ArrayList<>(List.of(command.split(" ")));
      words.addAll(List.of(tiled, "-o", "-", "--format", "j2k"));
      assertThat(drain(start("", "80m", words.toArray()))).isGreaterThan(samples.length);
    }
  }

  @Test
  void aClosedPipeEndsQuietly() throws Exception {
    Process process =
        start("", "256m", "decode", TestImages.sample(), "-o", "-", "--format", "png");
    process.getInputStream().close();
    Run run = finish(process);
    assertThat(run.errors()).isEmpty();
    assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
  }

  @Test
  void aLinkToStandardOutputIsWrittenInPlace() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("x.bmp"), Path.of("/dev/stdout"));
    assertThat(drain(start("", "256m", "decode", TestImages.sample(), "-o", link)))
        .isEqualTo(54 + 960 * 640 * 3);
    assertThat(link).isSymbolicLink();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKillInMidWriteHarmsNoOlderFile(boolean forcibly) throws Exception {
    byte[] large = TestImages.named("grey-53").bytes();
    ByteBuffer.wrap(large).putInt(8, 20000).putInt(12, 20000).putInt(24, 4096).putInt(28, 4096);
    Path input = Files.write(folder.resolve("in.j2k"), large);
    Path old = Files.writeString(folder.resolve("old.png"), "old");
    Process process = start("", "256m", "decode", input, "-o", old);
    while (process.isAlive()
        && Arrays.stream(folder.toFile().listFiles())
            .noneMatch(file -> file.isHidden() && file.length() > 0)) {
      Thread.sleep(5);
    }
    if (forcibly) {
      process.destroyForcibly();
    } else {
      process.destroy();
    }
    assertThat(process.waitFor()).isGreaterThan(128);
    assertThat(old).hasContent("old");
    // Nothing can clean up after SIGKILL, which leaves the hidden temporary file.
    assertThat(folder.toFile().list()).hasSize(forcibly ? 3 : 2);
  }
}
