package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PNG, JPEG and BMP files that ImageMagick makes, and whose conversions it and OpenJPEG judge. */
class PictureInputTest {
  @TempDir Path folder;

  private Path make(String name, String options) {
    List<Object> arguments = new ArrayList<>(List.of("-seed", 7, "-size", "37x23", "plasma:"));
    arguments.addAll(List.of(options.split(" ")));
    arguments.add(folder.resolve(name));
    Peer.CONVERT.succeed(arguments);
    return folder.resolve(name);
  }

  /** ImageMagick reads a tRNS chunk at every depth, but does not write it at all of them. */
  private static void addTransparency(Path png, byte[] content) throws IOException {
    byte[] file = Files.readAllBytes(png);
    int at = new String(file, StandardCharsets.ISO_8859_1).indexOf("IDAT") - 4;
    ByteBuffer out = ByteBuffer.allocate(file.length + 12 + content.length).put(file, 0, at);
    out.putInt(content.length).put("tRNS".getBytes(StandardCharsets.US_ASCII)).put(content);
    CRC32 crc = new CRC32();
    crc.update(out.array(), at + 4, 4 + content.length);
    Files.write(png, out.putInt((int) crc.getValue()).put(file, at, file.length - at).array());
  }

  private Path encode(Path input) {
    Path file = folder.resolve("out.jp2");
    assertThat(Run.ok("encode", input, "-o", file, "--verify").text())
        .contains("verified: identical");
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "0,1", "0,2", "0,4", "0,8", "0,16", "2,8", "2,16", "3,4", "3,8", "4,8", "4,16", "6,8", "6,16"
  })
  void pngKeepsItsSamplesAndTransparencyInterlacedOrNot(int type, int depth) throws IOException {
    for (String interlace : List.of("None", "PNG")) {
      String colors = (type & 2) == 0 ? "-colorspace Gray " : type == 3 ? "-colors 3 " : "";
      String alpha =
          type >= 4
              ? "-alpha set -channel A -fx i/w +channel "
              : "( -size 5x5 xc:white ) -composite ";
      Path png =
          make(
              "in.png",
              colors
                  + "-depth "
                  + (type == 3 ? 8 : depth)
                  + " "
                  + alpha
                  + "-interlace "
                  + interlace
                  + " -define png:color-type="
                  + type
                  + " -define png:bit-depth="
                  + depth);
      if (type < 4) {
        int white = (1 << depth) - 1;
        ByteBuffer key =
            ByteBuffer.allocate(6)
                .putChar((char) white)
                .putChar((char) white)
                .putChar((char) white);
        addTransparency(
            png, type == 3 ? new byte[] {0, 100} : Arrays.copyOf(key.array(), type == 0 ? 2 : 6));
      }
      assertThat(Tools.tags(png, "ColorType", "BitDepth")).containsExactly("" + type, "" + depth);
      Run.ok("decode", encode(png), "-o", folder.resolve("back.png"));
      byte[] expected = Tools.samples(png, "rgba");
      assertThat(IntStream.range(0, expected.length / 8).map(i -> expected[8 * i + 6])).contains(0);
      assertThat(Tools.samples(folder.resolve("back.png"), "rgba")).isEqualTo(expected);
    }
  }

  @Test
  void pngGammaBecomesAProfile() throws IOException {
    Path png = folder.resolve("linear.png");
    Tools.run(
        Peer.CONVERT,
        "-size",
        "4x4",
        "xc:rgb(128,55,10)",
        "-set",
        "gamma",
        "1",
        "-define",
        "png:exclude-chunk=cHRM,sRGB",
        "PNG24:" + png);
    assertThat(Tools.tags(png, "Gamma")).containsExactly("1");
    byte[] ppm = Run.ok("decode", encode(png), "--srgb", "-o", "-", "--format", "ppm").output();
    int[] linear = {128, 55, 10};
    for (int c = 0; c < 3; c++) {
      double expected = 255 * (1.055 * Math.pow(linear[c] / 255.0, 1 / 2.4) - 0.055);
      assertThat((double) (ppm[ppm.length - 3 + c] & 0xFF)).isCloseTo(expected, within(1.0));
    }
    assertThat(Peer.JPYLYZER.succeed(List.of(folder.resolve("out.jp2"))))
        .contains("<isValid format=\"jp2\">True");
  }

  @Test
  void aDamagedPngIsRefused() throws IOException {
    byte[] png = Files.readAllBytes(make("in.png", "-strip"));
    Path cut = Files.write(folder.resolve("cut.png"), Arrays.copyOf(png, png.length / 2));
    Run.of("encode", cut, "-o", folder.resolve("x.jp2")).assertFailed("cut short");
    Random random = new Random(5);
    for (int turn = 0; turn < 40; turn++) {
      byte[] flipped = png.clone();
      flipped[random.nextInt(100, png.length - 16)] ^= (byte) (1 << random.nextInt(8));
      Run.withInput(flipped, "encode", "-", "-o", folder.resolve("x.jp2")).assertFailed("PNG");
    }
  }

  @ParameterizedTest
  @CsvSource({"Gray,gray,1x1", "sRGB,rgb,2x2", "CMYK,cmyk,1x1"})
  void jpegGivesTheSamplesOfLibjpeg(String space, String layout, String sampling)
      throws IOException {
    Path jpeg = make("in.jpg", "-colorspace " + space + " -sampling-factor " + sampling);
    byte[] expected = Tools.samples(jpeg, layout);
    List<Plane> planes = Peer.decode(encode(jpeg));
    assertThat(2 * planes.size() * planes.get(0).samples().length).isEqualTo(expected.length);
    for (int i = 0; i < expected.length / 2; i++) {
      assertThat(planes.get(i % planes.size()).samples()[i / planes.size()])
          .isCloseTo(expected[2 * i] & 0xFF, within(1));
    }
    assertThat(Tools.tags(folder.resolve("out.jp2"), "ColorSpace"))
        .containsExactly(space.equals("CMYK") ? "12" : space.equals("Gray") ? "17" : "16");
  }

  @Test
  void cmykDoesNotClaimToBeReadableAsJp2() throws IOException {
    byte[] file = Files.readAllBytes(encode(make("in.jpg", "-colorspace CMYK")));
    assertThat(new String(file, 16, 20, StandardCharsets.ISO_8859_1))
        .startsWith("ftypjpx ")
        .doesNotContain("jp2 ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg", "bmp"})
  void keepsTheProfileAndTheResolution(String suffix) throws IOException {
    Path profile = folder.resolve("wide.icc");
    Run.ok("extract", Run.file("jp2-icc-rgb"), "--box", "icc", "-o", profile);
    Path input =
        make(
            "in." + suffix,
            "-depth 8 -profile " + profile + " -units PixelsPerCentimeter -density 100x200");
    Path file = encode(input);
    Tools.run(Peer.EXIFTOOL, "-b", "-ICC_Profile", "-w", "icc", file);
    assertThat(folder.resolve("out.icc")).hasSameBinaryContentAs(profile);
    Run.ok("decode", file, "-o", folder.resolve("back.tif"));
    assertThat(Tools.tags(folder.resolve("back.tif"), "XResolution", "YResolution"))
        .containsExactly("254", "508");
    if (!suffix.equals("jpg")) {
      assertThat(Tools.samples(folder.resolve("back.tif"), "rgb"))
          .isEqualTo(Tools.samples(input, "rgb"));
    }
  }
}
