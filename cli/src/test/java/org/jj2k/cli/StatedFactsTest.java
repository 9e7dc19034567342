package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The less obvious things that a file states are kept, or a warning names them. */
class StatedFactsTest {
  private static final String PLACE = "-a_srs EPSG:32633 -a_ullr 400000 5000000 400700 4999540";

  /** Leaves only the extreme values, which are the same at every depth, in colours and alpha. */
  private static final String CUT_OUT =
      "-channel RGB -threshold 50% -transparent black -channel RGBA";

  @TempDir Path folder;

  private Path rose(String name, String options) {
    List<Object> arguments = new ArrayList<>(List.of("rose:"));
    arguments.addAll(List.of(options.split(" ")));
    int colon = name.indexOf(':') + 1;
    Path file = folder.resolve(name.substring(colon));
    arguments.add(name.substring(0, colon) + file);
    Peer.CONVERT.succeed(arguments);
    return file;
  }

  private Path gdal(Path input, String name, String options) {
    List<Object> arguments = new ArrayList<>(List.of(options.split(" ")));
    arguments.addAll(List.of(input, folder.resolve(name)));
    Peer.GDAL_TRANSLATE.succeed(arguments);
    return folder.resolve(name);
  }

  private Path master() {
    return folder.resolve("master.jp2");
  }

  private Path back() {
    return folder.resolve("back.tif");
  }

  /** Returns the warnings of encoding. */
  private String encode(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("encode", "-o", master()));
    all.addAll(List.of(arguments));
    return Run.ok(all.toArray()).errors();
  }

  /** Returns the warnings of decoding to TIFF. */
  private String decode(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("decode", master(), "-o", back()));
    all.addAll(List.of(arguments));
    return Run.ok(all.toArray()).errors();
  }

  @ParameterizedTest
  @CsvSource({
    "map.tif, -co PROFILE=BASELINE -co TFW=YES",
    "map.png, -co WORLDFILE=YES",
    "map.jpg, -q"
  })
  void aSidecarGivesThePlace(String name, String options) {
    Path input = gdal(rose("in.tif", "-strip"), name, PLACE + " " + options);
    encode(input);
    assertThat(Tools.place(master()))
        .isNotEmpty()
        .isEqualTo(Tools.place(gdal(input, "geo.tif", "-q")));
  }

  @Test
  void savedStatisticsAreNoLoss() {
    Path input = rose("in.tif", "-strip");
    Tools.run(Peer.GDALINFO, "-stats", "-hist", input);
    assertThat(folder.resolve("in.tif.aux.xml")).exists();
    assertThat(encode(input)).isEmpty();
  }

  @Test
  void aGifKeepsItsCommentXmpAndProfile() throws IOException {
    Path profile =
        Files.write(
            folder.resolve("p.icc"), ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());
    Path input = rose("in.gif", "-set comment Plate7");
    Tools.run(
        Peer.EXIFTOOL, "-overwrite_original", "-XMP:Title=Rose", "-ICC_Profile<=" + profile, input);
    assertThat(encode(input)).isEmpty();
    decode();
    assertThat(Tools.tags(back(), "ImageDescription", "XMP:Title", "ProfileDescription"))
        .containsExactly("Plate7", "Rose", Tools.tags(profile, "ProfileDescription").get(0));
  }

  @Test
  void theFramesOfAGifAreCountedAndTheirPlaceIsNamed() {
    Path input = rose("in.gif", "( +clone -repage 100x80+7+9 ) -loop 0");
    assertThat(encode(input)).contains("only the first of its 2 images");
    assertThat(encode(input, "--index", 0)).doesNotContain("only the first");
    assertThat(encode(input, "--index", 1)).contains("place at 7,9");
    Run.of("encode", input, "--index", 2, "-o", master()).assertFailed("there is no image 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ARGB1555", "ARGB4444", "ARGB8888"})
  void aBmpKeepsItsAlpha(String subtype) throws IOException {
    assertThat(
            encode(
                rose("in.bmp", CUT_OUT + " -type TrueColorAlpha -define bmp:subtype=" + subtype)))
        .isEmpty();
    decode();
    assertThat(Tools.samples(back(), "rgba"))
        .isEqualTo(Tools.samples(rose("in.tif", CUT_OUT), "rgba"));
  }

  @Test
  void theFourthByteOfAnOldBmpIsKeptIfItIsUsed() throws IOException {
    String options = " -type TrueColorAlpha -define bmp3:alpha=true";
    assertThat(encode(rose("BMP3:in.bmp", "-alpha opaque" + options))).isEmpty();
    Path input = rose("BMP3:in.bmp", CUT_OUT + options);
    assertThat(encode(input)).contains("kept as a plain band");
    encode(input, "--alpha");
    decode();
    assertThat(Tools.samples(back(), "rgba")).isEqualTo(Tools.samples(input, "rgba"));
  }

  @ParameterizedTest
  @CsvSource({"in.ppm, -strip", "in.pam, -strip", "in.pbm, -strip", "in.pgm, -compress none"})
  void furtherNetpbmImagesAreNamed(String name, String options) {
    assertThat(encode(rose(name, options))).isEmpty();
    assertThat(encode(rose(name, "rose: " + options))).contains("the images after its first");
  }

  @Test
  void whatFollowsTheScansOfAJpegIsKeptOrNamed() throws IOException {
    Path input = rose("in.jpg", "-interlace JPEG");
    String sound = Files.readString(input, StandardCharsets.ISO_8859_1);
    String commented = sound.substring(0, sound.length() - 2) + "ÿþ\0\6lateÿÙ\0\0\0\r\n";
    Files.writeString(input, commented, StandardCharsets.ISO_8859_1);
    assertThat(encode(input)).isEmpty();
    decode();
    assertThat(Tools.tags(back(), "ImageDescription")).containsExactly("late");
    Files.writeString(input, "ftypmp42", StandardOpenOption.APPEND);
    assertThat(encode(input)).contains("the 13 bytes after the JPEG image");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.jpg", "in.png"})
  void aPhotoshopPathIsNamed(String name) throws IOException {
    // Resource 2000 with no name, and one record of 26 bytes.
    byte[] resource = HexFormat.of().parseHex("3842494d07d000000000001a0006" + "00".repeat(24));
    Path path = Files.write(folder.resolve("path.8bim"), resource);
    assertThat(encode(rose(name, "-profile " + path))).contains("Photoshop paths");
  }

  @Test
  void aScaleWithNoUnitIsNamed() {
    Path input = rose("in.tif", "-density 3.1");
    Tools.run(Peer.TIFFSET, "-s", 296, 1, input);
    assertThat(encode(input)).contains("resolution is left out", "3.1 pixels");
  }

  @ParameterizedTest
  @CsvSource({
    "Kakadu National Park, true",
    "Jasper 1987, true",
    "Awareness week, true",
    "Created by Jasper Smith, true",
    "Kakadu-v7.10, false",
    "Creator: JasPer Version 1.900.1, false",
    "Created by OpenJPEG version 2.5.0, false"
  })
  void onlyAnEncodersCommentOnItselfIsPassedOver(String comment, boolean kept) {
    Tools.run(Peer.OPJ_COMPRESS, "-i", rose("in.ppm", "-strip"), "-o", master(), "-C", comment);
    decode();
    assertThat(Tools.tags(back(), "ImageDescription")).containsExactly(kept ? comment : "-");
  }

  @Test
  void aNoDataValueIsNotStatedOfOtherSamples() {
    Path input = gdal(rose("in.tif", "-type Palette -depth 8"), "map.tif", PLACE + " -a_nodata 7");
    assertThat(encode(input)).contains("master.jp2.aux.xml is written too").hasLineCount(1);
    assertThat(decode()).contains("no-data value 7 is left out");
    assertThat(Tools.run(Peer.GDALINFO, back())).doesNotContain("NoData");
    assertThat(Tools.place(back())).isNotEmpty().isEqualTo(Tools.place(input));
    assertThat(decode("--components", 0)).isEmpty();
    assertThat(Tools.run(Peer.GDALINFO, back())).contains("NoData Value=7");
    assertThat(encode(input, "--ratio", 2)).contains("no-data value 7 is left out");

    encode(gdal(rose("in.tif", "-strip"), "map.tif", PLACE + " -ot UInt16 -a_nodata 7"));
    assertThat(decode("--srgb")).contains("no-data value 7 is left out");
  }

  @Test
  void chosenBandsKeepTheirOwnScales() throws IOException {
    Path bands = gdal(rose("in.tif", "-strip"), "bands.vrt", PLACE + " -a_scale 2");
    Files.writeString(bands, Files.readString(bands).replaceFirst("<Scale>2", "<Scale>5"));
    encode(gdal(bands, "map.tif", "-q"));
    decode("--components", "2,0");
    assertThat(Tools.run(Peer.GDALINFO, back()))
        .containsSubsequence("Band 1", "Scale:2", "Band 2", "Scale:5");
  }

  @Test
  void joinedBandsKeepWhatTheyShare() {
    Path rose = rose("in.tif", "-strip");
    Path red = gdal(rose, "red.tif", PLACE + " -b 1 -colorinterp gray");
    assertThat(encode(red, gdal(rose, "blue.tif", PLACE + " -b 3 -colorinterp gray"))).isEmpty();
    assertThat(Tools.place(master())).isNotEmpty().isEqualTo(Tools.place(red));
    assertThat(encode(red, gdal(rose, "unplaced.tif", "-b 3 -colorinterp gray")))
        .contains("differ in their georeferencing");
    Run.of("encode", red, rose, "-o", master()).assertFailed("input 2 is not grey");
  }

  @ParameterizedTest
  @CsvSource({
    "-colorinterp_4 alpha -co PHOTOMETRIC=RGB -co ALPHA=YES, cmyk, ''",
    "-colorinterp_4 alpha -co PHOTOMETRIC=RGB -co ALPHA=YES, gray, 1 - - alpha",
    "-colorinterp_4 undefined -co PHOTOMETRIC=MINISBLACK, srgb, 1 2 3 -"
  })
  void aStatedColorSpaceGetsChannelDefinitionsToMatch(String options, String space, String expected)
      throws IOException {
    Path first = folder.resolve("first.jp2");
    Run.ok(
        "encode",
        gdal(rose("in.tif", "-strip"), "four.tif", "-b 1 -b 2 -b 3 -b 1 " + options),
        "-o",
        first);
    encode(first, "--color-space", space);
    assertThat(channels()).isEqualTo(expected);
  }

  @Test
  void statingAlphaKeepsTheOrderOfTheColours() {
    Path first =
        gdal(
            rose("in.tif", "-strip"),
            "first.jp2",
            "-of JP2OpenJPEG -b 3 -b 2 -b 1 -b 1 -colorinterp blue,green,red,alpha");
    encode(first, "--alpha");
    assertThat(channels()).isEqualTo("3 2 1 alpha");
  }

  /** Returns what jpylyzer finds each channel to be: the number of a colour, alpha, or neither. */
  private String channels() {
    return Pattern.compile("<cTyp>([^<]*)</cTyp>\\s*<cAssoc>([^<]*)")
        .matcher(Tools.run(Peer.JPYLYZER, master()))
        .results()
        .map(
            found ->
                switch (found.group(1)) {
                  case "colour" -> found.group(2);
                  case "opacity" -> "alpha";
                  default -> "-";
                })
        .collect(Collectors.joining(" "));
  }
}
