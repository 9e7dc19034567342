package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.SampleType;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodeCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "jp2-rgba, png",
    "jp2-rgba, pam",
    "jp2-rgba, tif",
    "jp2-rgb, bmp",
    "jp2-rgb-u16, png",
    "jp2-rgb-u16, tif",
    "depth-u12, pgm",
    "jp2-grey-u1, png",
    "jp2-grey-u1, tif",
    "jp2-grey-s16, tif",
    "jp2-grey-alpha, png",
    "jp2-icc-rgb, png",
    "jp2-icc-rgb, tif",
    "jp2-icc-grey, png",
    "jpx-cmyk, tif",
    "jpx-cmyk, pam",
    "jp2-resolution, png",
    "jp2-resolution, tif"
  })
  void depthAlphaProfileAndResolutionAreKept(String name, String suffix) throws IOException {
    Path picture = folder.resolve("x." + suffix);
    Path again = folder.resolve("x.jp2");
    Run.ok("decode", Run.file(name), "-o", picture);
    assertThat(Run.ok("encode", picture, "-o", again).errors().lines())
        .hasSize(name.startsWith("jpx") ? 1 : 0)
        .allMatch(line -> line.contains("the file is JPX"));
    Jpeg2000Image before = Jpeg2000.open(TestImages.named(name).bytes());
    Jpeg2000Image after = Jpeg2000.open(Files.readAllBytes(again));
    assertThat(after.components()).isEqualTo(before.components());
    assertThat(after.color()).isEqualTo(before.color());
    assertThat(after.readPixels(SampleType.INT)).isEqualTo(before.readPixels(SampleType.INT));
    assertThat(after.resolution().map(stated -> Math.round(stated.verticalPixelsPerMeter())))
        .isEqualTo(before.resolution().map(stated -> Math.round(stated.verticalPixelsPerMeter())));
  }

  @ParameterizedTest
  @CsvSource({"png, 13", "jpg, 1", "jpg, 10", "gif, 13", "tif, 6"})
  void filesOfAnotherWriterComeOutIdentical(String suffix, int type) throws IOException {
    BufferedImage image = new BufferedImage(200, 100, type);
    image
        .createGraphics()
        .drawImage(ImageIO.read(TestImages.sample().toFile()), 0, 0, 200, 100, null);
    Path picture = folder.resolve("x." + suffix);
    ImageWriter writer = ImageIO.getImageWritersBySuffix(suffix).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    if (suffix.equals("tif")) {
      param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      param.setTiling(32, 48, 0, 0);
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionType("LZW");
    }
    try (ImageOutputStream stream = ImageIO.createImageOutputStream(picture.toFile())) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), param);
    }
    for (String output : List.of("x.jp2", "x.jhc")) {
      Run.ok("encode", picture, "-o", folder.resolve(output));
      assertThat(Run.ok("compare", picture, folder.resolve(output)).text())
          .isEqualToIgnoringNewLines("identical");
    }
  }

  @Test
  void greyInputsAndRawPlanesBecomeComponents() throws IOException {
    TestImage file = TestImages.named("subsampled-420");
    Run.ok("decode", file.path(), "-o", folder.resolve("x.pgx"));
    Run.ok(
        "encode",
        folder.resolve("x_0.pgx"),
        folder.resolve("x_1.pgx"),
        folder.resolve("x_2.pgx"),
        "-o",
        folder.resolve("x.j2k"));
    file.verify(Peer.decode(folder.resolve("x.j2k")));

    byte[] planes = Run.ok("decode", file.path(), "-o", "-", "--format", "raw").output();
    String layout = file.picture().width() + "x" + file.picture().height() + ",3,u8,420";
    file.verify(
        Peer.decode(
            Run.withInput(planes, "encode", "-", "--raw", layout, "-o", "-", "--format", "jp2")
                .output()));
    Run.withInput(planes, "encode", "-", "--raw", "9x9,1,8", "-o", folder.resolve("y.jp2"))
        .assertFailed("describes 81 bytes");
  }

  @Test
  void theOptionsReachTheFile() throws IOException {
    Path out = folder.resolve("x.jp2");
    Path xml = Files.writeString(folder.resolve("a.xml"), "<a/>");
    String options =
        "--ratio 80,20,1 --tile 256x128 --offset 3,4 --levels 3 --block 32 --progression cprl"
            + " --precincts 128x128,64x64 --block-modes bypass,causal --markers sop,tlm"
            + " --tile-parts component --comment hello --dpi 300";
    Run.ok(
        Stream.concat(
                Stream.of("encode", TestImages.sample(), "-o", out, "--xml", xml),
                Stream.of(options.split(" ")))
            .toArray());
    assertThat(Run.ok("info", out, "--markers", "--boxes").text())
        .contains(
            "960x640 at 3,4",
            "24 of 256x128",
            "3 levels",
            "32x32",
            "CPRL, 3 layers",
            "hello",
            "300.00 x 300.00",
            "TLM",
            "xml ");
    assertThat(Run.ok("compare", TestImages.sample(), out).text()).contains("identical");
    assertThat(Run.ok("check", out).text()).endsWith(": sound" + System.lineSeparator());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--ratio 0.5|above 1",
        "--ratio 10,10|better",
        "--ratio 10 --psnr 40|only one",
        "--quality 101|1 to 100",
        "--bpp x|must be a number",
        "--ht --ratio 20,10|one quality layer",
        "--ht --block-modes bypass|causal",
        "--block 48x48|powers of two",
        "--block 128x64|4096",
        "--levels 33|0 to 32",
        "--tile 0x5|--tile",
        "--tile 8 --offset 9,9|first tile",
        "--raw 3x3|--raw must be"
      })
  void impossibleOptionsAreAUsageError(String options, String cause) {
    Run.of(
            Stream.concat(
                    Stream.of("encode", TestImages.sample(), "-o", folder.resolve("x.jp2")),
                    Stream.of(options.split(" ")))
                .toArray())
        .assertMisused(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void badInputsNameTheirFault() throws IOException {
    Path png = folder.resolve("x.png");
    Run.ok("decode", TestImages.sample(), "-o", png, "--reduce", 2);
    byte[] cut = Arrays.copyOf(Files.readAllBytes(png), 3000);
    Run.withInput(cut, "encode", "-", "-o", folder.resolve("x.jp2"))
        .assertFailed("cannot read the PNG image");
    Run.withInput(new byte[99], "encode", "-", "-o", folder.resolve("x.jp2"))
        .assertFailed("not an image");
    Run.of("encode", png, png, "-o", folder.resolve("x.jp2")).assertFailed("is not grey");
    assertThat(folder.toFile().list()).containsExactly("x.png");
  }

  @Test
  void aTranscodedLossyFileIsIdenticalAndALossyEncodingIsNot() {
    Path out = folder.resolve("x.jph");
    Run.ok("transcode", TestImages.sample(), "-o", out);
    assertThat(Run.ok("info", out).text()).contains("JPH", "HTJ2K");
    assertThat(Run.ok("compare", TestImages.sample(), out, "--json").text())
        .startsWith("{\"identical\":true,\"peakError\":0");
    Run.ok("encode", TestImages.sample(), "-o", out, "--psnr", 35);
    assertThat(Run.ok("compare", TestImages.sample(), out).text())
        .containsPattern("^peak error \\d+, MSE .*, PSNR 3[45]\\.\\d+ dB");
    Run.of("compare", out, Run.file("jp2-grey")).assertFailed("differ in shape");
  }

  @Test
  void alphaNeedsAComponentOfItsOwn() {
    Run.of("encode", TestImages.sample(), "--alpha", "-o", folder.resolve("x.jp2"))
        .assertFailed("beyond the colours");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aBatchResumesInsideItsOwnFolder() {
    Run.ok("decode", Run.file("jp2-grey"), "-o", folder.resolve("a.png"));
    assertThat(Run.ok("encode", folder, "--out-dir", folder, "--skip-existing").errors())
        .contains("1 converted");
    assertThat(Run.ok("encode", folder, "--out-dir", folder, "--skip-existing").errors())
        .contains("0 converted, 2 skipped");
  }

  @Test
  void paletteIndicesGetNoLossyLayer() {
    Path out = folder.resolve("x.jp2");
    Run.ok("encode", Run.file("jp2-palette"), "--ratio", "8,1", "-o", out);
    assertThat(Run.ok("info", out).text()).contains("1 layer");
  }
}
