package org.jj2k.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jj2k.cli.ContainerMeaningTest.words;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.formats.SourceImage;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Choosing an image by its number loses neither the sidecars nor the container's faults. */
class ChosenImageTest {
  @TempDir Path folder;

  private Georeferencing placeAfter(String command, Path input, String flags) throws IOException {
    Path out = folder.resolve(command.equals("decode") ? "out.tif" : "out.jp2");
    Run.ok(words(command, input, flags, "-o", out));
    Files.deleteIfExists(folder.resolve("out.jp2.aux.xml"));
    try (SourceImage written = SourceImage.open(out)) {
      return written.metadata().georeferencing().orElseThrow();
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "decode, aperio.tif, --index 0",
    "decode, fields.grib2, --field 1",
    "decode, fields.grib2, --field 2",
    "decode, fields.grib2, --field 5",
    "encode, fields.grib2, --field 5"
  })
  void aWorldFilePlacesIt(String command, String name, String choice) throws IOException {
    Path input = Files.copy(TestImages.container(name), folder.resolve(name));
    Files.writeString(folder.resolve(name.replaceAll("\\..*", ".wld")), "10 0 0 -20 105 890");
    assertThat(placeAfter(command, input, choice + " --region 1,2,5,5").transform())
        .contains(new Georeferencing.Transform(110, 10, 0, 860, 0, -20));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"decode", "encode"})
  void aFieldTakesWhatIsStatedOfItsOwnBand(String command) throws IOException {
    Path input = Files.copy(TestImages.container("fields.grib2"), folder.resolve("in.grib2"));
    Files.writeString(
        folder.resolve("in.grib2.aux.xml"),
        "<PAMDataset><PAMRasterBand band='1'><NoDataValue>11</NoDataValue></PAMRasterBand>"
            + "<PAMRasterBand band='5'><NoDataValue>55</NoDataValue></PAMRasterBand></PAMDataset>");
    assertThat(placeAfter(command, input, "--field 1").noData()).contains("11");
    assertThat(placeAfter(command, input, "--field 5").noData()).contains("55");
  }

  @ParameterizedTest
  @CsvSource({"--field 5, npy", "--field 5, raw", "--index 2, npy", "--field 4, png"})
  void strictRefusesADamagedContainer(String choice, String suffix) throws IOException {
    byte[] file = Bytes.read(TestImages.container("fields.grib2"));
    file[new String(file, ISO_8859_1).indexOf("7777")] = 0;
    Path input = Files.write(folder.resolve("in.grib2"), file);
    Path out = folder.resolve("out." + suffix);
    Run run = Run.of(words("decode", input, choice, "--strict -o", out));
    assertThat(run.status()).isOne();
    assertThat(run.errors()).containsPattern("error: .*GRIB message is damaged");
    assertThat(out).doesNotExist();
    assertThat(Run.ok(words("decode", input, choice, "-o", out)).errors()).contains("is damaged");
  }
}
