package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.fileformat.Box;
import org.jj2k.image.Coord;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class RewriteTest {
  private static final RewriteOptions UNCHANGED = RewriteOptions.defaults();

  private final List<String> warnings = new ArrayList<>();

  static List<TestImage> images() {
    return TestImages.all();
  }

  @ParameterizedTest
  @MethodSource("images")
  void randomOptionsKeepTheSamples(TestImage image) throws IOException {
    for (int round = 0; round < 3; round++) {
      RandomRewrite rewrite = RandomRewrite.of(image.bytes(), image.name(), round);
      Jpeg2000Image result = Jpeg2000.open(rewrite.result());
      assertThat(result.check(DecodeOptions.defaults())).as(rewrite.recipe()).isEmpty();
      Samples.verifyExact(
          rewrite.recipe(),
          Decoded.planes(result, Decoded.STRICT),
          Decoded.planes(image.bytes(), rewrite.kept()));
    }
  }

  @ParameterizedTest
  @MethodSource("images")
  void theAccessLayoutFitsEveryFile(TestImage image) throws IOException {
    byte[] result = rewrite(image.bytes(), RewriteOptions.forAccess());
    image.verify(Decoded.planes(result, Decoded.optionsOf(image)));
    assertThat(markers(result)).contains("TLM", "PLT").doesNotContain("POC", "PPM", "PPT", "PLM");
    assertThat(Jpeg2000.open(result).coding().progression()).isEqualTo(Progression.RPCL);
  }

  @ParameterizedTest
  @MethodSource("images")
  void aSoundFileIsCopiedAndASloppyOneMended(TestImage image) throws IOException {
    byte[] result = rewrite(image.bytes(), UNCHANGED);
    assertThat(Jpeg2000.open(result).check(DecodeOptions.defaults())).isEmpty();
    image.verify(Decoded.planes(result, Decoded.optionsOf(image)));
    if (!image.isSloppy()) {
      assertThat(Boxes.codestream(result)).isEqualTo(Boxes.codestream(image.bytes()));
      assertThat(types(result)).isEqualTo(types(image.bytes()));
      assertThat(warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("images")
  void theWayThroughHtAndBackKeepsTheSamples(TestImage image) throws IOException {
    ByteArrayOutputStream fast = new ByteArrayOutputStream();
    Jpeg2000.transcode(Jpeg2000.open(image.bytes()), EncodeOptions.lossless(), fast);
    ByteArrayOutputStream back = new ByteArrayOutputStream();
    Jpeg2000.transcodeToPart1(Jpeg2000.open(fast.toByteArray()), EncodeOptions.lossless(), back);

    Jpeg2000Image result = Jpeg2000.open(back.toByteArray());
    assertThat(result.capabilities()).isZero();
    assertThat(result.coding().highThroughput()).isFalse();
    Samples.verifyExact(
        image.name(),
        Decoded.planes(result, Decoded.STRICT),
        Decoded.planes(image.bytes(), Decoded.STRICT));
  }

  static Stream<TestImage> unusualHeaders() {
    return TestImages.part1().stream()
        .filter(image -> image.name().matches("(coc|poc|pp|roi|tile|offset|quantisation).*"));
  }

  @ParameterizedTest
  @MethodSource("unusualHeaders")
  void openJpegReadsTheNewHeadersAlike(TestImage image) throws IOException {
    RandomRewrite rewrite = RandomRewrite.of(image.bytes(), image.name(), 0);
    Samples.verifyExact(
        rewrite.recipe(),
        Peer.decode(rewrite.result()),
        Peer.decode(image.bytes(), "-r", "" + rewrite.reduce(), "-l", "" + rewrite.layers()));
  }

  @Test
  void markersThatNoOptionNamesStay() throws IOException {
    byte[] original = file("tlm-plt-tile-parts");
    byte[] result = rewrite(original, UNCHANGED.withMarkers(OptionalMarker.EPH));
    assertThat(markers(result)).containsExactlyInAnyOrderElementsOf(markers(original));
    assertThat(count(result, 0xFF92)).isPositive();

    result = rewrite(result, UNCHANGED.withoutMarkers(OptionalMarker.PLT, OptionalMarker.EPH));
    assertThat(markers(result)).contains("TLM").doesNotContain("PLT");
    assertThat(count(result, 0xFF92)).isZero();
  }

  @Test
  void newBoxesOrCommentsLeaveTheTilePartsAlone() throws IOException {
    byte[] bare = file("ppm");
    byte[] wrapped =
        rewrite(
            bare, UNCHANGED.withBareCodestream(false).withMetadata(each -> each.withXml("<a/>")));
    assertThat(Boxes.codestream(wrapped)).isEqualTo(bare);
    assertThat(rewrite(wrapped, UNCHANGED.withBareCodestream(true))).isEqualTo(bare);
    assertThat(warnings).singleElement().asString().contains("a bare codestream cannot hold");

    byte[] commented = rewrite(bare, UNCHANGED.withoutComments().withComment("mine"));
    assertThat(Jpeg2000.open(commented).comments()).containsExactly("mine");
    assertThat(markers(commented)).contains("PPM");
  }

  @Test
  void wrongCountsAndALostEndAreMendedInPlace() throws IOException {
    byte[] sound = file("tile-parts-interleaved");
    byte[] sloppy = Arrays.copyOf(sound, sound.length - 2);
    for (MarkerSegment segment : Jpeg2000.open(sound).readMarkers()) {
      int count = (int) segment.offset() + 11;
      if (segment.name().equals("SOT") && sloppy[count] != 0) {
        sloppy[count]--;
      }
    }
    // One for each of the four tiles, and one for the end.
    assertThat(Jpeg2000.open(sloppy).check(DecodeOptions.defaults())).hasSize(5);
    assertThat(rewrite(sloppy, UNCHANGED)).isEqualTo(sound);
  }

  @Test
  void aDoubledEndMarkerIsMendedButASecondImageIsNotDropped() throws IOException {
    byte[] sound = file("grey-53");
    byte[] result = rewrite(join(sound, new byte[] {-1, (byte) 0xD9}), UNCHANGED);
    assertThat(count(result, 0xFFD9)).isOne();
    assertThat(warnings).isEmpty();

    rewrite(join(sound, "a note".getBytes(StandardCharsets.US_ASCII)), UNCHANGED);
    assertThat(warnings).containsExactly("6 stray bytes are left out");
    assertRefused(join(sound, sound), UNCHANGED, "a further codestream");
    assertRefused(file("jp2-two-codestreams"), UNCHANGED.withBareCodestream(true), "2 codestreams");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layers-53",
        "tiles",
        "ppt",
        "poc-per-tile-part",
        "tile-parts-by-layer",
        "ht-grey-53"
      })
  void aFileThatIsCutAnywhereIsRefused(String name) throws IOException {
    byte[] whole = file(name);
    for (int length = whole.length - 3; length > 200; length -= 1 + whole.length / 60) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertRefused(cut, UNCHANGED, "");
      assertRefused(cut, RewriteOptions.forAccess().withLayers(1), "");
    }
  }

  @Test
  void optionsThatWouldChangeSamplesAreRefused() {
    assertThatThrownBy(
            () -> rewrite(file("blocks-64x64"), UNCHANGED.withPrecincts(new Coord(16, 16))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("would change the code-blocks");
    assertThatThrownBy(() -> rewrite(file("tiles-3x3-53"), UNCHANGED.withReduce(1)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("differ in size");
    assertThatThrownBy(() -> rewrite(file("levels-1"), UNCHANGED.withReduce(2)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("the most is 1");
  }

  @ParameterizedTest
  @CsvSource({"1, true, false", "2, true, true", "7, false, false"})
  void aProfileIsKeptOnlyWhileItHolds(int profile, boolean afterNewOrder, boolean afterNewPrecincts)
      throws IOException {
    byte[] claiming = file("grey-53");
    ByteBuffer.wrap(claiming).putShort(6, (short) profile);
    assertThat(profileAfter(claiming, UNCHANGED.withBareCodestream(false))).isEqualTo(profile);
    assertThat(warnings).isEmpty();
    assertThat(profileAfter(claiming, UNCHANGED.withProgression(Progression.RLCP)))
        .isEqualTo(afterNewOrder ? profile : 0);
    assertThat(profileAfter(claiming, RewriteOptions.forAccess()))
        .isEqualTo(afterNewPrecincts ? profile : 0);
    assertThat(profileAfter(claiming, UNCHANGED.withReduce(1))).isZero();
    assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("may no longer hold"));
  }

  private int profileAfter(byte[] file, RewriteOptions options) throws IOException {
    return Jpeg2000.open(rewrite(file, options)).capabilities();
  }

  private byte[] rewrite(byte[] file, RewriteOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.rewrite(
        Jpeg2000.open(file),
        options.withWarningListener(warning -> warnings.add(warning.message())),
        out);
    return out.toByteArray();
  }

  private static void assertRefused(byte[] file, RewriteOptions options, String cause) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThatThrownBy(() -> Jpeg2000.rewrite(Jpeg2000.open(file), options, out))
        .isInstanceOf(Jpeg2000Exception.class)
        .hasMessageContaining(cause);
    assertThat(out.size()).isZero();
  }

  private static byte[] file(String name) {
    return TestImages.named(name).bytes();
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  private static List<String> markers(byte[] file) throws IOException {
    return Jpeg2000.open(file).readMarkers().stream()
        .flatMap(segment -> Stream.concat(Stream.of(segment), segment.children().stream()))
        .map(MarkerSegment::name)
        .toList();
  }

  private static List<String> types(byte[] file) throws IOException {
    return Jpeg2000.open(file).boxes().stream().map(Box::typeName).toList();
  }

  private static long count(byte[] file, int marker) {
    return IntStream.range(0, file.length - 1)
        .filter(at -> ByteBuffer.wrap(file).getChar(at) == marker)
        .count();
  }
}
