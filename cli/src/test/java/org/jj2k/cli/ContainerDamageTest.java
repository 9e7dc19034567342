package org.jj2k.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.LoopbackServer;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a container lists and lacks is a fault, and leaves the other indices alone. */
class ContainerDamageTest {
  private static final String SIGNATURE = "\377O\377Q";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "table.dcm, 3",
    "no-table.dcm, 3",
    "per-frame.dcm, 3",
    "fields.grib2, 3",
    "bt709.mxf, 3",
    "interlaced.mxf, 4",
    "clip.mxf, 3",
    "fields.mj2, 4",
    "bt601.mov, 3",
    "full-range.mp4, 3"
  })
  void aWipedCodestreamKeepsItsIndex(String name, int count) throws IOException {
    for (int lost = 0; lost < count; lost++) {
      byte[] file = Bytes.read(TestImages.container(name));
      int at = start(file, lost);
      Arrays.fill(file, at, at + 24, (byte) 0);
      int missing = lost;
      assertLacks(
          name, file, IntStream.range(0, count).filter(index -> index != missing).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "table.dcm",
        "no-table.dcm",
        "per-frame.dcm",
        "bt709.mxf",
        "bt601.mov",
        "fields.grib2"
      })
  void aCutFileIsNotSound(String name) throws IOException {
    byte[] file = Bytes.read(TestImages.container(name));
    int afterSecond = new String(file, ISO_8859_1).lastIndexOf("\377\331", start(file, 2)) + 2;
    assertLacks(name, Arrays.copyOf(file, afterSecond), 0, 1);
    assertLacks(name, Arrays.copyOf(file, start(file, 2) + 20), 0, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "table.dcm",
        "bt709.mxf",
        "bt601.mov",
        "full-range.mp4",
        "updated.pdf",
        "look-up.ntf",
        "aperio.tif",
        "libvips.tif"
      })
  void noCutIsSound(String name) {
    byte[] file = Bytes.read(TestImages.container(name));
    // Before its update the PDF file is whole, and the other writers leave a few spare bytes.
    for (int length = file.length - 8;
        length > (name.endsWith("pdf") ? file.length - 800 : 0);
        length -= 37) {
      assertThat(Run.withInput(Arrays.copyOf(file, length), "check", "-").status())
          .as("%d bytes", length)
          .isOne();
    }
  }

  @ParameterizedTest
  @CsvSource({"table.dcm, 8", "bt709.mxf, 20", "fields.grib2, 5", "fields.grib2, 1"})
  void soDoesOneWhoseHeaderInTheContainerIsWiped(String name, int before) throws IOException {
    byte[] file = Bytes.read(TestImages.container(name));
    Arrays.fill(file, start(file, 1) - before, start(file, 1), (byte) 0);
    assertThat(Run.withInput(file, "check", "-").status()).isOne();
    assertThat(Run.withInput(file, "extract", "-", "--index", 2, "-o", "-").output())
        .isEqualTo(Run.ok("extract", TestImages.container(name), "--index", 2, "-o", "-").output());
  }

  @Test
  void aGribMessageWithoutItsSignatureKeepsTheNumbersOfLaterFields() throws IOException {
    Path whole = TestImages.container("fields.grib2");
    byte[] file = Bytes.read(whole);
    String text = new String(file, ISO_8859_1);
    file[text.indexOf("GRIB", 1)] = 0;
    file[text.lastIndexOf("GRIB", start(file, 1))] = 0;
    String options = "--field 5 --values --format npy -o -";
    assertThat(Run.withInput(file, ContainerMeaningTest.words("decode -", options)).output())
        .isEqualTo(Run.ok(ContainerMeaningTest.words("decode", whole, options)).output());
    assertThat(Run.withInput(file, "check", "-").status()).isOne();
  }

  @Test
  void aFrameWhoseKeyIsDamagedKeepsItsIndexWithoutATable() throws IOException {
    Path whole = TestImages.container("bt709.mxf");
    byte[] file = Bytes.read(whole);
    file = Arrays.copyOf(file, file.length - ByteBuffer.wrap(file).getInt(file.length - 4));
    assertThat(Run.withInput(file, "check", "-").status()).isZero();
    file[start(file, 1) - 8] = 0;
    Run run = Run.withInput(file, "extract", "-", "--index", 1, "-o", "-");
    assertThat(run.output()).isEqualTo(Run.ok("extract", whole, "--index", 1, "-o", "-").output());
    assertThat(run.errors()).contains("key that is damaged");
  }

  @Test
  void theFragmentsOfACutFileAreNotTakenForItsFrames() throws IOException {
    byte[] file = Bytes.read(TestImages.container("no-table.dcm"));
    assertLacks("no-table.dcm", Arrays.copyOf(file, start(file, 1) + 20), 0);
  }

  @ParameterizedTest
  @CsvSource({"bt601.mov, stsz, 15", "updated.pdf, /JPXDecode, 3", "updated.pdf, /JPXDecode], 3"})
  void aTableThatHidesAnImageIsNotSound(String name, String text, int after) throws IOException {
    byte[] file = Bytes.read(TestImages.container(name));
    file[new String(file, ISO_8859_1).lastIndexOf(text) + after]--;
    assertThat(Run.withInput(file, "check", "-").status()).isOne();
    Path damaged = Files.write(folder.resolve(name), file);
    for (String command : List.of("decode", "encode")) {
      assertThat(Run.of(command, damaged, "--all", "--out-dir", folder.resolve("out")).status())
          .isOne();
    }
  }

  @Test
  void aSlideWhosePyramidIsCutIsDamaged() throws IOException {
    byte[] file = Bytes.read(TestImages.container("aperio.tif"));
    Path cut = Files.write(folder.resolve("cut.tif"), Arrays.copyOf(file, file.length - 60));
    assertThat(Run.of("decode", cut, "--all", "-o", folder.resolve("x.png")).status()).isOne();
  }

  @Test
  void paddingAfterAPdfFileIsNoDamage() {
    byte[] file = Bytes.read(TestImages.container("updated.pdf"));
    assertThat(Run.withInput(Arrays.copyOf(file, file.length + 5000), "check", "-").status())
        .isZero();
  }

  @Test
  void aFalseOffsetTableIsPassedOver() throws IOException {
    Path whole = TestImages.container("table.dcm");
    byte[] file = Bytes.read(whole);
    file[start(file, 0) - 12] -= 8;
    file[start(file, 0) - 16] -= 8;
    assertThat(Run.withInput(file, "extract", "-", "--index", 2, "-o", "-").output())
        .isEqualTo(Run.ok("extract", whole, "--index", 2, "-o", "-").output());
  }

  @Test
  void aWindowOfASlideNeedsOnlyItsTilesAndAReductionOnlyThePyramid() throws IOException {
    byte[] bytes = Bytes.read(TestImages.container("aperio.tif"));
    bytes[start(bytes, 0)] = 0;
    Path file = Files.write(folder.resolve("slide.svs"), bytes);
    Path out = folder.resolve("out.png");
    Run.ok("decode", file, "--region", "16,0,16,32", "-o", out);
    Run.ok("decode", file, "--fit", "9x9", "-o", out);
    Run.of("decode", file, "-o", out).assertFailed("tile 0");
    assertThat(Run.of("check", file).text()).contains("codestream 0: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mxf", "mxf_opatom", "mov"})
  void theLastOfManyFramesIsReachedByTheTable(String format) throws IOException {
    Path film = folder.resolve("long");
    Tools.run(
        Peer.FFMPEG,
        "-stream_loop",
        3333,
        "-i",
        TestImages.container("bt709.mxf"),
        "-frames",
        10_000,
        "-c",
        "copy",
        "-f",
        format,
        film);
    try (LoopbackServer server = new LoopbackServer(Bytes.read(film))) {
      assertThat(Run.ok("extract", server.address(), "--index", 9998, "-o", "-").output())
          .isEqualTo(
              Run.ok("extract", TestImages.container("bt709.mxf"), "--index", 2, "-o", "-")
                  .output());
      assertThat(server.requests()).isLessThan(40);
      assertThat(server.bytes()).isLessThan(Files.size(film) / 5);
    }
    assertThat(Run.ok("info", film, "--index", 0).text()).contains("of 10000 codestreams");
  }

  /** The file must be unsound, and give just these codestreams as the whole one does. */
  private void assertLacks(String name, byte[] damaged, int... whole) throws IOException {
    Path work = Files.createTempDirectory(folder, "case");
    Path file = Files.write(work.resolve(name), damaged);
    assertThat(Run.of("check", file).status()).isOne();
    Path out = Files.createDirectory(work.resolve("out"));
    assertThat(Run.of("decode", file, "--all", "-o", out.resolve("x.rawl")).status()).isOne();
    assertThat(out.toFile().list()).hasSize(whole.length);
    Run.ok("decode", TestImages.container(name), "--all", "-o", work.resolve("x.rawl"));
    for (int index : whole) {
      String frame = "x_" + index + ".rawl";
      assertThat(out.resolve(frame)).hasSameBinaryContentAs(work.resolve(frame));
    }
  }

  private static int start(byte[] file, int index) {
    return Pattern.compile(SIGNATURE)
        .matcher(new String(file, ISO_8859_1))
        .results()
        .toList()
        .get(index)
        .start();
  }
}
