package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.stream.ImageInputStream;
import org.jj2k.row.Rows;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Pgx;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class DecodeCommandTest {
  @TempDir Path folder;

  private static int[] band(Raster raster, int band) {
    return raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), band, (int[]) null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "depth-mixed",
        "depth-s24",
        "subsampled-420-odd",
        "components-257",
        "jp2-palette",
        "ht-rgb-53"
      })
  void pgxAndRawHoldTheStoredComponents(String name) throws IOException {
    TestImage file = TestImages.named(name);
    assertThat(Run.ok("decode", file.path(), "-o", folder.resolve("x.pgx")).errors()).isEmpty();
    file.verify(Pgx.readPlanes(folder.resolve("x")));

    Bytes planes = new Bytes();
    file.expected()
        .forEach(plane -> planes.each(Rows.bytesPerSample(plane.depth()), plane.samples()));
    Run.ok("decode", file.path(), "-o", folder.resolve("x.RAW"));
    assertThat(folder.resolve("x.RAW")).hasBinaryContent(planes.toArray());
    assertThat(Run.withInput(file.bytes(), "decode", "-", "-o", "-", "--format", "raw").output())
        .isEqualTo(planes.toArray());
  }

  @Test
  void aDraftKeepsItsPsnrAndIsNoCopy() {
    Path whole = folder.resolve("whole.ppm");
    Path draft = folder.resolve("draft.ppm");
    Run.ok("decode", TestImages.sample(), "-o", whole);
    Run.ok("decode", TestImages.sample(), "-o", draft, "--min-psnr", 30);
    Run.ok("compare", whole, draft, "--min-psnr", 30);
    assertThat(Run.of("compare", whole, draft, "--exact").status()).isEqualTo(1);
    Run.of("decode", TestImages.sample(), "-o", draft, "--min-psnr", 0).assertMisused("above 0");
    assertThat(Run.ok("decode", "--help").text()).containsSubsequence("--min-psnr=DB", "Proof:");
  }

  @Test
  void aLimitCanBeChanged() {
    Path out = folder.resolve("x.ppm");
    Run.of("decode", TestImages.sample(), "-o", out, "--limit", "memory=1K")
        .assertFailed("past the limit 'memory' of 1024");
    assertThat(out).doesNotExist();
    Run.of("info", Run.file("jp2-grey"), "--limit", "box-count=2").assertFailed("'box-count'");
    Run.of("info", Run.file("jp2-grey"), "--limit", "boxes=2").assertMisused("box-count");
    Run.ok(
        "decode", TestImages.sample(), "-o", out, "--limit", "memory=1G", "--limit", "tiles=1000");
  }

  @Test
  void twelveBitGreyKeepsItsDepthThroughTiff() {
    Path tiff = folder.resolve("ct.tif");
    Run.ok("decode", Run.file("depth-u12"), "-o", tiff);
    Run.ok("encode", tiff, "-o", folder.resolve("ct.j2k"));
    assertThat(Run.ok("decode", folder.resolve("ct.j2k"), "-o", "-", "--format", "pgm").output())
        .isEqualTo(Run.ok("decode", Run.file("depth-u12"), "-o", "-", "--format", "pgm").output());
  }

  @Test
  void aComponentDoesNotBecomeAlphaUnannounced() {
    assertThat(
            Run.ok(
                    "decode",
                    TestImages.sample(),
                    "--components",
                    "0,2",
                    "-o",
                    folder.resolve("x.png"))
                .errors())
        .contains("as alpha");
    assertThat(
            Run.ok(
                    "decode",
                    TestImages.sample(),
                    "--components",
                    "0,2",
                    "-o",
                    "-",
                    "--format",
                    "pam")
                .text())
        .doesNotContain("ALPHA");
  }

  @Test
  void rawlIsLittleEndian() {
    byte[] bytes = Run.ok("decode", Run.file("depth-u12"), "-o", "-", "--format", "rawl").output();
    assertThat((int) ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort(2))
        .isEqualTo(TestImages.named("depth-u12").expected().get(0).samples()[1]);
  }

  @ParameterizedTest
  @CsvSource({
    "jp2-grey, png", "jp2-grey-u1, png", "depth-u4, png", "jp2-grey-alpha, png", "jp2-rgba, png",
        "jp2-rgb-u16, png", "large-rgb, png",
    "jp2-grey-u1, tif", "depth-u2, tif", "depth-u12, tif", "jp2-grey-s16, tif", "depth-u20, tif",
        "jp2-rgba, tiff", "jp2-rgb-u16, tif",
    "large-rgb, tif", "jpx-cmyk, tif", "rgb-53, bmp", "jp2-rgba, bmp", "jp2-grey, pgm",
        "rgb-53, pnm", "large-rgb, ppm"
  })
  void anotherReaderFindsTheSamplesInThePicture(String name, String suffix) throws IOException {
    Path out = folder.resolve("x." + suffix);
    assertThat(Run.ok("decode", Run.file(name), "-o", out).errors()).isEmpty();
    Raster raster = ImageIO.read(out.toFile()).getRaster();
    List<Plane> expected = TestImages.named(name).expected();
    assertThat(raster.getNumBands()).isEqualTo(expected.size());
    for (int c = 0; c < expected.size(); c++) {
      assertThat(band(raster, c)).isEqualTo(expected.get(c).samples());
    }
  }

  @Test
  void deepNetpbmSamplesAreBigEndian() {
    Plane plane = TestImages.named("depth-u12").expected().get(0);
    String header = "P5\n" + plane.width() + " " + plane.height() + "\n4095\n";
    assertThat(Run.ok("decode", Run.file("depth-u12"), "-o", "-", "--format", "pgm").output())
        .isEqualTo(new Bytes().ascii(header).u16(plane.samples()).toArray());
  }

  @Test
  void pamKeepsDepthAndAlpha() {
    assertThat(Run.ok("decode", Run.file("jp2-rgba"), "-o", "-", "--format", "pam").text())
        .startsWith("P7\nWIDTH 40\nHEIGHT 30\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n");
    assertThat(Run.ok("decode", Run.file("depth-u12"), "-o", "-", "--format", "pam").text())
        .contains("MAXVAL 4095\n");
  }

  @ParameterizedTest
  @CsvSource({
    "jp2-rgba, ppm, alpha channel",
    "jp2-icc-rgb, ppm, ICC profile",
    "jp2-icc-rgb, bmp, rendered to 8-bit sRGB",
    "jpx-cmyk, png, cannot hold CMYK",
    "jpx-cielab, tif, CIELab",
    "depth-u12, png, rescaled 12-bit samples to 16 bits",
    "depth-s8, pgm, signed",
    "jp2-rgb-565, ppm, mixed depths",
    "components-257, png, dropped 254 channels",
    "jp2-rgb, pgm, converted to grey"
  })
  void whateverIsDroppedOrRescaledIsSaid(String name, String suffix, String said) {
    assertThat(Run.ok("decode", Run.file(name), "-o", folder.resolve("x." + suffix)).errors())
        .startsWith("jj2k: warning: ")
        .contains(said);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tif"})
  void theResolutionIsCarriedAndFollowsAReduction(String suffix) throws IOException {
    Path out = folder.resolve("x." + suffix);
    Run.ok("decode", Run.file("jp2-resolution"), "-o", out, "--reduce", 1);
    try (ImageInputStream stream = ImageIO.createImageInputStream(out.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(stream).next();
      reader.setInput(stream);
      Element root =
          (Element)
              reader
                  .getImageMetadata(0)
                  .getAsTree(IIOMetadataFormatImpl.standardMetadataFormatName);
      String size =
          ((Element) root.getElementsByTagName("HorizontalPixelSize").item(0))
              .getAttribute("value");
      assertThat(Double.parseDouble(size)).isCloseTo(25.4 / 36, within(1e-3));
    }
  }

  @Test
  void theProfileIsCarriedUnlessItIsApplied() throws IOException {
    Path out = folder.resolve("x.tif");
    String profile = new String(IccProfiles.wideRgb(), StandardCharsets.ISO_8859_1);
    Run.ok("decode", Run.file("jp2-icc-rgb"), "-o", out);
    assertThat(Files.readString(out, StandardCharsets.ISO_8859_1)).contains(profile);
    Run.ok("decode", Run.file("jp2-icc-rgb"), "-o", out, "--srgb");
    assertThat(Files.readString(out, StandardCharsets.ISO_8859_1)).doesNotContain(profile);
    Run.ok("decode", Run.file("jp2-icc-rgb"), "-o", folder.resolve("x.png"));
    assertThat(Files.readString(folder.resolve("x.png"), StandardCharsets.ISO_8859_1))
        .contains("iCCP");
  }

  @Test
  void regionAndComponentsChooseSamples() {
    Run.ok(
        "decode",
        Run.file("tall-rgb"),
        "-o",
        folder.resolve("x.pgx"),
        "--region",
        "3,100,9,150",
        "--components",
        "2,0");
    List<Plane> whole = TestImages.named("tall-rgb").expected();
    assertThat(Pgx.readPlanes(folder.resolve("x")))
        .containsExactly(whole.get(2).crop(3, 100, 9, 150), whole.get(0).crop(3, 100, 9, 150));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "pgx", "raw", "tif"})
  void aDamagedFileWarnsAndWhenStrictHarmsNoOlderOutput(String suffix) throws IOException {
    Path cut =
        Files.write(folder.resolve("cut"), Arrays.copyOf(Bytes.read(TestImages.sample()), 30_000));
    Path out = Files.writeString(folder.resolve("old." + suffix), "old");
    Run.of("decode", cut, "-o", out, "--strict").assertFailed("at byte");
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(2);
    assertThat(Run.ok("decode", cut, "-o", out).errors()).startsWith("jj2k: warning: " + cut);
  }

  @Test
  void failuresAreOneLineAndLeaveNothing() throws IOException {
    Path out = folder.resolve("x.png");
    Run.of("decode", folder.resolve("missing.jp2"), "-o", out)
        .assertFailed("missing.jp2: no such file");
    Run.withInput("GIF89a and so on".getBytes(StandardCharsets.US_ASCII), "decode", "-", "-o", out)
        .assertFailed("standard input: ");
    Run.of("decode", TestImages.sample(), "-o", out, "--reduce", 6)
        .assertFailed("has 5 decomposition levels");
    Run.of("decode", TestImages.sample(), "-o", out, "--region", "960,0,1,1")
        .assertFailed("outside the image");
    Run.of("decode", TestImages.sample(), "-o", folder.resolve("no/x.png"))
        .assertFailed("folder does not exist");
    assertThat(folder).isEmptyDirectory();
    Path input = Files.copy(TestImages.sample(), out);
    Run.of("decode", input, "-o", input).assertFailed("the output is the input");
  }

  @Test
  void wrongUsageHasItsOwnStatus() {
    Run.of("decode", "a.jp2").assertMisused("-o OUT");
    Run.of("decode", "a.jp2", "-o", "a.gif").assertMisused("unknown output format 'gif'");
    Run.of("decode", "a.jp2", "b.jp2", "-o", "a.png").assertMisused("--out-dir");
    Run.of("decode", "a.jp2", "-o", "a.png", "--region", "1,2,3").assertMisused("X,Y,W,H");
    Run.of("decode", "a.jp2", "-o", "a.png", "--threads", "0").assertMisused("--threads");
    Run.of("dekode").assertMisused("dekode");
  }

  @Test
  void helpHasExamplesAndThereIsAVersion() {
    assertThat(Run.ok("--help").text()).contains("Examples:", "decode", "info");
    assertThat(Run.ok("decode", "--help").text())
        .containsSubsequence("Usage: jj2k decode", "--fit", "Many files:", "--report", "Examples:");
    assertThat(Run.ok("--version").text()).startsWith("jj2k ");
  }
}
