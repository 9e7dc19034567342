package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exit statuses, reports and option files that scripts go by. */
class VerdictsTest {
  private static final String HOUSE =
      "--levels 3 --tile 32x32  # small\n--block=16x16\n--progression RPCL --markers SOP,EPH\n";

  @TempDir Path folder;

  private Path put(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), bytes);
  }

  private Path text(String name, String content) throws IOException {
    return put(name, content.getBytes(StandardCharsets.UTF_8));
  }

  private Path picture(String name) throws IOException {
    byte[] noise = new byte[64 * 48];
    new Random(1).nextBytes(noise);
    return put(name, Bytes.concat("P5\n64 48\n255\n".getBytes(StandardCharsets.US_ASCII), noise));
  }

  private List<String> query(String filter) {
    return Tools.run(Peer.JQ, "-r", filter, folder.resolve("report.jsonl")).lines().toList();
  }

  private Run batch(Object... more) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "encode",
                folder.resolve("in"),
                "--out-dir",
                folder.resolve("out"),
                "--report",
                folder.resolve("report.jsonl")));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "decode, jp2-rgb-u16, jpg, loss, damage",
    "decode, jp2-icc-rgb, raw, loss, damage",
    "decode, jp2-two-codestreams, png, loss, damage",
    "encode, jpx-cmyk, jp2, warning, loss",
    "transcode, jp2-xml-uuid, jhc, loss, damage",
    "transcode, jp2-rgb, jp2, warning, loss",
    "extract, jp2-resolution, j2k, loss, damage",
    "rewrite, jp2-resolution, j2k, loss, damage"
  })
  void failingLeavesNoOutputNotEvenInAPipe(
      String command, String input, String suffix, String fails, String passes) {
    Path output = folder.resolve("out." + suffix);
    for (Object target : List.of(output, "-")) {
      Run run =
          Run.of(command, Run.file(input), "-o", target, "--format", suffix, "--fail-on", fails);
      assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
      assertThat(run.errors()).contains("because of --fail-on " + fails);
      assertThat(run.output()).isEmpty();
    }
    assertThat(folder).isEmptyDirectory();
    Run.ok(command, Run.file(input), "-o", output, "--fail-on", passes);
    assertThat(output)
        .hasBinaryContent(
            Run.ok(command, Run.file(input), "-o", "-", "--format", suffix, "--fail-on", passes)
                .output());
  }

  @Test
  void aPsnrIsDemandedToTheDecibel() throws IOException {
    Path input = picture("in.pgm");
    byte[] bytes = Files.readAllBytes(input);
    bytes[100] ^= 64;
    // One error of 64 in 3072 samples is 46.88 dB.
    Path other = put("other.pgm", bytes);
    Run.ok("compare", input, other);
    Run.ok("compare", input, other, "--min-psnr", 46.8);
    Run.of("compare", input, other, "--min-psnr", 46.9).assertFailed("not reached");
    Run.of("compare", input, other, "--exact").assertFailed("not identical");
    Path output = folder.resolve("out.jp2");
    Run.of("encode", input, "-o", output, "--psnr", 30, "--min-psnr", 31)
        .assertFailed("not reached");
    assertThat(output).doesNotExist();
    Run.ok("encode", input, "-o", output, "--psnr", 30, "--min-psnr", 30);
  }

  @Test
  void changedMetadataIsNotSealedAgainInSilence() throws IOException {
    Path xml = text("rights.xml", "<year>1999</year>");
    byte[] master =
        Run.ok(
                "encode",
                picture("in.pgm"),
                "-o",
                "-",
                "--format",
                "jp2",
                "--checksum",
                "--xml",
                xml)
            .output();
    master[new String(master, StandardCharsets.ISO_8859_1).indexOf("1999") + 2] ^= 1;
    Path changed = put("changed.jp2", master);
    for (String command : List.of("rewrite", "encode", "transcode")) {
      assertThat(Run.ok(command, changed, "-o", folder.resolve("new.jp2")).errors())
          .contains("the metadata has changed");
    }
  }

  @Test
  void aResumedReportStatesOnlyWhatStillHolds() throws IOException {
    for (String name : List.of("a", "b", "c", "d")) {
      picture("in/" + name + ".pgm");
    }
    batch();
    put("out/a.jp2", new byte[9]);
    byte[] rescanned = Files.readAllBytes(folder.resolve("in/b.pgm"));
    rescanned[100]++;
    put("in/b.pgm", rescanned);
    // The line of d is as a kill leaves it: only in the journal.
    List<String> lines = Files.readAllLines(folder.resolve("report.jsonl"));
    Files.write(folder.resolve(".report.jsonl.journal"), lines);
    Files.write(
        folder.resolve("report.jsonl"),
        lines.stream().filter(line -> !line.contains("d.pgm")).toList());
    Files.setLastModifiedTime(folder.resolve("report.jsonl"), FileTime.fromMillis(0));

    assertThat(batch("--skip-existing").status()).isEqualTo(ExitStatus.FAILED);
    assertThat(query(".input[-5:] + \" \" + .status"))
        .containsExactlyInAnyOrder(
            "a.pgm failed", "b.pgm failed", "c.pgm written", "d.pgm written");
  }

  @Test
  void aReportReplacesOnlyAReport() throws IOException {
    picture("in/a.pgm");
    Path other = text("report.jsonl", "--levels 3");
    batch().assertFailed("is no report");
    assertThat(other).hasContent("--levels 3");
  }

  @Test
  void aChangedMasterIsDamageWhereverItIsRead() throws IOException {
    byte[] master =
        Run.ok("encode", picture("in.pgm"), "-o", "-", "--format", "jp2", "--checksum").output();
    master[master.length - 100] ^= 4;
    Path changed = put("changed.jp2", master);
    assertThat(Run.ok("decode", changed, "-o", folder.resolve("a.png")).errors())
        .contains("codestream has changed");
    Run.of("decode", changed, "-o", folder.resolve("b.png"), "--strict")
        .assertFailed("has changed");
    Run.of("encode", changed, "-o", folder.resolve("b.jp2"), "--verify")
        .assertFailed("has changed");
    Run.of("compare", changed, folder.resolve("a.png"), "--exact").assertFailed("has changed");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theReportHasEveryFileThatIsMet() throws IOException {
    for (String name :
        List.of(
            "a.pgm",
            "sub/B.PGM",
            "sub/scan.dat",
            ".hidden/c.pgm",
            "d.pgm",
            "d.pnm",
            "drafts/e.pgm")) {
      picture("in/" + name);
    }
    text("in/cut.pgm", "P5 9 9 255 x");
    Files.createSymbolicLink(folder.resolve("in/link.pgm"), picture("elsewhere.pgm"));
    Files.createSymbolicLink(folder.resolve("in/broken.pgm"), folder.resolve("nothing"));
    Files.createSymbolicLink(folder.resolve("in/loop"), folder);
    Tools.run(
        Peer.SH, "-c", "cp \"$0/a.pgm\" \"$0/caf$(printf '\\351').pgm\"", folder.resolve("in"));
    Run run = batch("--exclude", "drafts", "--verify");
    assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(run.errors()).contains("3 converted, 4 skipped, 5 failed", "caf%E9.pgm");
    assertThat(
            query(
                "(.input | sub(\".*/in/\"; \"\") | sub(\"caf.*\"; \"caf\")) + \" \" + .status + \""
                    + " \" + (has(\"reason\") | tostring)"))
        .containsExactlyInAnyOrder(
            "a.pgm written false",
            "sub/B.PGM written false",
            "link.pgm written false",
            "sub/scan.dat skipped true",
            ".hidden/c.pgm skipped true",
            "drafts/e.pgm skipped true",
            "loop skipped true",
            "d.pgm failed true",
            "d.pnm failed true",
            "cut.pgm failed true",
            "broken.pgm failed true",
            "caf failed true");
    List<String> sums =
        query(
            "select(.verification.identical) | .inputSha256 + \"  \" + .input, .outputSha256 + \" "
                + " \" + .output");
    assertThat(sums).hasSize(6);
    Tools.run(Peer.SH, "-c", "sha256sum --check \"$0\"", Files.write(folder.resolve("sums"), sums));
    assertThat(batch("--include", "sub/*.dat").errors())
        .contains("1 converted, 11 skipped, 0 failed");
  }

  @Test
  void aResumedBatchKeepsWhatIsKnownAndClearsWhatIsLeft() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      picture("in/" + name + ".pgm");
    }
    batch("--verify");
    Files.delete(folder.resolve("in/a.pgm"));
    text("out/c.jp2", "");
    text("out/.c.jp2.1f2e3d.part", "half");
    text("out/.another.jp2.1f2e3d.part", "of another batch");
    Files.writeString(
        folder.resolve("report.jsonl"),
        "{\"input\":\"x\",\"status\":\"written\",\"in",
        StandardOpenOption.APPEND);
    assertThat(batch("--skip-existing").errors()).contains("1 converted, 1 skipped, 0 failed");
    assertThat(query(".input[-5:] + \" \" + .status + \" \" + (has(\"verification\") | tostring)"))
        .containsExactlyInAnyOrder(
            "a.pgm written true", "b.pgm written true", "c.pgm written false");
    assertThat(folder.resolve("out").toFile().list())
        .containsOnly("a.jp2", "b.jp2", "c.jp2", ".another.jp2.1f2e3d.part");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void aFileOfOptionsIsAsIfTypedAndIsOverridden(String charset) throws IOException {
    String content = HOUSE + "--ratio 9 \\\n–comment “Zoë's #1” --comment='a b'\n";
    Path options = put("house.txt", content.replace("\n", "\r\n").getBytes(charset));
    Path input = picture("in.pgm");
    assertThat(
            Run.ok(
                    "encode",
                    input,
                    "--levels",
                    2,
                    "--options",
                    options,
                    "--lossless",
                    "-o",
                    "-",
                    "--format",
                    "j2k")
                .output())
        .isEqualTo(
            Run.ok(
                    "encode",
                    input,
                    "--levels=2",
                    "--tile=32x32",
                    "--block=16x16",
                    "--progression=RPCL",
                    "--markers=SOP,EPH",
                    "--comment=Zoë's #1",
                    "--comment=a b",
                    "-o",
                    "-",
                    "--format",
                    "j2k")
                .output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--levles 3; line 2: '--levles'",
        "--tile --ht; line 2: --tile needs",
        "--comment \"a; not closed",
        " # nothing more; holds no options",
        "scan.tif; 'scan.tif' is not an option"
      })
  void aMistakeInAFileOfOptionsIsNamed(String line, String cause) throws IOException {
    Path options = text("house.txt", "# first\n" + line);
    Run.of("encode", picture("in.pgm"), "-o", folder.resolve("out.jp2"), "--options", options)
        .assertMisused(cause);
    Run.of("check", Run.file("jp2-rgb"), "--expect", options).assertMisused(cause);
  }

  @Test
  void anotherEncodersFileIsHeldToTheOptions() throws IOException {
    Path file = folder.resolve("peer.jp2");
    Path input = picture("in.pgm");
    Tools.run(
        Peer.OPJ_COMPRESS,
        "-i",
        input,
        "-o",
        file,
        "-n",
        4,
        "-t",
        "32,32",
        "-b",
        "16,16",
        "-p",
        "RPCL",
        "-SOP",
        "-EPH");
    Run.ok("check", file, "--expect", text("house.txt", HOUSE));
    Path more =
        text(
            "more.txt",
            HOUSE
                + "--checksum --dpi 300 --fit 20x20 --precincts 16x16 --layers 2 --tile-parts"
                + " resolution --comment x");
    Tools.run(Peer.OPJ_COMPRESS, "-i", input, "-o", file, "-n", 3, "-r", 5, "-PLT");
    Run run = Run.of("check", file, "--expect", more);
    assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(run.text())
        .contains(
            "levels is 2",
            "tiles are 64x48",
            "code-block size is 64x64",
            "progression is LRCP",
            "markers is [PLT]",
            "is lossy",
            "no checksums",
            "resolution is not stated",
            "size is 64x48",
            "precinct sizes",
            "layers is 1",
            "tile-parts is NONE",
            "comment is missing");
  }

  @Test
  void checkingGivesAnObjectForEveryFileInOrder() throws IOException {
    Run run =
        Run.of(
            "check",
            "--json",
            "--threads",
            3,
            "--limit",
            "box-count=5",
            Run.file("sloppy-no-eoc"),
            folder.resolve("none.jp2"),
            Run.file("jp2-xml-uuid"),
            Run.file("rgb-53"));
    put("report.jsonl", run.output());
    assertThat(query("[.sound, .checked, (.findings[] | .id, .severity, .mendable)] | tostring"))
        .containsExactly(
            "[false,true,\"eoc\",\"error\",true]",
            "[false,false,\"unreadable\",\"undecided\",false]",
            "[false,false,\"limit\",\"undecided\",false]",
            "[true,true]");
  }

  @Test
  void infoGivesTheLayout() throws IOException {
    Path file = folder.resolve("peer.j2k");
    Tools.run(
        Peer.OPJ_COMPRESS,
        "-i",
        picture("in.pgm"),
        "-o",
        file,
        "-n",
        2,
        "-c",
        "[64,32],[16,16]",
        "-M",
        33,
        "-EPH",
        "-TLM",
        "-TP",
        "R",
        "-p",
        "RPCL");
    assertThat(Run.ok("info", file, "--json").text())
        .contains(
            "\"precincts\":[{\"width\":64,\"height\":32},{\"width\":16,\"height\":16}]",
            "\"optionalMarkers\":[\"EPH\",\"TLM\"],\"blockModes\":[\"bypass\",\"segmentation\"]",
            "\"tileParts\":{\"perTile\":2,\"division\":\"resolution\",\"order\":\"tile\"}");
  }
}
