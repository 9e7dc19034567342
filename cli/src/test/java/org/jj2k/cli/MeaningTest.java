package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file states is kept, and what is only guessed is not stated. */
class MeaningTest {
  @TempDir Path folder;

  private static byte[] box(String type, byte[]... parts) {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(content::writeBytes);
    return ByteBuffer.allocate(8 + content.size())
        .putInt(8 + content.size())
        .put(type.getBytes(StandardCharsets.US_ASCII))
        .put(content.toByteArray())
        .array();
  }

  private static byte[] hex(String digits) {
    return HexFormat.ofDelimiter(" ").parseHex(digits);
  }

  private static byte[] named(int precedence, int space) {
    return box("colr", new byte[] {1, (byte) precedence, 0, 0, 0, 0, (byte) space});
  }

  /** Returns a codestream by OpenJPEG of 8x8 pixels that all have the given samples. */
  private Path flat(String name, int depth, String sign, int... values) throws IOException {
    ByteBuffer planes = ByteBuffer.allocate(values.length * 64 * (depth > 8 ? 2 : 1));
    for (int i = 0; i < values.length * 64; i++) {
      if (depth > 8) {
        planes.put((byte) (values[i / 64] >> 8));
      }
      planes.put((byte) values[i / 64]);
    }
    Path raw = Files.write(folder.resolve("flat.raw"), planes.array());
    Tools.run(
        Peer.OPJ_COMPRESS,
        "-i",
        raw,
        "-F",
        "8,8," + values.length + "," + depth + "," + sign,
        "-n",
        1,
        "-mct",
        0,
        "-o",
        folder.resolve(name));
    return folder.resolve(name);
  }

  private Path wrap(String brand, int[] values, byte[]... header) throws IOException {
    byte[] size =
        box(
            "ihdr",
            ByteBuffer.allocate(14)
                .putInt(8)
                .putInt(8)
                .putShort((short) values.length)
                .put((byte) 7)
                .put((byte) 7)
                .array());
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(box("jP  ", hex("0d 0a 87 0a")));
    file.writeBytes(
        box("ftyp", (brand + "\0\0\0\0" + brand + "jp2 ").getBytes(StandardCharsets.US_ASCII)));
    file.writeBytes(
        box("jp2h", Stream.concat(Stream.of(size), Stream.of(header)).toArray(byte[][]::new)));
    file.writeBytes(box("jp2c", Files.readAllBytes(flat("flat.j2k", 8, "u", values))));
    return Files.write(folder.resolve("in.jp2"), file.toByteArray());
  }

  private static int[] lastPixel(Path file) {
    byte[] ppm = Run.ok("decode", file, "--srgb", "-o", "-", "--format", "ppm").output();
    return IntStream.range(ppm.length - 3, ppm.length).map(i -> ppm[i] & 0xFF).toArray();
  }

  private static byte[] profile() {
    return Run.ok("extract", Run.file("jp2-icc-rgb"), "--box", "icc", "-o", "-").output();
  }

  @ParameterizedTest
  @ValueSource(strings = {"transcode", "encode"})
  void theBoxesThatDescribeThePictureStayAsTheyAre(String command) throws IOException {
    Path output = folder.resolve(command.equals("encode") ? "out.jp2" : "out.jph");
    Run.ok(command, wrap("jp2 ", new int[] {1, 2, 3}, named(0, 17)), "-o", output);
    assertThat(Files.readAllBytes(output)).containsSequence(named(0, 17));
    assertThat(Files.readString(output, StandardCharsets.ISO_8859_1)).doesNotContain("cdef");

    byte[] second = box("colr", hex("02 00 00"), profile());
    byte[] vendors = box("colr", hex("04 00 00"), new byte[20]);
    Run.ok(
        command, wrap("jp2 ", new int[] {1, 2, 3, 4}, named(0, 16), second, vendors), "-o", output);
    // Only JPX has a vendor's method, and there each box must say how exact it is.
    assertThat(Files.readAllBytes(output))
        .containsSequence(box("colr", hex("01 00 01 00 00 00 10")))
        .containsSequence(box("colr", hex("02 00 01"), profile()))
        .containsSequence(box("colr", hex("04 00 01"), new byte[20]));
    assertThat(Files.readString(output, StandardCharsets.ISO_8859_1)).doesNotContain("cdef");

    byte[] reversed = box("cmap", hex("00 02 00 00 00 01 00 00 00 00 00 00"));
    Run.ok(command, wrap("jpx ", new int[] {1, 2, 3}, named(0, 16), reversed), "-o", output);
    assertThat(Files.readAllBytes(output)).containsSequence(reversed);
    assertThat(lastPixel(output)).containsExactly(3, 2, 1);
  }

  @Test
  void jpxIsRenderedByItsUsableColourOfHighestPrecedence() throws IOException {
    // As sYCC these samples are grey; CMYK has too many colours for them.
    Path file = wrap("jpx ", new int[] {90, 128, 128}, named(0, 16), named(1, 18), named(2, 12));
    assertThat(lastPixel(file)).containsExactly(90, 90, 90);
    Run.ok("transcode", file, "-o", folder.resolve("out.jph"));
    assertThat(lastPixel(folder.resolve("out.jph"))).containsExactly(90, 90, 90);
    assertThat(lastPixel(wrap("jp2 ", new int[] {90, 128, 128}, named(0, 16), named(1, 18))))
        .containsExactly(90, 128, 128);
    // The range of e-sRGB is not rendered, so it gives way.
    assertThat(lastPixel(wrap("jpx ", new int[] {90, 128, 128}, named(0, 18), named(1, 20))))
        .containsExactly(90, 90, 90);
  }

  @Test
  void aProfileThatCannotBeRightIsIgnoredWithAWarningAndDoesNotStopTranscoding()
      throws IOException {
    byte[] profile = profile();
    String tags = new String(profile, StandardCharsets.ISO_8859_1);
    System.arraycopy(profile, tags.indexOf("gXYZ") + 4, profile, tags.indexOf("rXYZ") + 4, 8);
    Path file = wrap("jp2 ", new int[] {200, 30, 60}, box("colr", hex("02 00 00"), profile));
    assertThat(lastPixel(file)).containsExactly(200, 30, 60);
    assertThat(Run.ok("transcode", file, "-o", folder.resolve("out.jph")).errors())
        .contains("its matrix has no inverse");
  }

  @Test
  void aGuessedAlphaIsNotStatedInTiff() throws IOException {
    Path file = wrap("jp2 ", new int[] {1, 2, 3, 4}, named(0, 16));
    Run.ok("decode", file, "-o", folder.resolve("a.tif"));
    assertThat(Tools.tags(folder.resolve("a.tif"), "ExtraSamples")).containsExactly("0");
    assertThat(Run.ok("decode", file, "-o", folder.resolve("a.png")).errors()).contains("as alpha");
    Run.ok(
        "decode", wrap("jp2 ", new int[] {1, 2, 3}, named(0, 17)), "-o", folder.resolve("b.tif"));
    assertThat(Tools.tags(folder.resolve("b.tif"), "PhotometricInterpretation", "ExtraSamples"))
        .containsExactly("1", "0 0");
  }

  @Test
  void aCinemaFrameIsXyz() throws IOException {
    // The light of sRGB's 200, 100, 50 in XYZ, coded by SMPTE ST 428-1.
    double[] light = {0.28951, 0.21625, 0.05667};
    Path frame =
        flat(
            "frame.j2c",
            12,
            "u",
            Arrays.stream(light)
                .mapToInt(value -> (int) Math.round(4095 * Math.pow(value * 48 / 52.37, 1 / 2.6)))
                .toArray());
    byte[] bytes = Files.readAllBytes(frame);
    bytes[7] = 3;
    Files.write(frame, bytes);
    assertThat(Run.ok("info", frame).text()).contains("2K digital cinema", "X'Y'Z'");
    Run.ok("encode", frame, "-o", folder.resolve("frame.jp2"));
    for (Path file : List.of(frame, folder.resolve("frame.jp2"))) {
      int[] rendered = lastPixel(file);
      IntStream.range(0, 3)
          .forEach(c -> assertThat(rendered[c]).isCloseTo(new int[] {200, 100, 50}[c], within(1)));
    }
  }

  @Test
  void compareTellsSignDepthAndMeaningApart() throws IOException {
    Path plain = flat("plain.j2k", 8, "u", 255);
    assertThat(Run.ok("compare", plain, flat("signed.j2k", 8, "s", 127)).text())
        .contains("differ in sign (unsigned and signed)");
    assertThat(Run.ok("compare", plain, flat("deep.j2k", 16, "u", 65535), "--json").text())
        .startsWith("{\"identical\":false")
        .contains("depth (8 bits and 16 bits)");
    Path inks =
        Files.move(wrap("jpx ", new int[] {1, 2, 3, 4}, named(0, 12)), folder.resolve("inks.jpx"));
    Path colors = wrap("jp2 ", new int[] {1, 2, 3, 4}, named(0, 16));
    assertThat(Run.ok("compare", inks, colors).text()).contains("colour meaning (CMYK and RGB)");
    assertThat(Run.ok("compare", inks, colors, "--stored").text()).contains("colour meaning");
    assertThat(Run.ok("compare", colors, folder.resolve("flat.j2k")).text())
        .startsWith("identical");
  }

  @Test
  void verifyPrintsThePsnrOfALossyFile() {
    String said =
        Run.ok(
                "encode",
                TestImages.sample(),
                "-o",
                folder.resolve("a.jp2"),
                "--psnr",
                35,
                "--verify")
            .text();
    assertThat(said).containsPattern("a.jp2: verified: .* PSNR 35\\.");
    Run piped = Run.ok("encode", Run.file("rgb-53"), "-o", "-", "--format", "j2k", "--verify");
    assertThat(piped.errors()).contains("verified: identical");
    TestImages.named("rgb-53").verify(Peer.decode(piped.output()));
  }
}
