package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Metadata that ExifTool and GDAL write, and look for again after a conversion. */
@Tag("slow")
class MetadataConversionTest {
  private static final String[] NAMES = {
    "XMP:Title",
    "EXIF:Artist",
    "EXIF:DateTimeOriginal",
    "EXIF:GPSLatitude",
    "EXIF:Orientation",
    "IPTC:By-line"
  };
  private static final List<String> VALUES =
      List.of("Karte Ü 東京", "Studio 4", "2020:01:02 03:04:05", "48.5", "6", "Studio 5");

  @TempDir Path folder;

  private Path picture(String name) {
    Tools.run(
        Peer.CONVERT, "-seed", 3, "-size", "128x96", "plasma:", "-depth", 8, folder.resolve(name));
    return folder.resolve(name);
  }

  private Path described(String name) throws IOException {
    Path file = picture(name);
    List<String> lines =
        IntStream.range(0, NAMES.length)
            .mapToObj(i -> "-" + NAMES[i] + "=" + VALUES.get(i))
            .toList();
    Tools.run(
        Peer.EXIFTOOL,
        "-n",
        "-overwrite_original",
        "-@",
        Files.write(folder.resolve("tags"), lines),
        file);
    return file;
  }

  private Path placed(String options) {
    List<Object> arguments = new ArrayList<>(List.of("--config", "GDAL_PAM_ENABLED", "NO"));
    arguments.addAll(List.of(options.split(" ")));
    arguments.addAll(List.of(picture("plain.tif"), folder.resolve("geo.tif")));
    Peer.GDAL_TRANSLATE.succeed(arguments);
    return folder.resolve("geo.tif");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "jpg", "png"})
  void exifXmpAndIptcTravelThereAndBack(String suffix) throws IOException {
    Path master = folder.resolve("master.jp2");
    assertThat(Run.ok("encode", described("in." + suffix), "-o", master).errors())
        .contains("orientation (6) stays a tag");
    assertThat(Tools.tags(master, NAMES)).isEqualTo(VALUES);
    for (String back : List.of("back.tif", "back.png")) {
      Run.ok("decode", master, "-o", folder.resolve(back));
      assertThat(Tools.tags(folder.resolve(back), NAMES)).isEqualTo(VALUES);
    }
    assertThat(Run.ok("info", master).text())
        .contains("XMP", "IPTC", "orientation 6, artist Studio 4");
    assertThat(Run.ok("decode", master, "-o", folder.resolve("x.ppm")).errors())
        .contains("XMP, Exif, IPTC");
  }

  @Test
  void stripLeavesThemOut() throws IOException {
    Path input = described("in.jpg");
    Path master = folder.resolve("master.jp2");
    Run.ok("encode", input, "-o", master);
    assertThat(Run.ok("encode", input, "-o", folder.resolve("a.jp2"), "--strip").errors())
        .contains("orientation (6) is left out");
    Run.ok("decode", master, "-o", folder.resolve("b.tif"), "--strip");
    Run.ok("transcode", master, "-o", folder.resolve("c.jp2"), "--strip");
    for (String name : List.of("a.jp2", "b.tif", "c.jp2")) {
      assertThat(Tools.tags(folder.resolve(name), NAMES)).containsOnly("-");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-a_srs EPSG:32633 -a_ullr 400000 5000000 401280 4999040 -a_nodata 7",
        "-a_srs EPSG:4326 -a_ullr 10 50 11.28 49.04 -mo AREA_OR_POINT=Point -a_nodata 7",
        "-a_srs EPSG:32633 -gcp 0 0 400000 5000000 -gcp 128 8 401280 4999000 -gcp 16 96 400100"
            + " 4998000 -a_nodata 7"
      })
  void geoTiffBecomesGeoJp2AndAWindowOfThatGeoTiff(String options) {
    Path input = placed(options);
    Path master = folder.resolve("master.jp2");
    Run.ok("encode", input, "-o", master);
    assertThat(Tools.place(master)).isEqualTo(Tools.place(input));
    assertWindowIsPlacedAsIn(master, input);
    assertThat(Tools.run(Peer.GDALINFO, folder.resolve("window.tif"))).contains("NoData Value=7");
  }

  @ParameterizedTest
  @CsvSource({
    "32629,400000 5000000 401280 4999040,false",
    "4326,10 50 11.28 49.04,false",
    "3035,4000000 3000000 4001280 2999040,true"
  })
  void gmlBecomesGeoTiff(int system, String corners, boolean guessed) {
    Path input = placed("-a_srs EPSG:" + system + " -a_ullr " + corners);
    Path master = folder.resolve("master.jp2");
    Tools.run(
        Peer.GDAL_TRANSLATE,
        "--config",
        "GDAL_PAM_ENABLED",
        "NO",
        "-of",
        "JP2OpenJPEG",
        "-co",
        "GeoJP2=NO",
        "-co",
        "RESOLUTIONS=3",
        input,
        master);
    assertThat(assertWindowIsPlacedAsIn(master, input).contains("without a database"))
        .isEqualTo(guessed);
    assertThat(Run.ok("info", master, "--json").text()).contains("\"epsg\":" + system);
    assertThat(Run.ok("decode", master, "-o", folder.resolve("x.png")).errors())
        .contains("PNG cannot hold the georeferencing");
  }

  /** The region's left edge, 31, rounds up to 32 at half size. */
  private String assertWindowIsPlacedAsIn(Path master, Path input) {
    String warnings =
        Run.ok(
                "decode",
                master,
                "--region",
                "31,16,65,48",
                "--reduce",
                1,
                "-o",
                folder.resolve("window.tif"))
            .errors();
    Tools.run(
        Peer.GDAL_TRANSLATE,
        "-srcwin",
        32,
        16,
        64,
        48,
        "-outsize",
        32,
        24,
        input,
        folder.resolve("expected.tif"));
    assertThat(Tools.place(folder.resolve("window.tif")))
        .hasSizeGreaterThan(4)
        .isEqualTo(Tools.place(folder.resolve("expected.tif")));
    return warnings;
  }

  @Test
  void anXmlBoxMustBeXmlAndItsEntitiesStayUnresolved() throws IOException {
    Path input = picture("in.png");
    Path output = folder.resolve("out.jp2");
    Run.of(
            "encode",
            input,
            "-o",
            output,
            "--xml",
            Files.writeString(folder.resolve("a.xml"), "<a><b></a>"))
        .assertFailed("is not XML: line 1");
    Path broken = Files.writeString(folder.resolve("entity.txt"), "<unclosed>");
    String document = "<!DOCTYPE a [<!ENTITY e SYSTEM '" + broken.toUri() + "'>]><a>&e;</a>";
    Run.ok(
        "encode",
        input,
        "-o",
        output,
        "--xml",
        Files.writeString(folder.resolve("b.xml"), document));
    assertThat(Run.ok("extract", output, "--box", "xml", "-o", "-").text()).isEqualTo(document);
  }

  @ParameterizedTest
  @CsvSource({
    "-depth 8",
    "-depth 16",
    "-colorspace Gray -depth 1",
    "-colorspace Lab -depth 8",
    "-colorspace Lab -depth 16",
    "-colorspace CMYK -depth 16"
  })
  void compressedTiffHoldsTheSamplesThatWentIn(String options) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("-seed", 3, "-size", "400x300", "plasma:"));
    arguments.addAll(List.of(options.split(" ")));
    arguments.add(folder.resolve("in.tif"));
    Peer.CONVERT.succeed(arguments);
    Run.ok("encode", folder.resolve("in.tif"), "-o", folder.resolve("a.jp2"));
    assertThat(
            Run.ok(
                    "decode",
                    folder.resolve("a.jp2"),
                    "--compress",
                    "-o",
                    folder.resolve("back.tif"))
                .errors())
        .isEmpty();
    assertThat(Tools.tags(folder.resolve("back.tif"), "Compression")).containsExactly("8");
    for (String name : List.of("in", "back")) {
      Tools.run(
          Peer.GDAL_TRANSLATE,
          "-of",
          "ENVI",
          "GTIFF_RAW:" + folder.resolve(name + ".tif"),
          folder.resolve(name + ".bin"));
    }
    assertThat(folder.resolve("back.bin")).hasSameBinaryContentAs(folder.resolve("in.bin"));
    assertThat(Tools.tags(folder.resolve("back.tif"), "PhotometricInterpretation"))
        .isEqualTo(Tools.tags(folder.resolve("in.tif"), "PhotometricInterpretation"));
  }
}
