package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.coding.Target;
import org.jj2k.formats.PictureFormat;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.formats.WriteOptions;
import org.jj2k.image.SampleType;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The libraries give each warning a kind, and only the command knows of flags. */
class WarningKindTest {
  private static final Pattern FLAG = Pattern.compile("--[a-z][a-z0-9-]*");

  @TempDir Path folder;

  private final List<Warning> warnings = new ArrayList<>();

  private void assertOnly(WarningKind kind) {
    assertThat(warnings).extracting(Warning::kind).as("%s", warnings).containsOnly(kind);
    warnings.clear();
  }

  @ParameterizedTest
  @CsvSource({
    "jp2-rgba, PPM, LOSS",
    "jp2-rgb-u16, BMP, LOSS",
    "jp2-resolution, PGM, LOSS",
    "jp2-icc-rgb, PPM, COLOR_LOSS",
    "components-4, PNG, GUESS",
    "jp2-two-codestreams, PNG, UNREAD_IMAGES",
    "depth-mixed, NPY, NOTE"
  })
  void ofAConversion(String name, PictureFormat format, WarningKind kind) throws IOException {
    try (SourceImage image =
        SourceImage.open(
            Run.file(name), ReadOptions.defaults().withWarningListener(warnings::add))) {
      image.write(
          WriteOptions.of(format).withWarningListener(warnings::add),
          OutputStream.nullOutputStream());
    }
    assertOnly(kind);
  }

  @Test
  void ofBrokenAndOfSloppyFiles() throws IOException {
    byte[] whole = TestImages.named("rgb-53").bytes();
    try (Jpeg2000Image cut = Jpeg2000.open(Arrays.copyOf(whole, whole.length / 2))) {
      cut.readPixels(SampleType.BYTE, DecodeOptions.defaults().withWarningListener(warnings::add));
    }
    assertOnly(WarningKind.DAMAGE);
    try (Jpeg2000Image sloppy = Jpeg2000.open(Run.file("sloppy-jp2-no-colour"))) {
      warnings.addAll(sloppy.examine(DecodeOptions.defaults()).findings());
    }
    assertOnly(WarningKind.NONCONFORMANCE);
  }

  @Test
  void ofTargets() throws IOException {
    try (SourceImage image = SourceImage.open(dimImage())) {
      image.encode(
          EncodeOptions.of(new Target.Ratio(1000)).withWarningListener(warnings::add),
          OutputStream.nullOutputStream());
      assertOnly(WarningKind.MISSED_TARGET);
      image.encode(
          EncodeOptions.of(new Target.Quality(80)).withWarningListener(warnings::add),
          OutputStream.nullOutputStream());
      assertOnly(WarningKind.COARSE_QUALITY);
    }
  }

  @Test
  void theCommandAddsItsAdviceByKind() throws IOException {
    assertThat(Run.ok("decode", Run.file("jp2-icc-rgb"), "-o", "-", "--format", "ppm").errors())
        .contains("ICC profile; use --srgb");
    assertThat(
            Run.ok("encode", Run.file("jp2-two-codestreams"), "-o", "-", "--format", "jp2")
                .errors())
        .containsOnlyOnce("--index");
    assertThat(Run.ok("encode", dimImage(), "--quality", 80, "-o", "-", "--format", "jp2").errors())
        .containsOnlyOnce("--psnr");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"jj2000-io", "jj2000-core", "imageio-plugin", "jj2000-formats", "tika-parser"})
  void noTextOfALibraryNamesAFlag(String module) throws IOException {
    Set<String> flags = new HashSet<>();
    for (String command :
        List.of(
            "decode", "encode", "transcode", "rewrite", "extract", "check", "compare", "info")) {
      flags.addAll(flagsIn(Run.ok("help", command).text()));
    }
    assertThat(flags).contains("--srgb", "--index", "--psnr");
    // The constants of a class hold its messages whole, however the source wraps them.
    try (Stream<Path> files =
        Files.walk(TestImages.root().resolve(module).resolve("target/classes"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".class")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(flagsIn(Files.readString(file, StandardCharsets.ISO_8859_1)))
                      .doesNotContainAnyElementsOf(flags));
    }
  }

  private static List<String> flagsIn(String text) {
    return FLAG.matcher(text).results().map(MatchResult::group).toList();
  }

  /** Writes 16-bit samples that use only the lowest 8 bits. */
  private Path dimImage() throws IOException {
    return Files.write(
        folder.resolve("dim.pgm"),
        new Bytes().ascii("P5 40 30 65535\n").u16(Inputs.pixels("jp2-grey")).toArray());
  }
}
