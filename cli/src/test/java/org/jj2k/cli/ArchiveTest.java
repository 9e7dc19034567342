package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jj2k.EncodeOptions;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Masters of the files that tifffile writes, judged by jpylyzer, OpenJPEG and ExifTool. */
class ArchiveTest {
  private static final String MAKE =
      """
      import sys, os, numpy, tifffile
      os.chdir(sys.argv[1])
      y, x = numpy.mgrid[:120, :160]
      rgb = numpy.dstack([x, 2 * y, 128 + 60 * numpy.sin(x / 9) * numpy.cos(y / 7)]).astype('u1')
      icc = open('wide.icc', 'rb').read()
      xmp = b'<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
      xmp += b'<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" dc:identifier="F12"/></rdf:RDF></x:xmpmeta>'
      def tags(icc=b'', xmp=b''):
        return [(tag, 7, len(data), data, False) for tag, data in ((34675, icc), (700, xmp)) if data]
      def save(name, *pages):
        with tifffile.TiffWriter(name) as file:
          for samples, how in pages:
            file.write(samples, **{'metadata': None, **how})
      open('rgb.ppm', 'wb').write(b'P6 160 120 255\\n' + rgb.tobytes())
      os.makedirs('scans/box')
      save('scans/plain.tif', (rgb, {}))
      save('scans/box/padded.tif', (rgb, {'extratags': tags(icc[:12] + b'spac' + icc[16:] + bytes(9), xmp + bytes(1))}))
      preview = {'subfiletype': 1, 'extratags': tags(xmp=xmp)}
      save('scans/preview.tif', (rgb[::4, ::4], preview), (rgb, {}))
      save('label.tif', (rgb[:10, :60], {'subfiletype': 1}), (rgb, {}))
      save('shelf.tif', (rgb[::4, ::4], {'subfiletype': 1, 'description': 'F12'}), (rgb, {'description': 'page'}))
      save('scale.tif', (rgb[::4, ::4], {'subfiletype': 1, 'resolution': (75, 75)}), (rgb, {}))
      tifffile.imwrite('stack.tif', numpy.moveaxis(rgb, 2, 0), truncate=True, photometric='minisblack')
      save('below.tif', (rgb[:30, :40], {'subifds': 1, **preview}), (rgb, {}))
      save('pages.tif', (rgb, {}), (rgb[::2, ::2], {'subfiletype': 1}), (rgb[::-1], {}))
      planar = {'photometric': 'rgb', 'planarconfig': 'separate'}
      tifffile.imwrite('shaped.tif', numpy.moveaxis(rgb, 2, 0), **planar)
      tifffile.imwrite('ome.tif', numpy.moveaxis(rgb, 2, 0), ome=True, **planar)
      tifffile.imwrite('same.tif', rgb)
      """;

  @TempDir static Path inputs;
  @TempDir Path folder;

  private static void make(Path where) throws IOException {
    Files.write(where.resolve("wide.icc"), IccProfiles.wideRgb());
    Tools.run(Peer.NUMPY, "-c", MAKE, where);
  }

  private static synchronized Path input(String name) throws IOException {
    if (!Files.exists(inputs.resolve("same.tif"))) {
      make(inputs);
    }
    return inputs.resolve(name);
  }

  private void assertIsThePicture(Path master) throws IOException {
    Path decoded = folder.resolve("decoded.ppm");
    Tools.run(
        Peer.OPJ_DECOMPRESS,
        "-i",
        Files.write(folder.resolve("bare.j2k"), Boxes.codestream(Files.readAllBytes(master))),
        "-o",
        decoded);
    byte[] expected = Files.readAllBytes(input("rgb.ppm"));
    assertThat(Files.readAllBytes(decoded))
        .endsWith(Arrays.copyOfRange(expected, 15, expected.length));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void thePageRunsAsItIsWritten() throws IOException {
    Peer.JQ.require();
    make(folder);
    String page = Files.readString(TestImages.root().resolve("docs/archives.md"));
    StringBuilder script = new StringBuilder("set -e; cd \"$1\"; java=$2 path=$3\n");
    script.append(
        "jj2k() { \"$java\" -XX:TieredStopAtLevel=1 -cp \"$path\" "
            + Main.class.getName()
            + " \"$@\"; }\n");
    for (MatchResult block :
        Pattern.compile("(?s)```(text|sh)\n(.*?)```").matcher(page).results().toList()) {
      if (block.group(1).equals("sh")) {
        script.append(block.group(2));
      } else {
        Files.writeString(folder.resolve(block.group(2).split("[ :]", -1)[1]), block.group(2));
      }
    }
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Tools.run(Peer.SH, "-c", script, "sh", folder, java, System.getProperty("java.class.path"));

    List<String> names = List.of("box/padded", "plain", "preview");
    assertThat(Files.readAllLines(folder.resolve("may-go.txt")))
        .containsExactlyInAnyOrderElementsOf(
            names.stream()
                .map(name -> folder.resolve("scans/" + name + ".tif").toString())
                .toList());
    assertThat(Files.readAllLines(folder.resolve("audit.jsonl")))
        .hasSize(3)
        .allMatch(line -> line.contains("\"sound\":true") && line.contains("checksums"));
    for (String name : names) {
      Path master = folder.resolve("masters/" + name + ".jp2");
      assertIsThePicture(master);
      assertThat(Tools.run(Peer.JPYLYZER, master, folder.resolve("access/" + name + ".jp2")))
          .contains("\">True</isValid>")
          .doesNotContain("False</isValid>");
      assertThat(Tools.tags(master, "XMP:Identifier"))
          .containsExactly(name.equals("plain") ? "-" : "F12");
    }
    Run.ok(
        "compare",
        "--exact",
        folder.resolve("scans/box/padded.tif"),
        folder.resolve("masters/box/padded.jp2"));

    // A shell goes on after a failure, and must still list nothing once a scan has changed.
    Files.copy(
        input("same.tif"), folder.resolve("scans/plain.tif"), StandardCopyOption.REPLACE_EXISTING);
    String listing = page.substring(page.indexOf("rm -f may-go")).split("```", -1)[0];
    Tools.run(Peer.SH, "-c", "cd \"$0\"; jj2k() { :; }\n" + listing + "true", folder);
    assertThat(folder.resolve("may-go.txt")).doesNotExist();
  }

  @Test
  void thePictureBelowItsPreviewIsChosenUnlessAnIndexSaysOtherwise() throws IOException {
    Path master = folder.resolve("out.jp2");
    Run.ok("encode", input("below.tif"), "-o", master, "--fail-on", "loss");
    assertIsThePicture(master);
    assertThat(Tools.tags(master, "XMP:Identifier")).containsExactly("F12");
    assertThat(
            Run.ok("encode", input("scans/preview.tif"), "-o", master, "--index", 0, "--verify")
                .text())
        .contains("not kept: any other images");
    assertThat(Tools.tags(master, "ImageWidth")).containsExactly("40");
  }

  @ParameterizedTest
  @CsvSource({"label, preview", "shelf, description", "scale, resolution", "stack, first slice"})
  void whatOnlyAPreviewOrAnUnlistedSliceHasIsALoss(String name, String loss) throws IOException {
    Run run =
        Run.of("encode", input(name + ".tif"), "-o", folder.resolve("x.jp2"), "--fail-on", "loss");
    assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(run.errors()).containsPattern("--fail-on loss: .*" + loss);
  }

  @Test
  void aStackIsNotItsFirstSlice() throws IOException {
    Path slice = folder.resolve("x.jp2");
    Run.ok("encode", input("stack.tif"), "-o", slice);
    assertThat(Run.of("compare", "--exact", input("stack.tif"), slice).errors())
        .contains("not all could be compared");
  }

  @Test
  void aPageReplacesNeitherAnInputNorAnotherMaster() throws IOException {
    Path book = Files.copy(input("pages.tif"), folder.resolve("book.tif"));
    Path other = folder.resolve("book_1.jp2");
    Run.ok("encode", input("same.tif"), "-o", other);
    byte[] before = Files.readAllBytes(other);

    assertThat(Run.of("encode", book, "--all", "--out-dir", folder, "--skip-existing").errors())
        .contains("book_1.jp2: exists with other content");
    assertThat(Run.of("encode", book, other, "--all", "--out-dir", folder).errors())
        .contains("book_1.jp2: the output is another input");
    assertThat(other).hasBinaryContent(before);
    assertThat(folder.resolve("book_0.jp2")).doesNotExist();

    // A kill leaves the later pages, which are no obstacle.
    Path out = folder.resolve("out");
    Run.ok("encode", book, "--all", "--out-dir", out);
    Files.delete(out.resolve("book_0.jp2"));
    Run.ok("encode", book, "--all", "--out-dir", out, "--skip-existing");
    assertIsThePicture(out.resolve("book_0.jp2"));
  }

  @Test
  void furtherPagesAreALossUnlessAllAreWritten() throws IOException {
    Path master = folder.resolve("x.jp2");
    Run refused = Run.of("encode", input("pages.tif"), "-o", master, "--fail-on", "loss");
    assertThat(refused.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(folder).isEmptyDirectory();
    Run.ok("encode", input("pages.tif"), "-o", master, "--fail-on", "loss", "--all");
    assertThat(folder.toFile().list()).containsOnly("x_0.jp2", "x_1.jp2");
    assertIsThePicture(folder.resolve("x_0.jp2"));
    Run.ok("compare", "--exact", input("pages.tif"), folder.resolve("x_1.jp2"), "--index", 2);
    assertThat(Run.of("compare", "--exact", input("pages.tif"), folder.resolve("x_0.jp2")).status())
        .isEqualTo(ExitStatus.FAILED);
    assertThat(Run.ok("encode", input("pages.tif"), "-o", master, "--verify").text())
        .contains("identical", "not kept: only the first of its 2 images");
  }

  @ParameterizedTest
  @CsvSource({"shaped, false", "ome, false", "same, true"})
  void aDescriptionOfALayoutIsCopiedOnlyWhereItIsTrue(String name, boolean kept)
      throws IOException {
    Path back = folder.resolve("back.tif");
    Run.ok("encode", input(name + ".tif"), "-o", folder.resolve("a.jp2"));
    assertThat(Run.ok("decode", folder.resolve("a.jp2"), "-o", back).errors().isEmpty())
        .isEqualTo(kept);
    assertThat(
            Tools.run(
                Peer.NUMPY,
                "-c",
                "import sys, tifffile as t; print((t.imread(sys.argv[1]) =="
                    + " t.imread(sys.argv[2])).all())",
                back,
                input("same.tif")))
        .isEqualToIgnoringWhitespace("True");
    assertThat(Tools.tags(back, "ImageDescription").get(0).equals("-")).isNotEqualTo(kept);
  }

  @Test
  void aTiffThatIsCutInItsTagsCannotBeVerified() throws IOException {
    Path whole = folder.resolve("whole.tif");
    Tools.run(Peer.TIFFCP, input("scans/box/padded.tif"), whole);
    byte[] bytes = Files.readAllBytes(whole);
    Path cut = Files.write(folder.resolve("cut.tif"), Arrays.copyOf(bytes, bytes.length - 40));
    Path master = folder.resolve("out.jp2");
    assertThat(Run.of("encode", cut, "-o", master, "--verify").errors())
        .contains("error: ", "damaged image");
    try (SourceImage image =
        SourceImage.open(cut, ReadOptions.defaults().withWarningListener(warning -> {}))) {
      assertThatIOException()
          .isThrownBy(
              () ->
                  image.encodeAndVerify(
                      EncodeOptions.lossless().withWarningListener(warning -> {}), master));
    }
    assertThat(master).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"encode", "transcode", "rewrite"})
  void strippingReachesPhotoshopsResources(String command) throws IOException {
    byte[] iptc =
        new Bytes().u8(0x1C, 2, 0, 0, 2, 0, 4, 0x1C, 2, 0x50, 0, 7).ascii("Private").toArray();
    Bytes resources = new Bytes().add(HexFormat.of().parseHex("2c4c0100850440b9a03e562148d6dfeb"));
    resources
        .ascii("8BIM")
        .u16(0x0404, 0)
        .u32(iptc.length)
        .add(iptc)
        .u8(0)
        .ascii("8BIM")
        .u16(0x040B, 0)
        .u32(4)
        .ascii("Kept");
    Path input =
        Files.write(
            folder.resolve("in.jp2"),
            Bytes.concat(TestImages.named("jp2-rgb").bytes(), Boxes.box("uuid", resources)));
    Path output = folder.resolve("out.jp2");
    assertThat(Tools.tags(input, "IPTC:By-line")).containsExactly("Private");
    Run.ok(command, input, "-o", output, "--strip");
    assertThat(output)
        .content(StandardCharsets.ISO_8859_1)
        .doesNotContain("Private")
        .contains("Kept");
  }

  @Test
  void aRenderedJpegSaysThatItIsSrgb() {
    Path output = folder.resolve("out.jpg");
    Run.ok("decode", Run.file("jp2-icc-rgb"), "--srgb", "--strip", "-o", output);
    assertThat(Tools.tags(output, "EXIF:ColorSpace", "ProfileClass")).containsExactly("1", "-");
  }

  @Test
  void metadataThatCouldNotBeReadBackIsNotAdded() throws IOException {
    Path packet = Files.writeString(folder.resolve("large.xmp"), "<a>" + "x".repeat(5000) + "</a>");
    Run.of(
            "rewrite",
            Run.file("jp2-rgb"),
            "-o",
            folder.resolve("out.jp2"),
            "--xmp",
            packet,
            "--limit",
            "metadata-bytes=5000")
        .assertFailed("metadata-bytes");
  }
}
