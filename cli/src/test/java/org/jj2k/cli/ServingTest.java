package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jj2k.cli.ContainerMeaningTest.words;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.imageio.Rendering;
import org.jj2k.io.InvalidRequestException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.metadata.GdalTags;
import org.jj2k.picture.Picture;
import org.jj2k.picture.Placement;
import org.jj2k.picture.ValueRange;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an image server needs: exact sizes, value ranges, backgrounds, and whom to blame. */
class ServingTest {
  private static final ReadOptions QUIET = ReadOptions.defaults().withWarningListener(any -> {});

  @TempDir Path folder;

  private static Picture row(int channels, int depth, FileMetadata metadata, int... samples) {
    ComponentFormat format = new ComponentFormat(depth, depth > 8);
    return Picture.of(
        ImgReaderArray.ofPixels(samples.length / channels, 1, channels, format, samples), metadata);
  }

  private static int[] pixels(Picture picture) throws IOException {
    return picture.readPixels(SampleType.INT);
  }

  private int[] decoded(Path file, String flags) throws IOException {
    Path out = folder.resolve("out.pam");
    Run.ok(words("decode", file, flags, "-o", out));
    try (SourceImage written = SourceImage.open(out)) {
      return pixels(written.picture());
    }
  }

  @Test
  void aLevelThatHasTheSizeIsNotResampled() throws IOException {
    Path file = Run.file("jp2-rgb");
    int[] level = Inputs.interleaved(Peer.decode(file, "-r", "2", "-d", "8,4,29,24"));
    assertThat(decoded(file, "--region 8,4,21,20 --resize 6x5")).isEqualTo(level);
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      assertThat(image.picture().window(new Region(8, 4, 21, 20)).resize(6, 5).placement())
          .isEqualTo(new Placement(40, 30, 8, 4, 4, 4, 6, 5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--resize 90x7, 90, 7",
    "--resize 9x70 --rotate 90, 9, 70",
    "--fit 15x99 --rotate 90, 15, 20"
  })
  void aSizeIsThatOfTheResult(String flags, int width, int height) throws IOException {
    Path out = folder.resolve("out.jp2");
    Run.ok(words("encode", Run.file("jp2-rgb"), flags, "-o", out));
    try (Jpeg2000Image image = Jpeg2000.open(out)) {
      assertThat(List.of(image.width(), image.height())).containsExactly(width, height);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--resize 0x5, x.png, --resize needs",
    "--resize 5x5 --fit 5x5, x.png, cannot be combined",
    "--resize 5x5, x.raw, --resize makes a picture",
    "--value-range 5, x.png, two different numbers",
    "'--value-range 5,5', x.png, two different numbers",
    "'--value-range 0,1e999', x.png, two different numbers",
    "--value-range auto --values, x.npy, combined with --value-range",
    "--background white --components 0, x.jpg, --background needs all components",
    "--background pink, x.jpg, RRGGBB"
  })
  void mistakesAreUsageErrors(String flags, String name, String cause) {
    Run.of(words("decode", Run.file("jp2-rgb"), flags, "-o", folder.resolve(name)))
        .assertMisused(cause);
  }

  @Test
  void aRangeCountsShallowSamplesAsTheyWereAndKeepsTheShadesOfResizing() throws IOException {
    Picture stripes =
        row(1, 1, FileMetadata.NONE, IntStream.range(0, 64).map(x -> x % 2).toArray());
    ValueRange range = new ValueRange(0, 2);
    Region middle = new Region(6, 0, 4, 1);
    for (Picture shown :
        List.of(
            stripes.withValueRange(range).resize(16, 1).window(middle),
            stripes.resize(16, 1).withValueRange(range).window(middle),
            stripes.resize(16, 1).window(middle).withValueRange(range))) {
      // Half of the ink, of which the range shows half.
      assertThat(pixels(shown)).containsOnly(64);
    }
  }

  @Test
  void theFirstBackgroundLeavesNoAlphaForASecond() throws IOException {
    Picture clear = row(4, 8, FileMetadata.NONE.withAlpha(3, false), 9, 9, 9, 0);
    assertThat(pixels(clear.flatten(0xFFFFFF).flatten(0))).containsOnly(255);
  }

  @Test
  void aValueRangeIsSpreadFromBlackToWhite() throws IOException {
    Picture slice = row(1, 16, FileMetadata.NONE, -1000, -160, -60, 140, 240, 3000);
    assertThat(pixels(slice.withValueRange(new ValueRange(-160, 240))))
        .containsExactly(0, 0, 64, 191, 255, 255);
    assertThat(pixels(slice.toSrgb().withValueRange(new ValueRange(240, -160))))
        .containsExactly(255, 255, 191, 64, 0, 0);
    assertThat(ValueRange.of(slice.toSrgb())).isEqualTo(new ValueRange(-1000, 3000));
    assertThat(ValueRange.of(slice.window(new Region(1, 0, 1, 1))))
        .isEqualTo(new ValueRange(-160, -159));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ValueRange.of(Jpeg2000.open(Run.file("jpx-cmyk")).picture()));
  }

  @Test
  void clearPixelsAndThoseWithNoDataDoNotCount() throws IOException {
    Picture map = row(1, 16, GdalTags.withNoData(FileMetadata.NONE, "9999"), 9999, 10, 20, 40);
    assertThat(ValueRange.of(map.resize(9, 1))).isEqualTo(new ValueRange(10, 40));
    Picture shown = map.withValueRange(new ValueRange(0, 50));
    assertThat(pixels(shown.resize(8, 1))).containsExactly(0, 0, 51, 51, 102, 102, 204, 204);
    List<Warning> warnings = new ArrayList<>();
    assertThat(shown.meaning().readMetadata(warnings::add).georeferencing()).isEmpty();
    assertThat(warnings).extracting(Warning::kind).containsExactly(WarningKind.LOSS);

    Picture premultiplied = row(2, 8, FileMetadata.NONE.withAlpha(1, true), 0, 0, 10, 51, 90, 255);
    assertThat(ValueRange.of(premultiplied)).isEqualTo(new ValueRange(50, 90));
    assertThat(pixels(premultiplied.withValueRange(new ValueRange(40, 90))))
        .containsExactly(0, 0, 51, 51, 255, 255);
  }

  @Test
  void aCtsRangeIsInHounsfieldUnits() throws IOException {
    Path file = TestImages.container("signed.dcm");
    Path coded = folder.resolve("x.j2k");
    Run.ok("extract", file, "-o", coded);
    // Twelve bits in two's complement, with a slope of 0.25 and an intercept of -1024.
    double[] units =
        IntStream.of(Inputs.interleaved(Peer.decode(coded)))
            .mapToDouble(sample -> (sample << 20 >> 20) * 0.25 - 1024)
            .toArray();
    assertThat(decoded(file, "--value-range -1300,-900.5")).isEqualTo(greys(units, -1300, -900.5));
    var all = Arrays.stream(units).summaryStatistics();
    assertThat(decoded(file, "--value-range auto"))
        .isEqualTo(greys(units, all.getMin(), all.getMax()));
  }

  private static int[] greys(double[] values, double low, double high) {
    return Arrays.stream(values)
        .mapToLong(value -> Math.round(255 * (value - low) / (high - low)))
        .mapToInt(grey -> (int) Math.max(0, Math.min(255, grey)))
        .toArray();
  }

  @Test
  void aBackgroundShowsThroughStatedAlphaAlone() throws IOException {
    Picture grey = row(2, 8, FileMetadata.NONE.withAlpha(1, false), 100, 0, 100, 51, 100, 255);
    assertThat(pixels(grey.flatten(0xFFFFFF))).containsExactly(255, 224, 100);
    Picture tinted = grey.flatten(0xFF0000);
    assertThat(tinted.readArgb()).containsExactly(0xFFFF0000, 0xFFE01414, 0xFF646464);
    assertThat(tinted.meaning().warnings()).isEmpty();
    assertThat(tinted.meaning().readMetadata(any -> {}).header().channelDefinitions()).isEmpty();
    assertThat(Rendering.toImage(tinted).getColorModel().hasAlpha()).isFalse();

    Picture spare = row(4, 8, FileMetadata.NONE, 1, 2, 3, 0).flatten(0xFFFFFF);
    assertThat(pixels(spare)).containsExactly(1, 2, 3);
    assertThat(spare.meaning().warnings()).extracting(Warning::kind).containsOnly(WarningKind.LOSS);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "jp2-rgba, --background #3080C0, -background #3080C0 -flatten",
    "jp2-grey-alpha, --background ff0000, -colorspace sRGB -background red -flatten",
    "jp2-rgba, --background white --mirror, -background white -flatten -flop",
    "jp2-rgb-u16, '--value-range 9000,50000', '-level 9000,50000'"
  })
  void theCommandsAgreeWithImageMagick(String name, String flags, String operators)
      throws IOException {
    Path plain = folder.resolve("plain.png");
    Tools.run(Peer.OPJ_DECOMPRESS, "-i", Run.file(name), "-o", plain);
    int[] expected = Tools.rgb(folder, words(plain, operators));
    for (String suffix : List.of("bmp", "jp2")) {
      Path out = folder.resolve("out." + suffix);
      String command = suffix.equals("jp2") ? "encode --verify" : "decode";
      assertThat(Run.ok(words(command, Run.file(name), flags, "-o", out)).errors())
          .doesNotContain("warning");
      int[] found =
          suffix.equals("jp2") ? Inputs.interleaved(Peer.decode(out)) : Tools.rgb(folder, out);
      assertThat(Pixels.distance(found, expected)).isZero();
    }
  }

  @Test
  void argbWarnsOfAProfileThatTheCoreCannotApply() throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(Inputs.photoshopCmyk(folder))) {
      List<Warning> warnings = new ArrayList<>();
      Picture inks = image.picture(DecodeOptions.defaults().withWarningListener(warnings::add));
      // The plugin's engine still gets its chance after the core has rendered.
      assertThat(
              Pixels.distance(
                  Pixels.shown(Rendering.toImage(inks.flatten(0))), Inputs.photoshopColors(folder)))
          .isLessThanOrEqualTo(1);
      assertThat(warnings).isEmpty();
      assertThat(inks.resize(9, 9).window(new Region(0, 0, 2, 3)).readArgb()).hasSize(6);
      assertThat(warnings).singleElement().asString().contains("ICC profile is ignored");
    }
  }

  @Test
  void tooLargeAReductionIsAnInvalidRequestAndDamageIsNot() throws IOException {
    byte[] file = TestImages.named("jp2-rgb").bytes();
    DecodeOptions tiny = DecodeOptions.defaults().withReduce(30);
    assertThatThrownBy(() -> Jpeg2000.open(file).picture(tiny))
        .isInstanceOf(InvalidRequestException.class)
        .isInstanceOf(Jpeg2000Exception.class);
    assertThatThrownBy(() -> Jpeg2000.open(file).picture().resize(60_000, 60_000).readArgb())
        .isInstanceOf(InvalidRequestException.class);
    assertThatThrownBy(() -> Jpeg2000.open(Arrays.copyOf(file, 90)))
        .isInstanceOf(Jpeg2000Exception.class)
        .isNotInstanceOf(InvalidRequestException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "world.jp2, index, 1",
    "world.jp2, field, 1",
    "points.tif, index, 1",
    "table.dcm, index, 3",
    "table.dcm, page, 1",
    "fields.grib2, field, 7",
    "fields.grib2, page, 1",
    "encrypted.pdf, page, 99"
  })
  void soIsAnImageThatASoundFileLacks(String name, String unit, int number) {
    ReadOptions options =
        switch (unit) {
          case "index" -> QUIET.withIndex(number);
          case "field" -> QUIET.withField(number);
          default -> QUIET.withPage(number);
        };
    assertThatThrownBy(() -> SourceImage.open(TestImages.container(name), options))
        .isInstanceOf(InvalidRequestException.class);
  }

  @Test
  void anImageThatIsCutOffIsDamage() throws IOException {
    byte[] whole = Bytes.read(TestImages.container("fields.grib2"));
    Path cut = Files.write(folder.resolve("cut.grib2"), Arrays.copyOf(whole, 1400));
    for (ReadOptions options : List.of(QUIET.withField(5), QUIET.withIndex(2))) {
      assertThatThrownBy(() -> SourceImage.open(cut, options))
          .isExactlyInstanceOf(Jpeg2000Exception.class)
          .hasMessageContaining("damaged");
    }
  }
}
