package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.SampleType;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Floats and 32 bits through the command, judged by OpenJPH, GDAL and NumPy. */
@Tag("slow")
class FloatsTest {
  private static final int WIDTH = 70;
  private static final int HEIGHT = 45;

  @TempDir Path folder;

  /** Returns little-endian words: any bits, then a chessboard of the extremes, then small ones. */
  private static byte[] words(int channels) {
    SplittableRandom random = new SplittableRandom(channels);
    int[] extremes = {Integer.MAX_VALUE, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0, -1};
    ByteBuffer words =
        ByteBuffer.allocate(4 * WIDTH * HEIGHT * channels).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; words.hasRemaining(); i++) {
      int y = i / channels / WIDTH;
      words.putInt(
          y < 10
              ? random.nextInt()
              : y < 34 ? extremes[(y - 10) / 8 * 2 + (i + y) % 2] : random.nextInt(3) - 1);
    }
    return words.array();
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private static byte[] tail(Path file, int length) {
    byte[] all = Bytes.read(file);
    return Arrays.copyOfRange(all, all.length - length, all.length);
  }

  @ParameterizedTest
  @CsvSource({"Pf,1", "PF,3"})
  void floatsGoToOpenJphAndBack(String magic, int channels) throws IOException {
    byte[] words = words(channels);
    String header = magic + "\n" + WIDTH + " " + HEIGHT + "\n-1.0\n";
    Files.write(file("in.pfm"), Bytes.concat(header.getBytes(StandardCharsets.US_ASCII), words));
    assertThat(
            Run.ok("encode", file("in.pfm"), "-o", file("ours.j2c"), "--ht", "--verify").errors())
        .doesNotContain("warning");
    Tools.run(Peer.NEW_OJPH_EXPAND, "-i", file("ours.j2c"), "-o", file("theirs.pfm"));
    assertThat(tail(file("theirs.pfm"), words.length)).isEqualTo(words);
    String depths = channels == 1 ? "32" : "32,32,32";
    Tools.run(
        Peer.NEW_OJPH_COMPRESS,
        "-i",
        file("in.pfm"),
        "-bit_depth",
        depths,
        "-reversible",
        "true",
        "-o",
        file("theirs.j2c"));
    Run.ok("decode", file("theirs.j2c"), "-o", file("ours.pfm"));
    assertThat(file("ours.pfm")).hasSameBinaryContentAs(file("in.pfm"));
    assertThat(Run.ok("info", file("theirs.j2c")).text()).contains("32-bit float");
  }

  @ParameterizedTest
  @CsvSource({"s32,true", "u32,false"})
  void integersGoToOpenJphAndBack(String type, boolean signed) throws IOException {
    byte[] words = words(1);
    Files.write(file("in.rawl"), words);
    Files.write(file("in.raw"), words);
    Run.ok(
        "encode",
        file("in.rawl"),
        "--raw",
        WIDTH + "x" + HEIGHT + ",1," + type,
        "--ht",
        "-o",
        file("ours.j2c"));
    Tools.run(Peer.NEW_OJPH_EXPAND, "-i", file("ours.j2c"), "-o", file("theirs.pfm"));
    assertThat(tail(file("theirs.pfm"), 4 * WIDTH)).isEqualTo(Arrays.copyOf(words, 4 * WIDTH));
    Tools.run(
        Peer.NEW_OJPH_COMPRESS,
        "-i",
        file("in.raw"),
        "-dims",
        "{" + WIDTH + "," + HEIGHT + "}",
        "-num_comps",
        1,
        "-downsamp",
        "{1,1}",
        "-signed",
        signed,
        "-bit_depth",
        32,
        "-reversible",
        "true",
        "-o",
        file("theirs.j2c"));
    Run.ok("decode", file("theirs.j2c"), "-o", file("ours.rawl"));
    assertThat(file("ours.rawl")).hasBinaryContent(words);
    if (!signed) {
      Run.of("rewrite", file("theirs.j2c"), "-o", file("bare.j2c"), "--remove", "comments")
          .assertFailed("OpenJPH's comment");
      assertThat(Run.ok("decode", file("theirs.j2c"), "--reduce", 1, "-o", file("a.npy")).errors())
          .contains("a reduction is wrong");
      // A level of the wavelet would have this size.
      Run.ok("decode", file("theirs.j2c"), "--resize", "35x23", "-o", file("b.npy"));
      byte[] row = tail(file("b.npy"), 4 * 35 * (23 - 14));
      // There the samples are 0 and 2^32 - 1 by turns.
      assertThat(
              Integer.toUnsignedLong(
                  ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).getInt(68)))
          .isBetween(2_000_000_000L, 2_300_000_000L);
    }
  }

  @ParameterizedTest
  @CsvSource({"<f4,jph", ">f4,jph", "<f2,jpx", "<u4,jph", ">i4,jph"})
  void numpyAndTifffileGetTheirBitsBack(String type, String suffix) {
    String start =
        "import sys, numpy as np, tifffile\n"
            + "t, d = np.dtype(sys.argv[1]), sys.argv[2]\n"
            + "a = np.frombuffer(np.random.default_rng(1).bytes(9 * 11 * 3 * t.itemsize),"
            + " t).reshape(9, 11, 3)\n";
    Peer.NUMPY.succeed(List.of("-c", start + "np.save(d + '/in.npy', a)", type, folder));
    Path coded = file("coded." + suffix);
    assertThat(Run.ok("encode", file("in.npy"), "-o", coded).errors()).isEmpty();
    Run.ok("check", coded);
    Run.ok("decode", coded, "-o", file("out.npy"));
    Run.ok("decode", coded, "-o", file("out.tif"), "--compress");
    String same =
        "for b in np.load(d + '/out.npy'), tifffile.imread(d + '/out.tif'):\n"
            + "  assert b.dtype.str[1:] == t.str[1:] and b.tobytes() == (a if t.isnative else"
            + " a.byteswap()).tobytes()";
    Peer.NUMPY.succeed(List.of("-c", start + same, type, folder));
    Run.ok("compare", file("out.tif"), file("in.npy"));
  }

  /** Returns a float TIFF that GDAL has made of the sample picture. */
  private Path heights(String options) {
    String all =
        "-q -srcwin 0 0 "
            + WIDTH
            + " "
            + HEIGHT
            + " -ot Float32 -scale 0 255 -77.7 3210.1 "
            + options;
    List<Object> arguments = new ArrayList<>(List.of(all.split(" ")));
    arguments.addAll(List.of(TestImages.sample(), file("in.tif")));
    Peer.GDAL_TRANSLATE.succeed(arguments);
    return file("in.tif");
  }

  private float[] byGdal(Path image, String... options) {
    List<Object> arguments = new ArrayList<>(List.of((Object[]) options));
    arguments.addAll(
        List.of(
            "-q",
            "-of",
            "ENVI",
            "-co",
            "INTERLEAVE=BSQ",
            "-ot",
            "Float32",
            image,
            file("gdal.bin")));
    Peer.GDAL_TRANSLATE.succeed(arguments);
    FloatBuffer floats =
        ByteBuffer.wrap(Bytes.read(file("gdal.bin")))
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();
    float[] values = new float[floats.remaining()];
    floats.get(values);
    return values;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-co COMPRESS=DEFLATE -co PREDICTOR=3",
        "-co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=32 -co INTERLEAVE=BAND",
        "-co COMPRESS=ZSTD -co PREDICTOR=2 -co ENDIANNESS=BIG",
        "-co NBITS=16 -co COMPRESS=DEFLATE -co PREDICTOR=3",
        "-srcwin 900 600 99 99 -a_nodata -9999.5 -co SPARSE_OK=YES -co BLOCKYSIZE=8"
      })
  void floatTiffsAreReadAsGdalReadsThem(String options) throws IOException {
    float[] wanted = byGdal(heights(options));
    Run.ok("encode", file("in.tif"), "-o", file("a.jph"));
    try (Jpeg2000Image image = Jpeg2000.open(file("a.jph"))) {
      int size = wanted.length / 3;
      for (int c = 0; c < 3; c++) {
        assertThat(image.readComponent(c, SampleType.FLOAT))
            .isEqualTo(Arrays.copyOfRange(wanted, c * size, (c + 1) * size));
      }
    }
  }

  @Test
  void gdalUnscalesToWithinTheErrorAndSeesTheHoles() {
    float[] wanted = byGdal(heights("-srcwin 900 600 99 99 -a_nodata -3.4028235e38"));
    Run.ok("encode", file("in.tif"), "-o", file("a.jp2"), "--max-error", 0.05, "--verify");
    Run.ok("decode", file("a.jp2"), "--values", "-o", file("back.tif"));
    float[] ours = byGdal(file("back.tif"));
    float[] gdals = byGdal(file("a.jp2"), "-unscale");
    assertThat(wanted).contains(-Float.MAX_VALUE);
    String info = Tools.run(Peer.GDALINFO, file("a.jp2"));
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i] == -Float.MAX_VALUE) {
        assertThat(ours[i]).isNaN();
        assertThat(info).contains("NoData Value=" + (int) gdals[i]);
      } else {
        assertThat(Math.max(Math.abs(ours[i] - wanted[i]), Math.abs(gdals[i] - wanted[i])))
            .isLessThanOrEqualTo(0.05f);
      }
    }
  }

  private Path grid(float... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asFloatBuffer().put(values);
    byte[] header = ("Pf\n2 " + values.length / 2 + "\n1\n").getBytes(StandardCharsets.US_ASCII);
    return Files.write(file("grid.pfm"), Bytes.concat(header, bytes.array()));
  }

  @Test
  void anErrorAtTheEdgeOf31BitsIsNamedOrRefused() throws IOException {
    float[] values = new float[200];
    for (int i = 1; i < values.length; i++) {
      values[i] = i == 1 ? 2000 : 8 + i / 29f;
    }
    Path in = grid(values);
    assertThat(Run.ok("encode", in, "-o", file("a.jp2"), "--max-error", 1e-6).errors())
        .contains("31 bits", "GDAL");
    // Steps of twice this would fit, but a float of such a step may be too far off.
    assertThat(Run.of("encode", in, "-o", file("b.jp2"), "--max-error", 6e-7).errors())
        .contains("no scale of 31 bits");
    assertThat(file("b.jp2")).doesNotExist();
    Run.of("encode", in, "-o", file("b.jp2"), "--max-error", 1, "--to-xyz").assertMisused("xyz");
  }

  @Test
  void checkHoldsAFileToAnExpectedError() throws IOException {
    Run.ok("encode", grid(0, 9, 15, 2000), "-o", file("a.jp2"), "--max-error", 0.5);
    Run.ok("check", file("a.jp2"), "--expect", Files.writeString(file("a.txt"), "--max-error 0.5"));
    Path finer = Files.writeString(file("b.txt"), "--max-error 0.4");
    assertThat(Run.of("check", file("a.jp2"), "--expect", finer).text())
        .contains("not sound", "at most 0.8");
  }

  @Test
  void aLossIsNoDamage() throws IOException {
    Run.ok("encode", grid(0, 9, 15, 2000), "-o", file("a.jph"));
    Run.ok("rewrite", file("a.jph"), "-o", file("b.jph"), "--reduce", 1, "--verify");

    Files.write(file("in.raw"), new byte[8]);
    Run.ok("encode", file("in.raw"), "--raw", "2x2,1,s16", "-o", file("plain.jp2"));
    try (Jpeg2000Image image = Jpeg2000.open(file("plain.jp2"))) {
      FileMetadata fixedPoint = image.readMetadata().withPixelFormats(List.of(0x3008));
      Jpeg2000.encode(
          image.pipeline(), EncodeOptions.lossless().withMetadata(fixedPoint), file("fixed.jpx"));
    }
    assertThat(Run.ok("check", file("fixed.jpx")).text()).contains("not-checked");
  }

  @Test
  void whatCannotBeKeptIsRefusedOrNamed() throws IOException {
    byte[] header = "Pf\r\n# by hand\r\n3 1\r\n1\r\n".getBytes(StandardCharsets.US_ASCII);
    Path in =
        Files.write(
            file("in.pfm"),
            Bytes.concat(
                header, ByteBuffer.allocate(12).putFloat(-0f).putFloat(0.2f).putFloat(7).array()));
    Run.of("encode", in, "-o", file("a.jp2")).assertFailed("--max-error");
    Run.of("encode", in, "-o", file("a.j2k"), "--max-error", 1).assertMisused("boxes");
    Run.of("encode", in, "-o", file("a.jp2"), "--max-error", 1, "--ratio", 5)
        .assertMisused("lossy");
    Run.ok("encode", in, "-o", file("a.jph"));
    assertThat(Run.ok("decode", file("a.jph"), "-o", file("a.pgm"), "--srgb").errors())
        .contains("clipped");
    assertThat(tail(file("a.pgm"), 3)).containsExactly(0, 51, 255);
    assertThat(Run.ok("decode", file("a.jph"), "-o", file("b.pgm")).errors()).contains("clipped");
    assertThat(tail(file("b.pgm"), 6)).containsExactly(0, 0, 51, 51, 255, 255);
    assertThat(Run.ok("decode", file("a.jph"), "-o", file("a.pgx")).errors())
        .contains("their bits");
    Path other =
        Files.write(
            file("zero.pfm"),
            Bytes.concat(
                header, ByteBuffer.allocate(12).putFloat(0).putFloat(0.2f).putFloat(7).array()));
    assertThat(Run.of("compare", in, other, "--exact").status()).isEqualTo(1);
  }
}
