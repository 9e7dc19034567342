package org.jj2k.formats.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.SampleType;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Colours, channels, metadata and pages are kept, or a warning names the loss. */
class TiffMeaningTest {
  private TiffMaker make;

  @BeforeEach
  void start(@TempDir Path folder) {
    make = new TiffMaker(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "1, minisblack, GRAYSCALE",
    "3, minisblack, GRAYSCALE",
    "4, rgb, SRGB",
    "5, cmyk, CMYK"
  })
  void bandsAfterTheColoursAreNotTakenForAlpha(int bands, String colors, EnumeratedColorSpace space)
      throws IOException {
    ReadTiff read = ReadTiff.of(make.plain(bands, "short", colors));
    assertThat(read.space()).isEqualTo(space);
    assertThat(read.metadata().header().channelDefinitions())
        .hasSize(bands - Map.of("minisblack", 1, "rgb", 3, "cmyk", 4).get(colors))
        .allMatch(channel -> channel.type() == ChannelDefinition.Type.UNSPECIFIED);
  }

  @ParameterizedTest
  @CsvSource({"YES, OPACITY", "PREMULTIPLIED, PREMULTIPLIED_OPACITY"})
  void alphaIsStated(String alpha, ChannelDefinition.Type type) throws IOException {
    Path file = make.gdal("-co PHOTOMETRIC=RGB -co ALPHA=" + alpha, make.plain(4, "byte", "rgb"));
    assertThat(ReadTiff.of(file).metadata().header().channelDefinitions())
        .containsExactly(new ChannelDefinition(3, type, ChannelDefinition.WHOLE_IMAGE));
  }

  @Test
  void whiteIsZeroIsInvertedWithItsNoDataValue() throws IOException {
    Path plain = make.plain(new byte[] {0, 1, -1}, 3, 1, 1, "byte", "minisblack");
    ReadTiff read = ReadTiff.of(make.gdal("-co PHOTOMETRIC=MINISWHITE -a_nodata 1", plain));
    assertThat(read.values()).containsExactly(255, 254, 0);
    assertThat(read.metadata().georeferencing().orElseThrow().noData()).hasValue("254");
  }

  @ParameterizedTest
  @CsvSource({"cielab, 126, 133", "icclab, 254, 5"})
  void labIsUnsignedWithItsScale(String colors, int a, int b) throws IOException {
    ReadTiff read = ReadTiff.of(make.plain(new byte[] {-56, -2, 5}, 1, 1, 3, "byte", colors));
    assertThat(read.values()).containsExactly(200, a, b);
    assertThat(((ColorSpecification.Enumerated) read.metadata().color().orElseThrow()).lab())
        .hasValue(new LabParameters(100, 0, 255, 128, 255, 128, LabParameters.D50));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1, 0", "2, 2, 1, 0", "4, 2, 2, 0", "2, 1, 1, 16"})
  void ycbcrShowsLibtiffsColours(int across, int down, int positioning, int black)
      throws IOException {
    byte[] blocks = new byte[(12 / across) * (6 / down) * (across * down + 2)];
    Random random = new Random(3);
    for (int i = 0; i < blocks.length; i++) {
      blocks[i] = (byte) (90 + random.nextInt(70));
    }
    Path file =
        make.wrap(
            blocks,
            12,
            6,
            3,
            tags -> {
              tags.put(TiffTag.PHOTOMETRIC, TiffField.Type.SHORT, 6);
              tags.put(TiffTag.YCBCR_SUBSAMPLING, TiffField.Type.SHORT, across, down);
              tags.put(TiffTag.YCBCR_POSITIONING, TiffField.Type.SHORT, positioning);
              long[] studio = {16, 1, 235, 1, 128, 1, 240, 1, 128, 1, 240, 1};
              if (black > 0) {
                tags.put(TiffTag.REFERENCE_BLACK_WHITE, TiffField.Type.RATIONAL, studio);
              }
            });
    ReadTiff read = ReadTiff.of(file);
    assertThat(read.space())
        .isEqualTo(black > 0 ? EnumeratedColorSpace.SRGB : EnumeratedColorSpace.SYCC);
    assertThat(read.warnings()).hasSize(black > 0 ? 1 : 0);
    assertThat(read.planes().get(1).width()).isEqualTo(positioning == 2 ? 12 / across : 12);
    int[] expected = make.judge(file, false);
    int[] shown = picture(file);
    for (int i = 0; i < shown.length; i++) {
      // libtiff cuts off the fractions of all three levels before it converts them.
      assertThat(shown[i]).isBetween(expected[i] - 3, expected[i] + 3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-colors 16 -depth 4", "-colors 200 -depth 8"})
  void aPaletteGivesItsColours(String options) throws IOException {
    Path file = make.fresh(".tif");
    Path source = make.plain(3, "byte", "rgb");
    Peer.CONVERT.succeed(TiffMaker.words(options + " -type Palette", source, file));
    assertThat(ReadTiff.of(file).metadata().hasPalette()).isTrue();
    Path expanded = make.fresh(".ppm");
    Peer.CONVERT.succeed(List.of(file, "-depth", 16, expanded));
    int depth = ReadTiff.of(file).metadata().header().palette().orElseThrow().depth(0).bits();
    assertThat(
            Arrays.stream(picture(file)).map(value -> depth == 8 ? value * 257 : value).toArray())
        .isEqualTo(make.judge(expanded, false));
  }

  @Test
  void aLargePaletteIsAppliedAndKeepsItsAlpha() throws IOException {
    Path file =
        make.wrap(
            new byte[] {1, 2, 7, 0},
            1,
            1,
            2,
            tags -> {
              tags.put(TiffTag.BITS_PER_SAMPLE, TiffField.Type.SHORT, 16, 16);
              tags.put(TiffTag.PHOTOMETRIC, TiffField.Type.SHORT, 3);
              tags.put(TiffTag.EXTRA_SAMPLES, TiffField.Type.SHORT, 2);
              tags.put(
                  TiffTag.COLOR_MAP,
                  TiffField.Type.SHORT,
                  LongStream.range(0, 3 << 16).map(i -> i / 3).toArray());
            });
    ReadTiff read = ReadTiff.of(file);
    assertThat(read.values()).containsExactly(513 / 3, (65536 + 513) / 3, (131072 + 513) / 3, 7);
    assertThat(read.warnings()).singleElement().asString().contains("indices");
    assertThat(read.metadata().header().channelDefinitions())
        .containsExactly(new ChannelDefinition(3, ChannelDefinition.Type.OPACITY, 0));
  }

  @ParameterizedTest
  @CsvSource({"4095, 4095, 12", "4096, 4095, 16", "200, 255, 16", "4000, 4000, 16"})
  void aStatedRangeGivesTheDepthIfTheSamplesKeepToIt(int greatest, int stated, int depth)
      throws IOException {
    byte[] pixels = {0, 0, (byte) greatest, (byte) (greatest >> 8)};
    Path file =
        make.wrap(
            pixels,
            1,
            2,
            1,
            tags -> {
              tags.put(TiffTag.BITS_PER_SAMPLE, TiffField.Type.SHORT, 16);
              tags.put(TiffTag.MAX_SAMPLE_VALUE, TiffField.Type.SHORT, stated);
            });
    assertThat(ReadTiff.of(file).planes())
        .containsExactly(new Plane(1, 2, depth, false, new int[] {0, greatest}));
  }

  @Test
  void aSignedRangeGivesTheDepth() throws IOException {
    Path file =
        make.wrap(
            new byte[] {-16, 15},
            2,
            1,
            1,
            tags -> {
              tags.put(TiffTag.SAMPLE_FORMAT, TiffField.Type.SHORT, 2);
              tags.put(TiffTag.S_MIN_SAMPLE_VALUE, TiffField.Type.SIGNED_BYTE, -16);
              tags.put(TiffTag.S_MAX_SAMPLE_VALUE, TiffField.Type.SIGNED_BYTE, 15);
            });
    assertThat(ReadTiff.of(file).planes())
        .containsExactly(new Plane(2, 1, 5, true, new int[] {-16, 15}));
  }

  @Test
  void aProfileIsKeptOnlyIfItFits() throws IOException {
    Path rgb = make.plain(3, "byte", "rgb");
    Path grey = make.plain(1, "byte", "minisblack");
    Path profile = make.write(IccProfiles.wideRgb(), ".icc");
    Peer.EXIFTOOL.succeed(List.of("-ICC_Profile<=" + profile, rgb, grey));
    assertThat(
            ((ColorSpecification.Icc) ReadTiff.of(rgb).metadata().color().orElseThrow()).profile())
        .isEqualTo(IccProfiles.wideRgb());
    assertThat(ReadTiff.of(grey).space()).isEqualTo(EnumeratedColorSpace.GRAYSCALE);
    assertThat(ReadTiff.of(grey).warnings()).singleElement().asString().contains("ICC profile");
  }

  @Test
  void exifToolAndGdalFindTheMetadataInTheJp2() throws IOException {
    Path file =
        make.gdal(
            "-a_srs EPSG:32633 -a_ullr 500000 4000530 500750 4000000 -co ENDIANNESS=BIG",
            make.plain(3, "byte", "rgb"));
    Peer.EXIFTOOL.succeed(
        TiffMaker.words(
            "-XMP:Title=Map -IPTC:By-line=Studio -EXIF:Artist=Press -EXIF:ISO=200"
                + " -GPS:GPSAltitude=12 -XResolution=300 -YResolution=150 -ResolutionUnit=cm",
            file));
    Path jp2 = make.fresh(".jp2");
    try (SourceImage image = SourceImage.open(file)) {
      image.encode(EncodeOptions.lossless(), jp2);
      Resolution resolution = image.metadata().header().captureResolution().orElseThrow();
      assertThat(resolution.horizontalPixelsPerMeter()).isEqualTo(30000);
      assertThat(resolution.verticalPixelsPerMeter()).isEqualTo(15000);
    }
    String wanted = "-n -T -XMP:Title -IPTC:By-line -EXIF:Artist -EXIF:ISO -GPS:GPSAltitude";
    assertThat(Peer.EXIFTOOL.succeed(TiffMaker.words(wanted, jp2)).strip())
        .isEqualTo("Map\tStudio\tPress\t200\t12");
    assertThat(Peer.GDALINFO.succeed(List.of(jp2)))
        .contains("UTM zone 33N", "Origin = (500000.0", "Pixel Size = (10.0");
  }

  @Test
  void privateTagsAreKeptAndLayersAreNamed() throws IOException {
    assertThat(ReadTiff.of(make.wrap(new byte[1], 1, 1, 1, tags -> {})).metadata().boxTypes())
        .isEmpty();
    ReadTiff read =
        ReadTiff.of(
            make.wrap(
                new byte[1],
                1,
                1,
                1,
                tags -> {
                  tags.put(64000, TiffField.ofText("shelf 4"));
                  tags.put(TiffTag.PHOTOSHOP_LAYERS, TiffField.ofText("layers"));
                }));
    Path exif = make.write(read.metadata().exif().orElseThrow(), ".exif");
    assertThat(Peer.EXIFTOOL.succeed(List.of("-u", exif))).containsPattern("0xfa00 +: shelf 4");
    assertThat(read.warnings()).singleElement().asString().contains("Photoshop layers");
  }

  @Test
  void anIndexChoosesAPage() throws IOException {
    Path second = make.plain(3, "short", "rgb");
    Path file = make.tiffcp("", make.plain(1, "byte", "minisblack"), second);
    assertThat(ReadTiff.of(file).warnings()).singleElement().asString().contains("of its 2 images");
    ReadTiff read = ReadTiff.of(file, ReadOptions.defaults().withIndex(1));
    assertThat(read.values()).isEqualTo(make.judge(second, true));
    assertThat(read.warnings()).isEmpty();
    assertThatThrownBy(() -> ReadTiff.of(file, ReadOptions.defaults().withIndex(2)))
        .hasMessageContaining("no image 2");
  }

  @Test
  void overviewsAreNoLossButAMaskIs() throws IOException {
    String cog = "-of COG -co BLOCKSIZE=128 -outsize 401 303";
    Path source = make.plain(1, "byte", "minisblack");
    Path pyramid = make.gdal(cog, source);
    assertThat(ReadTiff.of(pyramid, ReadOptions.defaults().withIndex(1)).planes().get(0).width())
        .isEqualTo(200);
    assertThat(ReadTiff.of(pyramid).warnings()).isEmpty();
    assertThat(ReadTiff.of(make.gdal(cog + " -mask 1", source)).warnings())
        .singleElement()
        .asString()
        .contains("mask");
  }

  @Test
  void aSlidesLevelsAreNoLossButItsLabelIs() throws IOException {
    Path slide = TiffMaker.set(make.plain(3, "byte", "rgb"), "270 Aperio");
    Path level = make.gdal("-outsize 37 26", slide);
    assertThat(ReadTiff.of(make.tiffcp("", slide, level)).warnings()).isEmpty();
    TiffMaker.set(level, "270 Aperio\nlabel");
    assertThat(ReadTiff.of(make.tiffcp("", slide, level)).warnings()).hasSize(1);
  }

  /** Returns the first three channels of the picture in the JP2 that a file becomes. */
  private int[] picture(Path file) throws IOException {
    Path jp2 = make.fresh(".jp2");
    try (SourceImage image =
        SourceImage.open(file, ReadOptions.defaults().withWarningListener(any -> {}))) {
      image.encode(EncodeOptions.lossless(), jp2);
    }
    try (Jpeg2000Image image = Jpeg2000.open(jp2)) {
      int[] pixels =
          image.readPixels(SampleType.INT, DecodeOptions.defaults().withView(View.PICTURE));
      int area = pixels.length / 3;
      return IntStream.range(0, pixels.length).map(i -> pixels[i % area * 3 + i / area]).toArray();
    }
  }
}
