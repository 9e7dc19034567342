package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.RewriteOptions;
import org.jj2k.cli.batch.Converter;
import org.jj2k.cli.batch.Runner;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.batch.Batch;
import org.jj2k.formats.batch.Conversion;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class RewriteCommandTest {
  private static final UUID VENDOR = UUID.fromString("01234567-89ab-cdef-0123-456789abcdef");

  @TempDir Path folder;

  @Test
  void theLayoutIsAsAskedAndVerified() throws IOException {
    Path out = folder.resolve("out.j2k");
    Run run =
        Run.ok(
            "rewrite",
            Run.file("layers-53"),
            "-o",
            out,
            "--preset",
            "access",
            "--progression",
            "rlcp",
            "--markers",
            "sop,no-TLM",
            "--layers",
            "2",
            "--reduce",
            "1",
            "--verify");
    assertThat(run.text()).contains("verified: identical");
    assertThat(run.errors()).isEmpty();
    assertThat(Run.ok("info", out, "--markers", "--json").text())
        .contains("\"RLCP\"", "\"layers\":2", "\"PLT\"")
        .doesNotContain("\"TLM\"");
    Samples.verifyExact(
        "OpenJPEG", Peer.decode(out), Peer.decode(Run.file("layers-53"), "-r", "1", "-l", "2"));
  }

  @Test
  void metadataIsSetAndRemovedAroundTheSameCodestream() throws IOException {
    Path xmp = Files.writeString(folder.resolve("a.xmp"), "<x:xmpmeta xmlns:x='adobe:ns:meta/'/>");
    Path original = Run.file("jp2-icc-rgb");
    Path set = folder.resolve("set.jp2");
    Run.ok(
        "rewrite",
        original,
        "-o",
        set,
        "--xmp",
        xmp,
        "--uuid",
        VENDOR + "=" + xmp,
        "--dpi",
        "254",
        "--verify");
    FileMetadata metadata = metadata(set);
    assertThat(metadata.xmp()).hasValue(Files.readAllBytes(xmp));
    assertThat(metadata.uuid(VENDOR)).isPresent();
    assertThat(metadata.color()).isEqualTo(metadata(original).color());
    assertThat(metadata.header().captureResolution().orElseThrow().verticalPixelsPerMeter())
        .isEqualTo(10_000);

    Path removed = folder.resolve("removed.jp2");
    Run.ok("rewrite", set, "-o", removed, "--remove", "XMP,icc,resolution," + VENDOR, "--verify");
    assertThat(metadata(removed).needsBoxes()).isFalse();
    assertThat(Boxes.codestream(Files.readAllBytes(removed)))
        .isEqualTo(Boxes.codestream(Files.readAllBytes(original)));
  }

  @Test
  void theResolutionFollowsAReductionUnlessItIsGiven() throws IOException {
    Path stated = folder.resolve("stated.jp2");
    Path halved = folder.resolve("halved.jp2");
    Run.ok("rewrite", TestImages.sample(), "-o", stated, "--reduce", "1", "--dpi", "508");
    Run.ok("rewrite", stated, "-o", halved, "--reduce", "1");
    try (Jpeg2000Image image = Jpeg2000.open(halved)) {
      assertThat(image.width()).isEqualTo(240);
      assertThat(image.resolution().orElseThrow().horizontalPixelsPerMeter()).isEqualTo(10_000);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"field/geo-bogota-geojp2.jp2", "field/geo-sentinel2-b04-60m-u15.jp2"})
  void aReducedMapLiesWhereItDidForGdal(String name) {
    Path out = folder.resolve("out.jp2");
    Run.ok("rewrite", Corpus.file(name), "-o", out, "--reduce", "1");
    assertThat(corners(out)).hasSize(4).isEqualTo(corners(Corpus.file(name)));
  }

  @Test
  void aBatchKeepsEachNameAndKindAndGoesOnAfterDamage() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.copy(Run.file("jp2-rgb"), in.resolve("a.jp2"));
    Files.copy(Run.file("ht-grey-53"), in.resolve("a.j2c"));
    byte[] whole = Files.readAllBytes(Run.file("tiles"));
    Files.write(in.resolve("cut.j2k"), Arrays.copyOf(whole, whole.length / 2));

    Path out = folder.resolve("out");
    Run run = Run.of("rewrite", in, "--out-dir", out, "--markers", "PLT", "--strip", "--verify");
    assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(run.errors()).contains("cut.j2k", "2 converted, 0 skipped, 1 failed");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.jp2", "a.j2c");
    assertThat(Files.readAllBytes(out.resolve("a.j2c"))).startsWith(0xFF, 0x4F);
    assertThat(Files.readAllBytes(out.resolve("a.jp2"))).startsWith(0, 0, 0, 12);
  }

  @Test
  void standardOutputGetsTheInputsKindOfFile() throws IOException {
    byte[] file = Files.readAllBytes(Run.file("jp2-xml-uuid"));
    assertThat(Run.withInput(file, "rewrite", "-", "-o", "-", "--verify").output()).isEqualTo(file);
  }

  @Test
  void verifyingFindsDamageInsideCodeBlocks() throws IOException {
    Path sound = folder.resolve("sound.j2k");
    Run.ok(
        "encode",
        Run.file("grey-53"),
        "-o",
        sound,
        "--levels",
        "0",
        "--block-modes",
        "segmentation");
    byte[] bytes = Files.readAllBytes(sound);
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 20, (byte) 0x55);
    Path damaged = Files.write(folder.resolve("damaged.j2k"), bytes);

    Path out = folder.resolve("out.j2k");
    Run.of("rewrite", damaged, "-o", out, "--markers", "PLT", "--verify")
        .assertFailed("finds damage");
    assertThat(out).doesNotExist();
  }

  @Test
  void verifyingRefusesOtherSamples() throws IOException {
    Verification verification = CommandLine.populateCommand(new Verification(), "--verify");
    Path out = folder.resolve("out.j2k");
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
    Batch batch = Batch.of(file -> true);
    Conversion file = batch.plan("in", out.toString());
    try (Jpeg2000Image image = Jpeg2000.open(Run.file("layers-53"))) {
      var expected = new Verification.Expected(image, DecodeOptions.defaults(), true, List.of());
      RewriteOptions lossy = RewriteOptions.defaults().withLayers(1);
      Converter converter =
          job ->
              verification.write(
                  job, expected, Limits.defaults(), to -> Jpeg2000.rewrite(image, lossy, to));
      new Runner(terminal, null, null, converter)
          .run(batch, List.of(file), List.of(new Input("in")), false);
    }
    assertThat(file.reason()).contains("fails verification");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void wrongUsageIsNamed() {
    Path in = Run.file("jp2-rgb");
    Path out = folder.resolve("out.jp2");
    Run.of("rewrite", in, "-o", out, "--markers", "PPM").assertMisused("--markers takes");
    Run.of("rewrite", in, "-o", out, "--remove", "all").assertMisused("--remove takes");
    Run.of("rewrite", in, "-o", out, "--layers", "0").assertMisused("one layer");
    Run.of("rewrite", in, "-o", folder.resolve("a.png")).assertMisused("unknown output format");
    Run.of("rewrite", in, "-o", folder.resolve("a.j2k"), "--dpi", "72").assertMisused("no boxes");
    Run.of("transcode", in, "-o", folder.resolve("a.jph"), "--part1").assertMisused("means HTJ2K");
    Run.of("rewrite", in, "-o", out, "--precincts", "4x4").assertFailed("change the code-blocks");
  }

  @Test
  void aNameThatPromisesTheOtherBlockCoderIsWarnedOf() {
    assertThat(Run.ok("rewrite", Run.file("ht-rgb-97"), "-o", folder.resolve("a.jp2")).errors())
        .contains("still HTJ2K");
    assertThat(Run.ok("rewrite", Run.file("jp2-rgb"), "-o", folder.resolve("b.jph")).errors())
        .contains("still Part 1");
    assertThat(Run.ok("rewrite", Run.file("ht-rgb-97"), "-o", folder.resolve("c.jph")).errors())
        .isEmpty();
  }

  @Test
  void transcodeWritesPart1OnlyWhenTold() throws IOException {
    Path out = folder.resolve("out.jp2");
    assertThat(Run.ok("transcode", Run.file("jp2-rgb"), "-o", out).errors())
        .contains("older readers");
    assertThat(Run.ok("info", out, "--json").text()).contains("\"highThroughput\":true");

    Run run = Run.ok("transcode", Run.file("ht-rgb-97"), "-o", out, "--part1", "--verify");
    assertThat(run.errors()).isEmpty();
    assertThat(run.text()).contains("verified: identical");
    assertThat(Run.ok("info", out, "--json").text()).contains("\"highThroughput\":false");
    assertThat(Peer.JPYLYZER.succeed(List.of(out))).contains(">True</isValid>");
    Samples.verifyExact("OpenJPEG", Peer.decode(out), Peer.decode(Run.file("ht-rgb-97")));
  }

  private static FileMetadata metadata(Path file) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      return image.readMetadata();
    }
  }

  private static List<String> corners(Path file) {
    return Peer.GDALINFO
        .succeed(List.of(file))
        .lines()
        .filter(line -> line.matches("(Upper|Lower) (Left|Right).*"))
        .toList();
  }
}
