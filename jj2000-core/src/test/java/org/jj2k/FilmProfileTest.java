package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Coord;
import org.jj2k.image.Region;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Segment;
import org.jj2k.validation.Finding;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Frames of digital cinema and IMF. The expected bytes and limits are those of T.800 A.10. */
class FilmProfileTest {
  private static final EncodeOptions BARE = EncodeOptions.lossless().withBareCodestream(true);
  private static final EncodeOptions CINEMA_2K = BARE.withProfile(FilmProfile.CINEMA_2K);
  private static final EncodeOptions CINEMA_4K = BARE.withProfile(FilmProfile.CINEMA_4K);
  private static final EncodeOptions IMF = BARE.withProfile(FilmProfile.IMF);

  private final List<Warning> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "CINEMA_2K, 0003, 01040001010503030000778888888888, 1, 3, ''",
    "CINEMA_4K, 0004, 0104000101060303000077888888888888, 2, 6, 0000000106030406000001070304"
  })
  void cinemaHasTheHeadersOfItsProfile(
      FilmProfile profile, String rsiz, String cod, int guardBits, int parts, String poc)
      throws IOException {
    BlkImgDataSrc source = noise(70, 50, 3, 12, false);
    byte[] file = Encoded.bytes(source, BARE.withProfile(profile));
    Codestream stream = Codestream.parse(file);
    assertThat(hex(stream, Segment.SIZ)).startsWith(rsiz).endsWith("0b01010b01010b0101");
    assertThat(hex(stream, Segment.COD)).isEqualTo(cod);
    assertThat(hex(stream, Segment.POC)).isEqualTo(poc);
    assertThat(hex(stream, Segment.TLM)).isNotEmpty();
    assertThat(stream.segment(Segment.QCD).u8(0) >> 5).isEqualTo(guardBits);
    assertThat(stream.tileParts()).hasSize(parts);
    assertThat(objections(file, CheckOptions.defaults())).isEmpty();
    assertThat(Encoded.psnr(Decoded.planes(source), Peer.decode(file))).isGreaterThan(70);
  }

  /** Grey noise has all its bytes in one component. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"CINEMA_2K, 60, true, 640", "CINEMA_2K, 48, false, 400", "CINEMA_4K, 30, false, 500"})
  void noiseFillsACapAndPassesNone(FilmProfile profile, int rate, boolean grey, int side)
      throws IOException {
    BlkImgDataSrc source = noise(side, side, 3, 12, grey);
    EncodeOptions options =
        BARE.withProfile(profile).withFrameRate(rate).withWarningListener(warnings::add);
    for (EncodeOptions each : List.of(options, options.withTargets(new Target.Psnr(75)))) {
      byte[] file = Encoded.bytes(source, each);
      int first = Codestream.parse(file).tileParts().get(0).toBytes().length;
      assertThat(file.length).isBetween(grey ? 0 : 31_200_000 / rate, 31_250_000 / rate);
      assertThat(first).isBetween(grey ? 24_950_000 / rate : 0, 25_000_000 / rate);
      assertThat(objections(file, CheckOptions.defaults().withFrameRate(rate))).isEmpty();
      assertThat(objections(file, CheckOptions.defaults().withFrameRate(rate + 1))).isNotEmpty();
    }
    assertThat(warnings).extracting(Warning::kind).containsExactly(WarningKind.MISSED_TARGET);
  }

  @Tag("slow")
  @Test
  void aFullFrameIsAsGoodAsOpenJpegs(@TempDir Path folder) throws IOException {
    BlkImgDataSrc source = noise(640, 480, 3, 12, false);
    List<Plane> planes = Decoded.planes(source);
    ByteArrayOutputStream raw = new ByteArrayOutputStream();
    for (int sample : planes.stream().flatMapToInt(p -> IntStream.of(p.samples())).toArray()) {
      raw.write(sample);
      raw.write(sample >> 8);
    }
    Path in = Files.write(folder.resolve("in.rawl"), raw.toByteArray());
    Path theirs = folder.resolve("theirs.j2c");
    Peer.NEW_OPJ_COMPRESS.succeed(
        List.of("-i", in, "-F", "640,480,3,12,u", "-o", theirs, "-cinema2K", 48));
    byte[] ours = Encoded.bytes(source, CINEMA_2K.withFrameRate(48));
    assertThat(Encoded.psnr(planes, Peer.decode(ours)))
        .isGreaterThan(Encoded.psnr(planes, Peer.decode(theirs)) - 0.3);
  }

  /** A strip of 2048x8 at 2:1 has 36,864 bytes: 295 Mbit/s at 1000 frames a second. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "2047, 24, 1, 0701, 4",
    "2048, 24, 1, 0701, 5",
    "2049, 24, 1, 0801, 5",
    "4097, 1000, 1, 0902, 6",
    "2048, 24, 2, 0411, 5",
    "2048, 1000, 2, 0424, 5"
  })
  void imfClaimsTheLeastThatHolds(int width, int rate, int ratio, String rsiz, int levels)
      throws IOException {
    BlkImgDataSrc source = noise(width, 8, 3, 12, true);
    EncodeOptions options = ratio == 1 ? IMF : IMF.withTargets(new Target.Ratio(ratio));
    byte[] file = Encoded.bytes(source, options.withFrameRate(rate));
    Codestream stream = Codestream.parse(file);
    assertThat(hex(stream, Segment.SIZ)).startsWith(rsiz);
    assertThat(stream.segment(Segment.COD).u8(5)).isEqualTo(levels);
    assertThat(objections(file, CheckOptions.defaults().withFrameRate(rate))).isEmpty();
    assertThat(Encoded.psnr(Peer.decode(file), Decoded.planes(source)))
        .isGreaterThan(ratio == 1 ? 999 : 60);
  }

  @Test
  void checkHoldsImfToItsMainLevel() throws IOException {
    // 65 million samples a second are 65,000 a frame.
    byte[] file = Encoded.bytes(flat(256, 256, 8, 0), IMF);
    assertThat(objections(file, CheckOptions.defaults().withFrameRate(990))).isEmpty();
    assertThat(objections(file, CheckOptions.defaults().withFrameRate(1000)))
        .singleElement()
        .asString()
        .contains("65536 samples", "at most 65000");
    assertThat(objections(file, CheckOptions.defaults().withExpected(IMF))).isEmpty();
    assertThat(objections(file, CheckOptions.defaults().withExpected(CINEMA_2K))).isNotEmpty();
  }

  static Stream<Arguments> contradictions() {
    return Stream.of(
        arguments(CINEMA_2K.withTargets(Target.LOSSLESS), "needs the 9/7 wavelet"),
        arguments(CINEMA_2K.withReversible(true), "needs the 9/7"),
        arguments(CINEMA_2K.withComponentTransform(false), "needs the ICT"),
        arguments(CINEMA_2K.withLevels(6), "needs 0 to 5"),
        arguments(CINEMA_4K.withLevels(0), "needs 1 to 6"),
        arguments(CINEMA_4K.withFrameRate(48), "48 frames a second, but 4K"),
        arguments(CINEMA_2K.withTiles(32, 32), "needs one tile"),
        arguments(CINEMA_2K.withTargets(Target.ofSize(1_302_084, 64, 64)), "at most 1302083"),
        arguments(IMF.withTiles(32, 32), "squares of a power of two from 1024"),
        arguments(IMF.withHighThroughput(true), "HTJ2K, but IMF needs"),
        arguments(IMF.withLayers(2), "needs one layer"),
        arguments(IMF.withProgression(Progression.LRCP), "needs CPRL"),
        arguments(IMF.withBlockSize(64, 64), "needs 32x32"),
        arguments(IMF.withBlockModes(BlockMode.BYPASS), "block modes"),
        arguments(IMF.withPrecincts(new Coord(256, 256)), "128x128 at the lowest"),
        arguments(IMF.withTileParts(TilePartDivision.RESOLUTION), "by component"),
        arguments(IMF.withOffsets(1, 0, 0, 0), "the origin at 0,0"),
        arguments(
            EncodeOptions.lossless()
                .withRegionOfInterest(new Region(0, 0, 8, 8))
                .withBlockModes(BlockMode.BYPASS),
            "the bypass mode"),
        arguments(IMF.withRegionOfInterest(new Region(0, 0, 8, 8)), "a region of interest"),
        arguments(BARE.withFrameRate(24), "needs a profile"));
  }

  @ParameterizedTest
  @MethodSource("contradictions")
  void aContradictionNamesTheRule(EncodeOptions options, String rule) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Encoded.bytes(flat(64, 64, 12, 0, 0, 0), options))
        .withMessageContaining(rule);
  }

  @ParameterizedTest
  @CsvSource({
    "CINEMA_2K, 2049, 1, 3, 12, at most 2048x1080",
    "CINEMA_4K, 1, 2161, 3, 12, at most 4096x2160",
    "IMF, 8193, 1, 3, 12, at most 8192x6224",
    "CINEMA_2K, 8, 8, 1, 12, three unsigned components of 12 bits",
    "IMF, 8, 8, 4, 8, up to three",
    "IMF, 8, 8, 1, 17, 8 to 16 bits"
  })
  void anIllegalImageNamesTheRule(
      FilmProfile profile, int width, int height, int components, int depth, String rule) {
    BlkImgDataSrc source = flat(width, height, depth, new int[components]);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Encoded.bytes(source, BARE.withProfile(profile)))
        .withMessageContaining(rule);
  }

  /** The codes follow from IEC 61966-2-1 and SMPTE ST 428-1. */
  @ParameterizedTest
  @CsvSource({
    "255, 255, 255, 3883, 3960, 4092",
    "0, 0, 0, 0, 0, 0",
    "255, 0, 0, 2817, 2183, 868",
    "128, 128, 128, 2153, 2196, 2269",
    "1, 1, 1, 172, 176, 182"
  })
  void srgbBecomesXyz(int red, int green, int blue, int x, int y, int z) throws IOException {
    byte[] file = Encoded.bytes(flat(4, 4, 8, red, green, blue), CINEMA_2K.withXyzConversion());
    assertFirstPixel(file, 1, x, y, z);
  }

  /** This green lies outside sRGB. Its XYZ is the profile's, adapted from D50 to D65. */
  @Test
  void aProfileKeepsItsGamut() throws IOException {
    FileMetadata wide = FileMetadata.NONE.withIccProfile(IccProfiles.wideRgb());
    byte[] file = encode(flat(4, 4, 8, 0, 255, 0), wide, CINEMA_2K.withXyzConversion());
    assertFirstPixel(file, 4, 1912, 3361, 1300);
    assertThat(warnings).isEmpty();

    FileMetadata inks = FileMetadata.NONE.withIccProfile(IccProfiles.cmyk());
    assertThatThrownBy(() -> encode(flat(4, 4, 8, 0, 0, 0, 0), inks, CINEMA_2K.withXyzConversion()))
        .isInstanceOf(UnsupportedFeatureException.class);
  }

  @Test
  void unconvertedSamplesKeepTheirHighBitsWithAWarning() throws IOException {
    byte[] file = encode(flat(4, 4, 16, 0xFFF0, 0x800F, 0x0010), FileMetadata.NONE, CINEMA_2K);
    assertFirstPixel(file, 0, 0xFFF, 0x800, 1);
    assertThat(warnings).extracting(Warning::kind).containsExactly(WarningKind.GUESS);

    // A frame says that it is X'Y'Z', so it is neither doubted nor converted again.
    try (Jpeg2000Image frame = Jpeg2000.open(file)) {
      for (EncodeOptions again : List.of(CINEMA_4K, CINEMA_4K.withXyzConversion())) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Jpeg2000.encode(frame.picture(), again.withWarningListener(warnings::add), out);
        assertFirstPixel(out.toByteArray(), 0, 0xFFF, 0x800, 1);
      }
    }
    assertThat(warnings).hasSize(1);
  }

  private byte[] encode(BlkImgDataSrc samples, FileMetadata metadata, EncodeOptions options)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.encode(Picture.of(samples, metadata), options.withWarningListener(warnings::add), out);
    return out.toByteArray();
  }

  private static void assertFirstPixel(byte[] file, int tolerance, int... codes) {
    List<Plane> planes = Peer.decode(file);
    for (int c = 0; c < codes.length; c++) {
      assertThat(planes.get(c).sample(0, 0)).isCloseTo(codes[c], within(tolerance));
    }
  }

  private static List<Finding> objections(byte[] file, CheckOptions options) throws IOException {
    return Jpeg2000.check(new ByteBufferRandomAccessIO(file), options.withQuick(true))
        .findings()
        .stream()
        .filter(Finding::isObjection)
        .toList();
  }

  private static String hex(Codestream stream, int marker) {
    return stream.header().stream()
        .filter(segment -> segment.marker() == marker)
        .map(segment -> HexFormat.of().formatHex(segment.body()))
        .findFirst()
        .orElse("");
  }

  private static BlkImgDataSrc flat(int width, int height, int depth, int... pixel) {
    int[] samples =
        IntStream.range(0, width * height * pixel.length)
            .map(i -> pixel[i % pixel.length])
            .toArray();
    return ImgReaderArray.ofPixels(
        width, height, pixel.length, new ComponentFormat(depth, false), samples);
  }

  private static BlkImgDataSrc noise(int width, int height, int count, int depth, boolean grey) {
    int[] samples = new SplittableRandom(428).ints(width * height * count, 0, 1 << depth).toArray();
    for (int i = 0; grey && i < samples.length; i++) {
      samples[i] = samples[i - i % count];
    }
    return ImgReaderArray.ofPixels(
        width, height, count, new ComponentFormat(depth, false), samples);
  }
}
