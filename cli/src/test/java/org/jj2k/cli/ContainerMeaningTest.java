package org.jj2k.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.picture.PhysicalValues;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Pgx;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pictures, values and places that containers state, against what other programs read. */
class ContainerMeaningTest {
  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    return rows("cases.tsv").map(row -> Arguments.of(row[0], row[1], row));
  }

  static Stream<Arguments> places() throws IOException {
    return rows("places.tsv").map(row -> Arguments.of((Object[]) row));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("cases")
  void aContainerGivesWhatItStates(String name, String options, String[] row) throws IOException {
    Path out = folder.resolve("out.npy");
    String warnings =
        Run.ok(words("decode", TestImages.container(name), "-o", out, options)).errors();
    NumPyArray found = NumPyArray.read(out);
    assertThat(found.shape()).isEqualTo(row[4]);
    assertThat(found.type().startsWith("f")).isEqualTo(options.contains("--values"));
    double[] expected = numbers(row[5]);
    assertThat(found.values())
        .usingElementComparator(within(Double.parseDouble(row[2])))
        .containsExactly(expected);
    List<String> wanted = row[3].isEmpty() ? List.of() : List.of(row[3].split("\\|", -1));
    assertThat(warnings.lines()).hasSameSizeAs(wanted);
    wanted.forEach(text -> assertThat(warnings).contains(text));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("places")
  void aMapLiesWhereGdalFindsIt(String name, String code, String numbers) throws IOException {
    boolean tiff = name.endsWith(".tif");
    Path out = folder.resolve(tiff ? "out.jp2" : "out.tif");
    Run.ok(tiff ? "encode" : "decode", TestImages.container(name), "-o", out);
    assertThat(placeOf(out)).usingElementComparator(within(1e-9)).containsExactly(numbers(numbers));
    try (SourceImage image = SourceImage.open(out)) {
      assertThat(image.metadata().georeferencing().orElseThrow().epsgCode().orElse(0))
          .hasToString(code);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"encode", "transcode --part1", "rewrite"})
  void gdalFindsWhatLayBesideTheInput(String command) throws IOException {
    Path input = TestImages.container("auxiliary.jp2");
    Path out = folder.resolve("out.jp2");
    assertThat(Run.ok(words(command, input, "-o", out)).errors())
        .contains("out.jp2.aux.xml is written too")
        .doesNotContain("left out");
    assertThat(Tools.run(Peer.GDALINFO, out))
        .contains("NoData Value=205", "Offset: -3,   Scale:0.5", "32633");
    assertThat(placeOf(out)).containsExactly(placeOf(input));
    Run.ok(words(command, Run.file("jp2-grey"), "-o", out));
    assertThat(Tools.run(Peer.GDALINFO, out)).doesNotContain("NoData");
    Files.copy(TestImages.container("auxiliary.jp2.aux.xml"), folder.resolve("other.jp2.aux.xml"));
    assertThat(
            Run.of(
                    words(
                        command,
                        Run.file("jp2-grey"),
                        "--fail-on loss -o",
                        folder.resolve("other.jp2")))
                .errors())
        .contains("nothing is written", "an older other.jp2.aux.xml");
  }

  @Test
  void aWindowKeepsTheScaleAndDropsTheStatistics() throws IOException {
    Path map = folder.resolve("map.tif");
    Tools.run(Peer.GDAL_TRANSLATE, "-stats", TestImages.container("auxiliary.jp2"), map);
    Path window = folder.resolve("window.tif");
    Run.ok("encode", map, "-o", folder.resolve("map.jp2"));
    Run.ok("decode", folder.resolve("map.jp2"), "--region", "2,1,8,8", "-o", window);
    assertThat(Tools.run(Peer.GDALINFO, map)).contains("STATISTICS_");
    assertThat(Tools.run(Peer.GDALINFO, window))
        .contains("NoData Value=205", "Scale:0.5")
        .doesNotContain("STATISTICS_");
    assertThat(placeOf(window)).containsExactly(300_020, 10, 0, 4_999_990, 0, -10);

    Run.ok("decode", folder.resolve("map.jp2"), "--values", "--compress", "-o", window);
    assertThat(Tools.run(Peer.GDALINFO, "-mm", window))
        .contains("Float32", "NoData Value=nan", "Min/Max=3.000,")
        .doesNotContain("Scale:", "STATISTICS_");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFF10\r\n0,5\r\n\r\n0,25\r\n-2D1\r\n300005\r\n4999990",
        "10 .5 .25 -20 300005 4999990 more"
      })
  void aSloppyWorldFileIsRead(String text) throws IOException {
    Path map = Files.copy(TestImages.container("world.jp2"), folder.resolve("MAP.JP2"));
    Files.writeString(folder.resolve("MAP.J2W"), text);
    assertThat(Run.ok("decode", map, "-o", folder.resolve("out.tif")).errors()).isEmpty();
    assertThat(placeOf(folder.resolve("out.tif")))
        .containsExactly(placeOf(TestImages.container("world.jp2")));
  }

  @ParameterizedTest
  @CsvSource({
    "map.wld, 1 0 0 1 5, no world file",
    "map.wld, 1 0 0 -1 5 5, another position",
    "map.prj, GEOGCS, map.prj",
    "map.jp2.aux.xml, <!DOCTYPE a SYSTEM \"a\"><PAMDataset/>, not GDAL",
    "map.jp2.aux.xml, <PAMDataset><SRS>LOCAL_CS[]</SRS></PAMDataset>, reference system"
  })
  void aSidecarThatIsNotAppliedIsALoss(String name, String text, String cause) throws IOException {
    Path map = Files.copy(TestImages.container("crs84.jp2"), folder.resolve("map.jp2"));
    Files.writeString(folder.resolve(name), text);
    Run run = Run.of("decode", map, "--fail-on", "loss", "-o", folder.resolve("out.tif"));
    assertThat(run.status()).isOne();
    assertThat(run.errors()).contains(cause);
  }

  @Test
  void samplesStayAsCodedAndSaySo() throws IOException {
    Path file = TestImages.container("signed.dcm");
    assertThat(Run.ok("decode", file, "-o", folder.resolve("x.pgx")).errors()).contains("as coded");
    Run.ok("extract", file, "-o", folder.resolve("x.j2k"));
    assertThat(Pgx.readPlanes(folder.resolve("x")))
        .usingRecursiveComparison()
        .isEqualTo(Peer.decode(folder.resolve("x.j2k")));
  }

  @ParameterizedTest
  @CsvSource({
    "signed.dcm, --values",
    "negative.dcm, --srgb",
    "ybr.dcm, --srgb",
    "bt709.mxf, --srgb",
    "full-range.mp4, --srgb",
    "palette.dcm, --srgb"
  })
  void encodingKeepsTheMeaning(String name, String view) throws IOException {
    Path file = TestImages.container(name);
    Path master = folder.resolve("master.jp2");
    Run.ok("encode", file, "--index", 0, "--verify", "-o", master);
    Run.ok("check", master);
    Run.ok("decode", file, view, "-o", folder.resolve("direct.npy"));
    Run.ok("decode", master, view, "-o", folder.resolve("kept.npy"));
    assertThat(folder.resolve("kept.npy")).hasSameBinaryContentAs(folder.resolve("direct.npy"));
    for (String command : List.of("encode", "transcode", "decode")) {
      Path out = folder.resolve(command.equals("decode") ? "lost.tif" : "lost.jph");
      assertThat(Run.of(command, file, "--index", 0, "--fail-on", "loss", "-o", out).status())
          .isOne();
    }
  }

  @Test
  void theLibraryGivesTheSameValues() throws IOException {
    String[] row =
        rows("cases.tsv")
            .filter(each -> each[1].equals("--field 4 --values"))
            .findFirst()
            .orElseThrow();
    ReadOptions options = ReadOptions.defaults().withField(4).withWarningListener(any -> {});
    try (SourceImage field = SourceImage.open(TestImages.container(row[0]), options)) {
      assertThat(PhysicalValues.of(field.picture()).read())
          .usingElementComparator(within(1e-6))
          .containsExactly(numbers(row[5]));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fields.grib2, --field 4 --values, --reduce 1",
    "auxiliary.jp2, --values, --reduce 1",
    "auxiliary.jp2, --values, --fit 8x8"
  })
  void smallerValuesAreNotMixedWithMissingOnes(String name, String options, String size)
      throws IOException {
    String[] row =
        rows("cases.tsv")
            .filter(each -> each[0].equals(name) && each[1].equals(options))
            .findFirst()
            .orElseThrow();
    Path out = folder.resolve("out.npy");
    assertThat(
            Run.ok(words("decode", TestImages.container(name), options, size, "-o", out)).errors())
        .doesNotContain("mixes");
    double[] all = numbers(row[5]);
    double[] nearest =
        IntStream.range(0, 8 * 6)
            .mapToDouble(i -> all[(i / 8 * 2 + 1) * 16 + i % 8 * 2 + 1])
            .toArray();
    assertThat(NumPyArray.read(out).values())
        .usingElementComparator(within(1e-4))
        .containsExactly(nearest);
  }

  @Test
  void rowsThatTurnAreNotTranscodedAsIfTheyDidNot() throws IOException {
    byte[] file = Bytes.read(TestImages.container("fields.grib2"));
    // The scanning mode ends the grid's section, which has 72 bytes.
    file[new String(file, ISO_8859_1).indexOf("\0\0\0\110\3") + 71] = 0x10;
    Path turning = Files.write(folder.resolve("turning.grib2"), file);
    assertThat(Run.ok("transcode", turning, "--index", 0, "-o", folder.resolve("x.jph")).errors())
        .contains("as coded");
    Run.ok("decode", turning, "--field", 1, "--values", "-o", folder.resolve("x.npy"));
    double[] straight =
        numbers(
            rows("cases.tsv")
                .filter(each -> each[1].startsWith("--field 1"))
                .findFirst()
                .orElseThrow()[5]);
    assertThat(NumPyArray.read(folder.resolve("x.npy")).values()[16])
        .isCloseTo(straight[31], Offset.offset(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "transcode, ybr.dcm, x.jhc, a bare codestream cannot hold",
    "decode --reduce 1, auxiliary.jp2, x.tif, mixes the no-data value",
    "encode --quality 50, auxiliary.jp2, x.jp2, mixes the no-data value",
    "decode, aperio.tif, x.pgx, as coded"
  })
  void aLossOfMeaningIsNamed(String command, String name, String out, String warning) {
    assertThat(
            Run.ok(words(command, TestImages.container(name), "-o", folder.resolve(out))).errors())
        .contains(warning);
  }

  @Test
  void whatNoIndexOrCopyReachesIsNamed() {
    Path grib = TestImages.container("fields.grib2");
    assertThat(Run.ok("decode", grib, "--all", "-o", folder.resolve("x.tif")).errors())
        .contains("3 of its 6 fields");
    for (String command : List.of("rewrite", "extract")) {
      assertThat(
              Run.ok(command, TestImages.container("world.jp2"), "-o", folder.resolve("x.j2k"))
                  .errors())
          .contains("files beside");
    }
  }

  @Test
  void valuesThatFloatsWouldMergeAreDoubles() throws IOException {
    Path map = Files.copy(TestImages.container("world.jp2"), folder.resolve("map.jp2"));
    Files.writeString(
        folder.resolve("map.jp2.aux.xml"),
        "<PAMDataset><PAMRasterBand"
            + " band='1'><Scale>1e-3</Scale><Offset>1e6</Offset></PAMRasterBand></PAMDataset>");
    Run.ok("decode", map, "--values", "-o", folder.resolve("out.npy"));
    NumPyArray found = NumPyArray.read(folder.resolve("out.npy"));
    assertThat(found.type()).isEqualTo("f8");
    assertThat(found.values()[0]).isEqualTo(1_000_000.205);
  }

  @Test
  void infoGivesTheCountAndTheMeaning() {
    assertThat(info("signed.dcm"))
        .contains("MONOCHROME2, 12 signed bits", "1 x 12-bit signed", "0.25 x sample + -1024");
    assertThat(info("fields.grib2"))
        .contains("of 3 codestreams, in 6 fields", "field 4, 16x12 points with a bitmap");
    assertThat(info("updated.pdf"))
        .containsPattern("(?s) 0 .*page 1\\R.* 1 .*page 3\\R.* 2 .*page 2");
    assertThat(info("bt709.mxf")).contains("YCbCr of BT.709, video range");
    assertThat(info("cr-cb-y.ntf"))
        .contains("image segment 2, YCbCr601, bands Cr Cb Y", "segment 1 (uncompressed)");
    assertThat(info("libvips.tif")).contains("128x64, 3 x 8-bit unsigned, RGB");
    assertThat(Run.ok("info", "--json", TestImages.container("signed.dcm")).text())
        .contains("\"scales\":[{\"scale\":0.25,\"offset\":-1024.0}]");
  }

  @ParameterizedTest
  @CsvSource({
    "fields.grib2, --field 3, template 5.0",
    "fields.grib2, --field 7, the last is 6",
    "updated.pdf, --page 4, the last is 3",
    "signed.dcm, --page 1, has no page",
    "world.jp2, --field 1, is for GRIB2",
    "world.j2w, --search, holds no JPEG 2000"
  })
  void whatIsNotThereIsNamed(String name, String options, String cause) {
    Run.of(words("decode", TestImages.container(name), "-o", folder.resolve("x.npy"), options))
        .assertFailed(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "--field 0, from 1",
    "--page 1 --index 0, only one",
    "--values --srgb, --srgb",
    "--search --page 1, --search"
  })
  void wrongChoicesAreRefused(String options, String cause) {
    Run.of(words("decode", "x.pdf", "-o", "x.npy", options)).assertMisused(cause);
  }

  @Test
  void aSearchFindsAnImageInAnyFile() throws IOException {
    Path file =
        Files.writeString(folder.resolve("group.bin"), "FAC\0\377O\377Q by chance", ISO_8859_1);
    Files.write(file, TestImages.named("jp2-rgb").bytes(), StandardOpenOption.APPEND);
    Path out = folder.resolve("face.jp2");
    assertThat(Run.ok("extract", file, "--search", "--whole", "-o", out).errors())
        .contains("cannot be known");
    assertThat(out).hasSameBinaryContentAs(Run.file("jp2-rgb"));
  }

  private static String info(String name) {
    return Run.ok("info", TestImages.container(name)).text();
  }

  /** Returns GDAL's control points, or else its transform. */
  private static double[] placeOf(Path file) throws IOException {
    String facts = Tools.run(Peer.GDALINFO, "-json", file).replaceAll("\\s", "");
    String points =
        Pattern.compile("\"(?:pixel|line|x|y)\":([^,}]+)")
            .matcher(facts)
            .results()
            .map(each -> each.group(1))
            .collect(Collectors.joining(" "));
    return numbers(
        points.isEmpty() ? facts.replaceAll(".*\"geoTransform\":\\[([^]]*)].*", "$1") : points);
  }

  private static Comparator<Double> within(double tolerance) {
    return (found, wanted) -> Math.abs(found - wanted) <= tolerance ? 0 : found.compareTo(wanted);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split("[ ,]")).mapToDouble(Double::parseDouble).toArray();
  }

  private static Stream<String[]> rows(String table) throws IOException {
    return Files.readAllLines(TestImages.container(table)).stream()
        .map(line -> line.split("\t", -1));
  }

  /** Splits the texts among some arguments at their spaces. */
  static Object[] words(Object... parts) {
    return Arrays.stream(parts)
        .flatMap(
            part -> part instanceof String text ? Arrays.stream(text.split(" ")) : Stream.of(part))
        .filter(word -> !word.equals(""))
        .toArray();
  }
}
