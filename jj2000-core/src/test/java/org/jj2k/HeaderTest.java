package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers that no encoder at hand writes, made by editing those of others. */
class HeaderTest {
  private static final int SIZ_DEPTH = 36;

  private static Codestream parse(String name) {
    return Codestream.parse(TestImages.named(name).bytes());
  }

  private static byte[] edited(int marker, int offset, int value) {
    var stream = parse("rgb-53");
    return stream.replacing(stream.segment(marker).withByte(offset, value)).toBytes();
  }

  private static void assertRefused(byte[] file, String cause) {
    assertThatThrownBy(() -> Decoded.planes(file, DecodeOptions.defaults()))
        .isInstanceOfSatisfying(
            Jpeg2000Exception.class, e -> assertThat(e.offset()).isNotNegative())
        .hasMessageContaining(cause);
  }

  private static byte[] withRsiz(int value) {
    var stream = parse("rgb-53");
    return stream
        .replacing(stream.segment(Segment.SIZ).withByte(0, value >> 8).withByte(1, value & 0xFF))
        .toBytes();
  }

  @Test
  void thePart2FlagAloneDecodes() throws IOException {
    TestImages.named("rgb-53").verify(Decoded.planes(withRsiz(0x8000), DecodeOptions.defaults()));
  }

  @Test
  void checkStillListsAnUnsupportedFeatureAsAFinding() throws IOException {
    Segment offsets = new Segment(0xFF70, new byte[4]);
    byte[] file = parse("rgb-53").mapTileParts(part -> part.with(List.of(offsets))).toBytes();
    assertThat(Jpeg2000.open(file).check(DecodeOptions.defaults()))
        .singleElement()
        .asString()
        .contains("Part 2");
  }

  @Test
  void part2IsRefusedByName() {
    assertRefused(withRsiz(0x8100), "Part 2 extensions are not supported: a multi-component");
    assertRefused(withRsiz(0x8304), ": trellis-coded quantisation, a multi-component transform (");
    assertRefused(
        edited(Segment.COD, 4, 2), "Part 2 extensions are not supported: a custom component");
    assertRefused(edited(Segment.COD, 9, 2), "a custom wavelet");
    Segment offsets = new Segment(0xFF70, new byte[4]);
    assertRefused(parse("rgb-53").with(List.of(offsets)).toBytes(), "Part 2");
    assertRefused(
        parse("rgb-53").mapTileParts(part -> part.with(List.of(offsets))).toBytes(), "Part 2");
  }

  @Test
  void impossibleValuesAreNamed() {
    assertRefused(edited(Segment.SIZ, SIZ_DEPTH, 32), "has 33 bits");
    assertRefused(edited(Segment.SIZ, SIZ_DEPTH + 1, 0), "subsampling factor is zero");
    assertRefused(edited(Segment.COD, 1, 5), "progression order");
    assertRefused(edited(Segment.COD, 6, 9), "more than 4096 samples");
  }

  @Test
  void coefficientsOfOver31BitsAreRefused() {
    var stream = parse("depth-u31-narrow");
    Segment steps = stream.segment(Segment.QCD);
    byte[] deepest = new byte[steps.body().length];
    Arrays.fill(deepest, (byte) 0xF8);
    deepest[0] = (byte) 0xE0;
    assertRefused(
        stream.replacing(new Segment(Segment.QCD, deepest)).toBytes(), "more than 31 bits");
  }

  @Test
  void tilePartsMayComeInAnyOrder() throws IOException {
    var stream = parse("tile-parts-by-resolution");
    var parts = new ArrayList<>(stream.tileParts());
    Collections.shuffle(parts, new Random(1));
    TestImages.named("tile-parts-by-resolution")
        .verify(Decoded.planes(stream.withTileParts(parts).toBytes(), Decoded.STRICT));
  }

  @Test
  void aTilesOwnProgressionReplacesTheMainOne() throws IOException {
    Segment other = Segment.of(Segment.POC, new Bytes().u8(0, 0).u16(9).u8(9, 9, 4));
    TestImages.named("poc-resolutions")
        .verify(
            Decoded.planes(
                parse("poc-resolutions").with(List.of(other)).toBytes(), Decoded.STRICT));
  }

  @Test
  void wrongLengthMarkersAreDistrusted() throws IOException {
    TestImage file = TestImages.named("tlm-plt-tile-parts");
    DecodeOptions window = Decoded.STRICT.withRegion(new Region(9, 9, 40, 30));
    List<Plane> expected = Decoded.planes(file.bytes(), window);
    for (MarkerSegment segment : lengthMarkers(Jpeg2000.open(file.bytes()).readMarkers())) {
      for (int at = (int) segment.offset() + 4;
          at < segment.offset() + segment.length() - 1;
          at++) {
        byte[] changed = file.bytes();
        changed[at] ^= 1;
        assertThat(Decoded.planes(changed, window)).isEqualTo(expected);
        // This keeps the sum of a tile-part's packet lengths.
        byte[] swapped = file.bytes();
        swapped[at] = swapped[at + 1];
        swapped[at + 1] = (byte) (changed[at] ^ 1);
        assertThat(Decoded.planes(swapped, window)).isEqualTo(expected);
      }
    }
  }

  private static List<MarkerSegment> lengthMarkers(List<MarkerSegment> segments) {
    List<MarkerSegment> found =
        segments.stream()
            .flatMap(segment -> Stream.concat(Stream.of(segment), segment.children().stream()))
            .filter(segment -> Set.of("TLM", "PLT").contains(segment.name()))
            .toList();
    assertThat(found).hasSizeGreaterThan(2);
    return found;
  }

  /** The worked example of a block with a cleanup, a SigProp and a MagRef pass. */
  private static byte[] threePassBlock(String packet) {
    byte[] body = HexFormat.of().parseHex(packet);
    return new Bytes()
        .u16(0xFF4F, 0xFF51, 41, 0x4000)
        .u32(8, 4, 0, 0, 8, 4, 0, 0)
        .add(
            HexFormat.of()
                .parseHex(
                    "0001070101"
                        + "FF500008000200000000"
                        + "FF52000C00000001000001004001"
                        + "FF5C00042040"))
        .u16(0xFF90, 10, 0)
        .u32(14 + body.length)
        .u16(1, 0xFF93)
        .add(body)
        .u16(0xFFD9)
        .toArray();
  }

  @Test
  void theThreeHtPassesDecode() throws IOException {
    int[] expected = {
      13, -4, 3, 0, 0, 0, 0, 0, -7, 22, -2, 5, -1, 0, 0, 0, //
      6, -9, 0, 0, 0, 0, 0, 0, 1, 12, 0, 0, 0, 0, 0, -3
    };
    byte[] file = threePassBlock("C0E564" + "5A43A2D360420A284F9700" + "818006A3");
    assertThat(Decoded.planes(file, Decoded.STRICT).get(0).samples())
        .isEqualTo(Arrays.stream(expected).map(value -> value + 128).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C0E5645A43A2D360420A284F9100", // The suffix is too short,
        "C0E5645A43A2D360420A284F9701", // or longer than the segment.
        "DCAC805A43A2D360420A284F9700" // With one zero bit-plane, the magnitudes are too great.
      })
  void anInvalidHtBlockIsEmptyWithAWarning(String cleanup) throws IOException {
    byte[] file = threePassBlock(cleanup + "818006A3");
    List<Warning> warnings = new ArrayList<>();
    assertThat(
            Decoded.planes(file, DecodeOptions.defaults().withWarningListener(warnings::add))
                .get(0)
                .samples())
        .containsOnly(128);
    assertThat(warnings).singleElement().asString().contains("code-block is damaged");
    assertThatThrownBy(() -> Decoded.planes(file, Decoded.STRICT))
        .isInstanceOf(Jpeg2000Exception.class);
  }
}
