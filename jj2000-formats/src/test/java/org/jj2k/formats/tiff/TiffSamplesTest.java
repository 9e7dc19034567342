package org.jj2k.formats.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.Region;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way to store samples gives what libtiff and GDAL find there. */
class TiffSamplesTest {
  private TiffMaker make;

  @BeforeEach
  void start(@TempDir Path folder) {
    make = new TiffMaker(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "1, byte, -c none -r 7",
    "3, byte, -c lzw:2 -r 7 -B",
    "3, byte, -c lzw -r 100 -f lsb2msb",
    "3, byte, -c packbits -p separate -r 5",
    "5, byte, -c zip:2 -p separate -t -w 32 -l 16 -8",
    "3, short, -c zip:2 -B -8 -t -w 16 -l 48",
    "2, short, -c none -B -t -w 32 -l 32",
    "1, sshort, -c lzw:2 -L",
    "3, sshort, -c zstd:2 -B -r 1",
    "3, byte, -c zstd -t -w 16 -l 16"
  })
  void libtiffsFormsAreRead(int bands, String type, String options) throws IOException {
    Path file = make.tiffcp(options, make.plain(bands, type, bands == 3 ? "rgb" : "minisblack"));
    ReadTiff read = ReadTiff.of(file);
    assertThat(read.values()).isEqualTo(make.judge(file, true));
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1, Byte, -co COMPRESS=CCITTRLE -b 1",
    "2, Byte, -co INTERLEAVE=BAND",
    "7, Byte, -co COMPRESS=PACKBITS",
    "12, UInt16, -co ENDIANNESS=BIG -co TILED=YES -co BLOCKXSIZE=16",
    "13, UInt16, -co COMPRESS=LZW",
    "24, UInt32, -co ENDIANNESS=LITTLE",
    "24, UInt32, -co ENDIANNESS=BIG",
    "31, UInt32, -co COMPRESS=DEFLATE"
  })
  void oddDepthsKeepTheirValues(int depth, String type, String options) throws IOException {
    String scale = "-ot %s -scale 0 65535 0 %d -co NBITS=%d ";
    Path file =
        make.gdal(
            scale.formatted(type, (1L << depth) - 1, depth) + options,
            make.plain(3, "short", "rgb"));
    ReadTiff read = ReadTiff.of(file);
    assertThat(read.planes()).allMatch(plane -> plane.depth() == depth && !plane.signed());
    assertThat(read.values()).isEqualTo(make.judge(file, true));
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "0, 1"})
  void tripleBytesInTheOtherOrderGetAWarning(int lowByte, int warnings) throws IOException {
    byte[] ramp = new byte[3 * 50];
    for (int x = 0; x < 50; x++) {
      ramp[3 * x + lowByte] = (byte) x;
    }
    Path file =
        make.wrap(
            ramp, 50, 1, 1, tags -> tags.put(TiffTag.BITS_PER_SAMPLE, TiffField.Type.SHORT, 24));
    ReadTiff read = ReadTiff.of(file);
    assertThat(read.values()).isEqualTo(make.judge(file, true));
    assertThat(read.warnings()).hasSize(warnings);
  }

  @Test
  void signedBytesKeepTheirSign() throws IOException {
    Path file = make.plain(new byte[] {-128, -1, 0, 127}, 4, 1, 1, "sbyte", "minisblack");
    assertThat(ReadTiff.of(file).planes())
        .containsExactly(new Plane(4, 1, 8, true, new int[] {-128, -1, 0, 127}));
  }

  @ParameterizedTest
  @CsvSource({"UInt32, 0 2147483647, 0 4294967295", "Int32, -1073741824 1073741823, -2e9 0"})
  void wideSamplesHave31BitsIfTheyFit(String type, String fits, String past) throws IOException {
    String options = "-co COMPRESS=LZW -co PREDICTOR=2 -ot " + type + " -scale 0 65535 ";
    Path source = make.plain(1, "short", "minisblack");
    Path file = make.gdal(options + fits, source);
    assertThat(ReadTiff.of(file).values()).isEqualTo(make.judge(file, true));
    assertThat(ReadTiff.of(file).planes().get(0).depth()).isEqualTo(31);
    Path wider = make.gdal(options + past, source);
    assertThat(ReadTiff.of(wider).planes().get(0).depth()).isEqualTo(32);
  }

  /** Long enough for LZW to fill its table, and for the window of level 1 to slide. */
  @ParameterizedTest
  @ValueSource(
      strings = {"LZW", "DEFLATE", "PACKBITS", "ZSTD -co ZSTD_LEVEL=1", "ZSTD -co ZSTD_LEVEL=19"})
  void aLongStripIsReadInLittleMemory(String coding) throws IOException {
    byte[] pixels = TiffMaker.mixture(1000 * 1500);
    Arrays.fill(pixels, 300_000, 600_000, (byte) 7);
    Path file =
        make.gdal(
            "-co BLOCKYSIZE=1500 -co COMPRESS=" + coding,
            make.plain(pixels, 1000, 1500, 1, "byte", "minisblack"));
    long memory = coding.endsWith("19") ? 3_000_000 : 1_400_000;
    ReadTiff read = ReadTiff.of(file, withMemory(memory));
    assertThat(Arrays.mismatch(read.values(), unsigned(pixels))).isEqualTo(-1);
    assertThat(read.warnings()).isEmpty();
  }

  /** The frame is what the zstd command makes of the text; libtiff writes no checksum. */
  @Test
  void aZstandardChecksumIsChecked() throws IOException {
    byte[] text =
        "The quick brown fox jumps over the lazy dog, ag".getBytes(StandardCharsets.US_ASCII);
    byte[] frame =
        HexFormat.of()
            .parseHex(
                "28b52ffd045879010054686520717569636b2062726f776e20666f78206a756d7073206f76657220"
                    + "746865206c617a7920646f672c20616781cc92ba");
    Consumer<TiffDirectory> zstd =
        tags -> tags.put(TiffTag.COMPRESSION, TiffField.Type.SHORT, 50000);
    assertThat(ReadTiff.of(make.wrap(frame, 47, 1, 1, zstd)).values()).isEqualTo(unsigned(text));
    frame[20] ^= 1;
    assertThatThrownBy(() -> ReadTiff.of(make.wrap(frame, 47, 1, 1, zstd)))
        .hasMessageContaining("damaged");
  }

  /** The rows have every run length of both colours, and then edges that wander. */
  @ParameterizedTest
  @ValueSource(
      strings = {"g3:1d", "g3:2d:fill -r 50", "g3:2d -f lsb2msb", "g4", "g4 -t -w 512 -l 64"})
  void faxCodesAreRead(String coding) throws IOException {
    int width = 5603;
    int height = 200;
    int rowBytes = (width + 7) / 8;
    byte[] bits = new byte[rowBytes * height];
    int[] expected = new int[width * height];
    Random random = new Random(1);
    for (int y = 0; y < height; y++) {
      int run = y < 64 ? y + 1 : (y - 63) * 64 + y % 2 * y % 64;
      for (int x = 0; x < width; x++) {
        int bit = y < 130 ? (x / run + y / 64) % 2 : (x + random.nextInt(4)) / 23 % 2;
        bit = y > 63 && y < 106 ? x / run % 2 : bit;
        bits[y * rowBytes + x / 8] |= (byte) (bit << (7 - x % 8));
        expected[y * width + x] = 1 - bit;
      }
    }
    Path plain =
        make.wrap(
            bits,
            width,
            height,
            1,
            tags -> {
              tags.put(TiffTag.BITS_PER_SAMPLE, TiffField.Type.SHORT, 1);
              tags.put(TiffTag.PHOTOMETRIC, TiffField.Type.SHORT, 0);
            });
    ReadTiff read = ReadTiff.of(make.tiffcp("-c " + coding, plain));
    assertThat(Arrays.mismatch(read.values(), expected)).isEqualTo(-1);
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1, minisblack, -c jpeg -r 16",
    "3, rgb, -c jpeg -r 16",
    "3, rgb, -c jpeg -r 64",
    "3, rgb, -c jpeg -t -w 32 -l 32",
    "3, rgb, -c jpeg:r -r 16",
    "3, rgb, -c jpeg:r -r 16 -p separate",
    "4, cmyk, -c jpeg -r 16",
    "2, minisblack, -c jpeg -r 16"
  })
  void jpegGivesLibtiffsSamples(int bands, String colors, String options) throws IOException {
    Path file = make.tiffcp(options, make.plain(bands, "byte", colors));
    int[] expected = make.judge(file, bands == 4);
    ReadTiff read = ReadTiff.of(file);
    assertThat(read.values()).isEqualTo(expected);
    assertThat(read.warnings()).isEmpty();
    assertThat(ReadTiff.of(file, withMemory(8000)).values()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"whole in the strip", "headers apart", "tables in tags"})
  void oldStyleJpegIsRead(String form) throws IOException {
    Path source = make.plain(3, "byte", "rgb");
    Path jpeg = make.gdal("-of JPEG", source);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(jpeg));
    // libjpeg writes each table in a marker of its own: luma's first, and DC before AC.
    List<Integer> tables = new ArrayList<>();
    int at = 2;
    for (int marker = 0; marker != 0xFFDA; at += 2 + bytes.getChar(at + 2)) {
      marker = bytes.getChar(at);
      if (marker == 0xFFDB || marker == 0xFFC4) {
        tables.add(8 + at + 5);
      }
    }
    int scan = form.startsWith("whole") ? 0 : at;
    Path file =
        make.wrap(
            bytes.array(),
            TiffMaker.WIDTH,
            TiffMaker.HEIGHT,
            3,
            tags -> {
              tags.put(TiffTag.COMPRESSION, TiffField.Type.SHORT, 6);
              tags.put(TiffTag.PHOTOMETRIC, TiffField.Type.SHORT, 6);
              tags.put(TiffTag.STRIP_OFFSETS, TiffField.Type.LONG, 8 + scan);
              tags.put(TiffTag.STRIP_BYTE_COUNTS, TiffField.Type.LONG, bytes.limit() - scan);
              if (form.startsWith("tables")) {
                tags.put(519, TiffField.Type.LONG, tables.get(0), tables.get(1), tables.get(1));
                tags.put(520, TiffField.Type.LONG, tables.get(2), tables.get(4), tables.get(4));
                tags.put(521, TiffField.Type.LONG, tables.get(3), tables.get(5), tables.get(5));
              } else {
                tags.put(513, TiffField.Type.LONG, 8);
              }
            });
    assertThat(ReadTiff.of(file).values()).isEqualTo(make.judge(jpeg, false));
  }

  @ParameterizedTest
  @CsvSource({"34712, short, 1, SRGB", "33005, byte, 1, SRGB", "33003, byte, 0, SYCC"})
  void jpeg2000TilesAreRead(int code, String type, int transform, EnumeratedColorSpace space)
      throws IOException {
    Path source = make.plain(3, type, "rgb");
    Path codestream = make.fresh(".j2k");
    Peer.OPJ_COMPRESS.succeed(List.of("-i", source, "-o", codestream, "-n", 3, "-mct", transform));
    Path file =
        make.wrap(
            Files.readAllBytes(codestream),
            70,
            50,
            3,
            tags -> {
              tags.put(TiffTag.COMPRESSION, TiffField.Type.SHORT, code);
              tags.put(TiffTag.BITS_PER_SAMPLE, TiffField.Type.SHORT, type.equals("byte") ? 8 : 16);
              tags.put(TiffTag.TILE_WIDTH, TiffField.Type.SHORT, TiffMaker.WIDTH);
              tags.put(TiffTag.TILE_LENGTH, TiffField.Type.SHORT, TiffMaker.HEIGHT);
            });
    ReadTiff read = ReadTiff.of(file);
    assertThat(read.values()).isEqualTo(make.judge(make.gdal("-srcwin 0 0 70 50", source), true));
    assertThat(read.space()).isEqualTo(space);
  }

  @Test
  void absentTilesAreNoData() throws IOException {
    Path file =
        make.gdal(
            "-a_nodata 9 -srcwin -40 0 115 90 -co SPARSE_OK=TRUE -co TILED=YES -co BLOCKXSIZE=16"
                + " -co BLOCKYSIZE=16 -co COMPRESS=DEFLATE",
            make.plain(1, "short", "minisblack"));
    assertThat(Peer.TIFFINFO.succeed(List.of("-s", file))).containsPattern("\\[ +0, +0]");
    ReadTiff read = ReadTiff.of(file);
    assertThat(read.values()).startsWith(9).isEqualTo(make.judge(file, true));
    assertThat(read.metadata().georeferencing().orElseThrow().noData()).hasValue("9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c none -r 20", "-c lzw:2 -r 20", "-c zip:2 -t -w 32 -l 16 -p separate"})
  void windowsAreRightInAnyOrder(String options) throws IOException {
    Path file = make.tiffcp(options, make.plain(3, "byte", "rgb"));
    int[] expected = make.judge(file, true);
    Random random = new Random(2);
    try (SourceImage image =
        SourceImage.open(file, withMemory(300_000 >> (options.contains("none") ? 6 : 0)))) {
      for (int i = 0; i < 300; i++) {
        int c = random.nextInt(3);
        int x = random.nextInt(TiffMaker.WIDTH);
        int y = random.nextInt(TiffMaker.HEIGHT);
        int width = 1 + random.nextInt(TiffMaker.WIDTH - x);
        int first = (c * TiffMaker.HEIGHT + y) * TiffMaker.WIDTH + x;
        assertThat(ReadTiff.window(image.samples(), c, new Region(x, y, width, 1)))
            .isEqualTo(Arrays.copyOfRange(expected, first, first + width));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-ot Float64, 64-bit floating-point",
    "-ot CInt16, complex",
    "-co COMPRESS=LZMA, LZMA",
    "-co COMPRESS=LERC, LERC"
  })
  void whatIsNotSupportedIsNamed(String options, String name) throws IOException {
    Path file = make.gdal(options, make.plain(1, "byte", "minisblack"));
    assertThatThrownBy(() -> ReadTiff.of(file)).hasMessageContaining(name);
  }

  private static ReadOptions withMemory(long bytes) {
    return ReadOptions.defaults().withLimits(Limits.defaults().with(Limit.MEMORY, bytes));
  }

  private static int[] unsigned(byte[] bytes) {
    return IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray();
  }
}
